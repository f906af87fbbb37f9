"""Terminal text, SVG primitives and tree layout, shared by explain and analysis."""
