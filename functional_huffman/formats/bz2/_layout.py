"""Constants of the bzip2 format that the reader and the writer share."""

BLOCK_MAGIC = 0x314159265359  # the digits of π
END_MAGIC = 0x177245385090  # the digits of √π
BYTES_PER_LEVEL = 100_000  # the block size is the header's digit times this
