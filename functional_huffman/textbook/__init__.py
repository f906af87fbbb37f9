"""The course's compressor on persistent lists, written to be read.

A good order to read it in: `lists`, `merge_sort`, `burrows_wheeler`, `move_to_front`, `tree`,
`huffman`. Then `leftist_heap` and `variants` for the other right answers, and `preorder` and
`bit_words` for the lab.

`@typed` holds a function's arguments to its signature, as OCaml's compiler would. How it does so,
in `_types` and `guards`, is no part of the course.
"""

__all__: list[str] = []
