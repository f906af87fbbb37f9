"""The build of the static site, and the startup code of its kernel."""
