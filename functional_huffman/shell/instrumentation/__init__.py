"""Run code under a tracer, a step counter or a timer."""
