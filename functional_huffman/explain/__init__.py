"""Step-by-step explanations of the algorithms, and their rendering as text, SVG and HTML."""

__all__: list[str] = []
