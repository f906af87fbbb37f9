"""The statements, hints and handouts of this track."""

from ....resources import load_toml

CONTENT = load_toml(__name__, "content.toml")
