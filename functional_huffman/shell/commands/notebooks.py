"""`fhuff notebooks`."""

import os
from pathlib import Path

import click

from ...classroom.assignment import get_preset_sort_key
from ..console.terminal import print_lines
from ..filesystem.files import OutputError, write_atomically

_PACKAGE_DIRECTORY = Path(__file__).parents[2]


@click.command()
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
def notebooks(directory: Path) -> None:
    """Copy the lessons into DIR. Existing files are not overwritten."""
    if os.path.lexists(directory) and not directory.is_dir():
        raise OutputError(f"{directory} is a file, but DIR must be a directory")
    directory.mkdir(parents=True, exist_ok=True)
    for name, data in read_lessons().items():
        exists = os.path.lexists(directory / name)
        if not exists:
            write_atomically(str(directory.absolute() / name), [data], force=False)
        print_lines([f"{'kept ' if exists else 'wrote'} {directory / name}"])


def read_lessons() -> dict[str, bytes]:
    """Return the contents of each lesson by file name, in course order.

    A wheel has the lessons inside the package, and a clone has them beside it.
    """
    packaged_directory = _PACKAGE_DIRECTORY / "notebooks"
    lesson_directory = (
        packaged_directory
        if packaged_directory.is_dir()
        else _PACKAGE_DIRECTORY.parent / "notebooks"
    )
    names = sorted(
        (path.name for path in lesson_directory.glob("[0-9]*.ipynb")), key=get_preset_sort_key
    )
    return {name: (lesson_directory / name).read_bytes() for name in names}
