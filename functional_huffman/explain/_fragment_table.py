"""Deduplicate the HTML fragments of slides: store each once, under a one-character key."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain, count
from typing import NamedTuple

_FRAGMENT = re.compile(r"<span>.*?</span>|<[^>]*>[^<]+</[^>]*>|<[^>]*>|[^<]+")


class FragmentTable(NamedTuple):
    """Each markup as a string of keys, and the fragment for each key."""

    texts: tuple[str, ...]
    fragments: Mapping[str, str]


def deduplicate_fragments(markups: Iterable[str]) -> FragmentTable:
    """Replace each fragment with a key. The most frequent get the keys with the shortest UTF-8.

    >>> deduplicate_fragments(["<tr><td>a</td><td>a</td>", "<td>a</td>"])
    FragmentTable(texts=('$##', '#'), fragments={'#': '<td>a</td>', '$': '<tr>'})
    """
    split_markups = [_FRAGMENT.findall(markup) for markup in markups]
    ranked = (fragment for fragment, _ in Counter(chain.from_iterable(split_markups)).most_common())
    # A key must need no escaping, in a quoted attribute or in a script.
    keys = (c for c in map(chr, count(ord("#"))) if c.isprintable() and c not in "&<")
    key_of = dict(zip(ranked, keys))
    texts = tuple("".join(map(key_of.__getitem__, fragments)) for fragments in split_markups)
    return FragmentTable(texts, {key: fragment for fragment, key in key_of.items()})
