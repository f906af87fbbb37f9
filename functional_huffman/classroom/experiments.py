"""Sample inputs: the course's experiments, seeded random texts, and shrinking candidates."""

from collections.abc import Iterator
from hashlib import shake_128
from itertools import product

PARAGRAPH = (
    b"A compressor is a bet on what comes next. Huffman bets that some letters are more common "
    b"than others, and gives the common letters the short codes. Move-to-front bets that a letter "
    b"seen a moment ago will be seen again, and turns such letters into small numbers. The "
    b"transform of Burrows and Wheeler makes no bet and saves no bit: it only sorts the letters "
    b"by the text that follows them, so that the other two bets come true more often. None of the "
    b"three stages changes a list that it is given. Each of them makes a new list, and each of "
    b"them can be undone, so the text that comes out at the end is the text that went in at the "
    b"start, to the last letter of the last word of the last line. "
    b"Try it out.\n"
)

_WORDS = (
    b"arbor folium radix ramus nodus littera verbum ordo numerus series et in non ad cum per "
    b"longa brevis prima ultima sinistra dextra scribit legit movet vertit numerat iungit"
).split()


def generate_random_bytes(size: int, seed: int = 0) -> bytes:
    """Return `size` pseudo-random bytes, which stand in for a compressed image.

    >>> generate_random_bytes(4) == generate_random_bytes(4) != generate_random_bytes(4, seed=1)
    True
    """
    return shake_128(b"%d" % seed).digest(size)


def filler(size: int) -> bytes:
    """Return `size` bytes of placeholder Latin with a small vocabulary.

    >>> len(filler(682))
    682
    """
    return b" ".join(_WORDS[byte % len(_WORDS)] for byte in generate_random_bytes(size))[:size]


def list_course_inputs() -> tuple[bytes, ...]:
    """Return the inputs that the course prescribes, with synthetic data for its two images."""
    bitmap = bytes(
        255 * ((x - 16) ** 2 + (y - 16) ** 2 < 150) for y in range(32) for x in range(32)
    )
    repeats = (b"a" * 10, b"a\n" * 10, b"abba" * 8, PARAGRAPH, PARAGRAPH * 2)
    return (
        b"",
        b"a",
        b"TEXTE",
        *repeats,
        *map(filler, (682, 1152, 3048)),
        bitmap,
        generate_random_bytes(1024),
    )


def list_short_inputs() -> tuple[bytes, ...]:
    """Return every text of length 1 to 3 over "abc", and of length 4 or 5 over "ab"."""
    alphabets = {1: b"abc", 2: b"abc", 3: b"abc", 4: b"ab", 5: b"ab"}
    return tuple(bytes(text) for n in alphabets for text in product(alphabets[n], repeat=n))


def generate_seeded_inputs(seed: int, count: int = 40) -> tuple[bytes, ...]:
    """Return `count` texts of increasing length, with varied alphabets and skewed frequencies."""

    def generate_text(index: int) -> bytes:
        alphabet_size = (2, 3, 5, 12, 256)[index % 5]
        random_bytes = generate_random_bytes(2 * (6 + 3 * index), seed * count + index)
        return bytes(
            (97 + min(a, b) * alphabet_size // 256) % 256
            for a, b in zip(random_bytes[::2], random_bytes[1::2])
        )

    return tuple(map(generate_text, range(count)))


def generate_shrink_candidates(data: bytes) -> Iterator[bytes]:
    """Yield simpler inputs: `data` with a slice removed, largest first, then with plain letters.

    >>> list(generate_shrink_candidates(b"zy"))
    [b'y', b'z', b'ba']
    """
    sizes = (len(data) >> halvings for halvings in range(1, len(data).bit_length()))
    yield from (data[:start] + data[start + n :] for n in sizes for start in range(0, len(data), n))
    alphabet = bytes(sorted(set(data)))
    letters = b"abcdefghijklmnopqrstuvwxyz"[: len(alphabet)]
    if alphabet != letters and len(alphabet) == len(letters):
        yield data.translate(bytes.maketrans(alphabet, letters))
