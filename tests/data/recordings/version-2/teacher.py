import pickle
from collections import Counter
from dataclasses import replace

from functional_huffman import compress, decompress
from functional_huffman.classroom import exercise, experiments
from functional_huffman.classroom.exercise import Exercise
from functional_huffman.classroom.judge.values import Large
from functional_huffman.classroom.tracks import TRACKS, find
from functional_huffman.formats.catalogue import FORMATS
from functional_huffman.formats.engines import FAST, TEXTBOOK
from functional_huffman.shell.system.samples import english, picture
from functional_huffman.classroom.tracks.kinds.faults import tree_fault, unordered_fault
from functional_huffman.classroom.tracks.kinds.sorting import order_fault
from functional_huffman.classroom.tracks.lists.functions import LEAF
from functional_huffman.explain.values import Variant
from functional_huffman.shell.runners.python.identifiers import OBJECTS


def can_pickle(value):
    try:
        return bool(pickle.dumps(value))
    except (pickle.PicklingError, AttributeError):
        return False


def count_pairs(text):
    return [(count, symbol) for symbol, count in Counter(text).items()]


def derive(name, **changes):
    base = find(name)[1]
    every = sorted(base.boundaries(), key=lambda arguments: len(repr(arguments)))
    usable = list(filter(can_pickle, every)) or every
    large = [arguments for arguments in usable if isinstance(arguments, Large)]
    ties = [arguments for arguments in usable if "shorter" in repr(arguments)]
    sample = [*usable[: len(usable) // 2 + 1 : len(usable) // 6 + 1], *large[:1], *ties[-2:]]
    return replace(base, name=f"my_{name}", needs=(), boundaries=lambda: sample, **changes)


OWN_FORMATS = TRACKS["trees"].own_formats(TRACKS["trees"])
LIBRARY_OBJECTS = [
    *FORMATS, FAST, TEXTBOOK, compress, decompress, english, picture, LEAF, Variant, find("compose_all")[1].probe,
    Exercise, exercise.Objection, exercise.same, exercise.settled, exercise.shown,
    experiments.filler, experiments.noise, experiments.course_inputs,
    experiments.seeded_inputs, experiments.tiny_inputs,
    *(e.fault for e in OWN_FORMATS.exercises if e.fault),
    *(e.model for track in TRACKS.values() for e in track.exercises),
]

EXERCISES = (
    derive("total"),
    derive("length"),
    derive("contains"),
    derive("last"),
    derive("append", further=None),
    derive("reverse"),
    derive("map_list"),
    derive("filter_list"),
    derive("fold_left"),
    derive("fold_right"),
    derive("compose_all"),
    derive("lookup"),
    derive("runs"),
    derive("expand"),
    derive("fold_tree"),
    derive("replace_leaf", further=None),
    derive("law_of_sort", further=None),
    derive("law_of_runs", further=None),
    derive("three_trees"),
    derive("count_nodes"),
    derive("height"),
    derive("largest"),
    derive("subtree"),
    derive("read_symbol"),
    derive("decode"),
    derive("tentant_forests"),
    derive("insert", fault=lambda got, before, value, values: order_fault(got, before, [value, *values])),
    derive("join_all"),
    derive("tree_from_counts"),
    derive("count_symbols", fault=lambda got, text: unordered_fault(got, count_pairs(text))),
    derive("code_table"),
    derive("encode"),
    derive("tree_to_string"),
    derive("tree_of_string"),
    derive("word_to_bytes"),
    derive("bytes_to_word"),
    derive("zip_file"),
    derive("unzip_file"),
    derive("cut"),
    derive("merge", fault=lambda got, before, left, right: order_fault(got, before, [*left, *right])),
    derive("sort"),
    derive("rotations"),
    derive("find_position", grown=None),
    derive("bwt_encode"),
    derive("first_column"),
    derive("bwt_decode"),
    derive("next_encoder"),
    derive("mtf_encode"),
    derive("next_decoder"),
    derive("mtf_decode"),
    derive("first_forest"),
    derive("join_first_two"),
    derive("build_tree", fault=lambda got, text: tree_fault(got, count_pairs(text))),
    derive("huffman_encode"),
    derive("huffman_decode"),
    derive("number_to_bits"),
    derive("pack_bits"),
    derive("unpack_bits"),
    derive("write_tree"),
    derive("read_tree", grown=None),
    derive("write_codes"),
    derive("read_codes"),
    derive("frame"),
    derive("read_range", grown=None),
    derive("write_hf"),
    derive("read_hf"),
    Exercise(
        "count_objects", "(objects)", 1, "Their number.", ("Use len.",), lambda objects: len(objects),
        traps=((tuple(filter(can_pickle, LIBRARY_OBJECTS)),), ((),)),
    ),
    Exercise(
        "count_identifiers", "(pairs)", 1, "Their number.", ("Use len.",), lambda pairs: len(pairs),
        traps=((tuple(OBJECTS.items()),),),
    ),
)
