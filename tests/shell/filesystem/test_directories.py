import struct
import tarfile
import zipfile
from pathlib import Path
from unicodedata import normalize
from zlib import crc32

import pytest

from functional_huffman.classroom.submissions import file_entries
from functional_huffman.classroom.submissions.file_entries import SizeLimit
from functional_huffman.classroom.submissions.selection import build_submission
from functional_huffman.shell.filesystem.directories import iter_class_files, read_submission_files
from tests.support.common import posix_only
from tests.support.submissions import create_tar, create_zip, write_files

SUBMISSION = {"a/b/c/d/e/hf.py": b"x = 1", "report.pdf": b"%PDF"}
IGNORED_FILES = {"__MACOSX/._hf.py": b"\0", "v/lib/site-packages/hf.py": b"y", ".git/hf.py": b"z"}


def write_and_read_submission(name, data):
    Path(name).write_bytes(data)
    return {
        str(path): data
        for path, data in build_submission(read_submission_files(Path(name))).files.items()
    }


def collect_read_errors(files):
    Path("class.zip").write_bytes(create_zip({"good/hf.py": b"x", **files}))
    found = list(iter_class_files(Path("class.zip")))
    assert [file.data for file in found if file.path.parts[0] == "good"] == [b"x"]
    return {str(file.path): file.read_error for file in found if file.read_error}


def test_a_directory_a_zip_and_a_tar_give_the_same_files(here):
    expected, files = {**SUBMISSION, "report.pdf": b""}, SUBMISSION | IGNORED_FILES
    assert (
        write_and_read_submission("w.zip", create_zip(files))
        == write_and_read_submission("w.tar.gz", create_tar(files))
        == expected
    )
    assert write_and_read_submission("misnamed.zip", create_tar(files, "w")) == expected
    assert {
        str(path): data
        for path, data in build_submission(
            read_submission_files(write_files("w", files))
        ).files.items()
    } == expected
    assert write_and_read_submission("hf.py", b"x") == {"hf.py": b"x"}


def test_nested_archives_are_read(here):
    inner = create_zip({"b.tgz": create_tar({"./hf.py": b"x"}), "lab.zip": b"\0\0\0\5nlalb"})
    assert write_and_read_submission("a.zip", inner) == {"b.tgz/hf.py": b"x", "lab.zip": b""}


@pytest.mark.parametrize(
    "raw",
    [
        normalize("NFD", "Zoé Müller/hf.py").encode(),
        "Zoé Müller/hf.py".encode(),
        "Zoé Müller\\hf.py".encode("cp437"),
        "Zoé Müller/hf.py".encode("cp850"),
    ],
)
def test_accents_survive_a_zip_without_the_flag(here, raw):
    placeholder = "?" * len(raw)
    blob = create_zip({placeholder: b"x"}).replace(placeholder.encode(), raw)
    assert list(write_and_read_submission("a.zip", blob)) == ["Zoé Müller/hf.py"]


def test_accents_survive_the_unicode_path_field_and_a_tar(here):
    info, name = zipfile.ZipInfo("_ukasz.py"), "Łukasz.py".encode()
    info.extra = struct.pack("<HHBL", 0x7075, 5 + len(name), 1, crc32(b"_ukasz.py")) + name
    assert list(write_and_read_submission("a.zip", create_zip({info: b"x"}))) == ["Łukasz.py"]
    for format in (tarfile.GNU_FORMAT, tarfile.PAX_FORMAT):
        blob = create_tar({normalize("NFD", "Łé.py"): b"x"}, format=format, encoding="utf-8")
        assert list(write_and_read_submission("a.tgz", blob)) == ["Łé.py"]


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_member_names_cannot_escape_and_duplicates_are_renamed(here):
    names = ("../../a.py", "/b.py", "C:\\c.py", zipfile.ZipInfo("d.py"), zipfile.ZipInfo("d.py"))
    found = write_and_read_submission("a.zip", create_zip(dict.fromkeys(names, b"x")))
    assert list(found) == ["a.py", "b.py", "c.py", "d.py", "d (2).py"]
    assert [path.name for path in here.iterdir()] == ["a.zip"]


@posix_only
def test_links_are_not_followed(here):
    write_files(".", {"other/hf.py": b"x", "w/notes.md": b""})
    Path("w/hf.py").symlink_to(here / "other/hf.py")
    Path("w/loop").symlink_to(here)
    assert not any(file.data for file in read_submission_files(Path("w")))
    link = zipfile.ZipInfo("kim/hf.py")
    link.external_attr = 0o120777 << 16
    assert "link" in collect_read_errors({link: b"../good/hf.py"})["kim/hf.py"]


def test_a_bad_archive_does_not_affect_other_files(here, monkeypatch):
    monkeypatch.setattr(file_entries, "ARCHIVE_LIMIT", SizeLimit(20, 10**6))
    deep = create_zip(SUBMISSION)
    for _ in range(file_entries.MAX_ARCHIVE_DEPTH):
        deep = create_zip({"z.zip": deep})
    half = create_zip({"zeros": bytes(600_000)})
    locked = bytearray(create_zip({"hf.py": b"x"}))
    locked[locked.index(b"PK\1\2") + 8] |= 1
    files = {
        "cut.zip": create_zip(SUBMISSION)[:-30],
        "cut.tgz": create_tar(SUBMISSION)[:60],
        "many.zip": create_zip({f"{n}.py": b"" for n in range(21)}),
        "large.tgz": create_tar({"zeros": bytes(10**6 + 1)}),
        "halves.zip": create_zip({"1.zip": half, "2.zip": half}),
        "deep.zip": deep,
        "locked.zip": bytes(locked),
        "a.rar": b"Rar!\x1a\7",
    }
    assert collect_read_errors(files) == {
        "cut.zip": "is damaged or cut short",
        "cut.tgz": "is damaged or cut short",
        "many.zip": "holds more than the limit of 20 files",
        "large.tgz": "holds more than the limit of 1 MB",
        "halves.zip": "holds more than the limit of 1 MB",
        "deep.zip": "has archives nested past the limit of 5",
        "locked.zip/hf.py": "needs a password",
        "a.rar": "is a RAR or 7z archive, which is not supported",
    }


METHODS = {name: getattr(zipfile, name) for name in zipfile.__all__ if name.startswith("ZIP_")}


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_corruption_under_any_zip_method_affects_only_that_file(here, method):
    with zipfile.ZipFile("kim.zip", "w", method) as archive:
        archive.writestr("hf.py", "x = 1\n" * 50)
    blob = Path("kim.zip").read_bytes()
    assert write_and_read_submission("kim.zip", blob) == {"hf.py": b"x = 1\n" * 50}
    start = blob.index(b"hf.py") + 5
    damaged = blob[:start] + b"\xff" * 8 + blob[start + 8 :]
    assert collect_read_errors({"kim.zip": damaged}) == {"kim.zip/hf.py": "is damaged or cut short"}


@pytest.mark.parametrize("compression", ["gz", "bz2", "xz", "zst"])
def test_a_tar_is_read_under_any_compression(here, compression):
    name, blob = f"kim.tar.{compression}", create_tar({"hf.py": b"x"}, f"w:{compression}")
    assert write_and_read_submission(name, blob) == {"hf.py": b"x"}
    assert collect_read_errors({name: blob[:12] + bytes(40)}) == {name: "is damaged or cut short"}


def test_an_unreadable_top_level_path_raises(here, monkeypatch):
    with pytest.raises(OSError, match=r"a\.zip is damaged"):
        write_and_read_submission("a.zip", create_zip(SUBMISSION)[:-30])
    with pytest.raises(OSError, match="is not an archive"):
        write_and_read_submission("a.zip", b"<html>Log in")
    with pytest.raises(FileNotFoundError):
        read_submission_files(Path("absent"))
    monkeypatch.setattr(file_entries, "CLASS_LIMIT", SizeLimit(1, 10**6))
    with pytest.raises(OSError, match="limit of 1 files"):
        collect_read_errors(SUBMISSION)
