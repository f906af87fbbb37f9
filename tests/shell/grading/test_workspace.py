from pathlib import Path

from functional_huffman.shell.grading.workspace import read_workspace, snapshot_source_files


def test_sources_are_found_in_the_root_of_a_virtualenv(here):
    Path("lib").mkdir()
    for name in ("pyvenv.cfg", "hf.py", "tools.py", "lib/installed.py"):
        Path(name).write_text("")
    assert set(map(str, snapshot_source_files(here))) == {"hf.py", "tools.py"}
    assert set(map(str, read_workspace(here / "hf.py").files)) == {
        "hf.py",
        "tools.py",
        "pyvenv.cfg",
    }
