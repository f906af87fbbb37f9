"""Represent an error as a value, so that the items read before it are preserved."""

from collections.abc import Iterator

from ..textbook.errors import CompressionError


def collect_until_error[A](items: Iterator[A]) -> tuple[A | CompressionError, ...]:
    """Return all that `items` yields, followed by its `CompressionError` if it raises one.

    >>> from functional_huffman.formats.bz2.runs import expand
    >>> collect_until_error(expand(b"aaaa"))
    (FormatError('four equal bytes come last, with no count after them'),)
    """

    def get_next_or_error() -> A | CompressionError | None:
        try:
            return next(items, None)
        except CompressionError as error:
            return error

    return tuple(iter(get_next_or_error, None))


def raise_if_error[A](item: A | CompressionError) -> A:
    """Raise `item` if it is an error; otherwise return it.

    >>> raise_if_error(b"a")
    b'a'
    """
    if isinstance(item, CompressionError):
        raise item
    return item
