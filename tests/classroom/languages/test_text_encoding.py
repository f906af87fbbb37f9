import pytest

from functional_huffman.classroom.gradebook import csv_table
from functional_huffman.classroom.languages.source_files import decode_source, transcode_for_ocaml
from functional_huffman.textbook.errors import OptionError

TEXTS = [
    "x = 1\n",
    "# €\nlet f x = x\n",
    "# € l’arbre è\n# ê où € déjà\n# – è\n# cœur\n# à\n# «x»\n# € ç ü\n# … …\n",
    "# coding: cp1252\n# élève\n",
    "François;Noël;15\nHélène;Lefèvre;9\n",
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_decode_returns_the_text_that_was_saved(encoding):
    assert [decode_source(text.encode(encoding)) for text in TEXTS] == TEXTS


def test_decode_ignores_trailing_padding():
    assert decode_source("# élève à côté\n".encode() + b"\0\0\x1a") == "# élève à côté\n"


@pytest.mark.parametrize("encoding", ["mac_roman", "cp850"])
def test_another_code_page_keeps_its_code_and_its_bytes(encoding):
    data = "# è ê ç ü É\nx = 1\n".encode(encoding)
    assert decode_source(data).endswith("\nx = 1\n")
    assert (
        transcode_for_ocaml(data)
        == csv_table.serialize_table(csv_table.parse_table(data, ";"), 0, {})
        == data
    )


def test_a_table_keeps_its_byte_order_mark():
    data = "\ufeffNom;Noté\r\n".encode("utf-16-be")
    assert csv_table.serialize_table(csv_table.parse_table(data, ";"), 0, {}) == data


def test_a_truncated_utf_16_table_is_refused():
    with pytest.raises(OptionError, match="truncated"):
        csv_table.parse_table("Nom;Note\n".encode("utf-16")[:-1], ";")
