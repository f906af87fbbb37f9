"""Format counts for messages."""


def format_count(number: int, noun: str) -> str:
    """Return `number` with thousands separators, followed by `noun` in the singular or plural.

    >>> format_count(1, "byte"), format_count(2000, "byte")
    ('1 byte', '2,000 bytes')
    """
    return f"{number:,} {noun}" + ("" if number == 1 else "s")
