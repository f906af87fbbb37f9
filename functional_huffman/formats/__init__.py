"""The file formats `.fhz`, `.hf`, `.lab` and `.bz2`, each exposed as a `Format` record."""

__all__: list[str] = []
