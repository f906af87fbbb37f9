"""A Huffman decoder as a finite-state automaton that reads one byte at a time.

A state is an internal node. The transition table for one bit is the tree itself. Composing a table
with itself gives the table for twice as many bits, so three compositions give the table for a byte.
Symbols are output as the characters of a string, since there may be more than 256.
"""

from itertools import accumulate, chain
from typing import NamedTuple

from ..textbook.guards import INTEGER, NATURAL, TypeTest, expect
from ..textbook.tree import TREE, Leaf, Node, Tree
from ._inputs import as_bit_string
from .bits import to_bytes

__all__ = ["ROOT", "Automaton", "Output", "build", "run"]

ROOT = 0
"""The state between two codes."""


class Output(NamedTuple):
    """The decoded symbols, and the state after them."""

    symbols: str
    state: int


class _TransitionTable(NamedTuple):
    """A transition table. Both columns are indexed by `state * input_count + input`."""

    input_count: int
    symbols: tuple[str, ...]
    states: tuple[int, ...]


class Automaton(NamedTuple):
    """The transition tables for one tree. Create it with `build`."""

    by_bit: _TransitionTable
    by_byte: _TransitionTable


_NODE = TypeTest("a tree that is a Node", lambda tree: isinstance(tree, Node))
_AUTOMATON = TypeTest("what `build` returns", lambda value: isinstance(value, Automaton))


def build(tree: Node[int], stop: int | None = None) -> Automaton:
    """Return the automaton for `tree`. After the symbol `stop`, it outputs its bits undecoded.

    >>> run(build(Node(Leaf(ord("a")), Leaf(ord("."))), stop=ord(".")), ROOT, "00101").symbols
    'aa.01'
    """
    nodes = _list_internal_nodes(expect(_NODE, tree), "")
    stop_symbol = None if stop is None else expect(INTEGER, stop)
    state_at = {path: state for state, (path, _) in enumerate(nodes)}
    stop_state = len(nodes)

    def get_transition(child: Tree[int], path: str) -> Output:
        if isinstance(child, Leaf):
            return Output(
                chr(expect(INTEGER, child.symbol)),
                stop_state if child.symbol == stop_symbol else ROOT,
            )
        return Output("", state_at[path])

    branches = (
        (get_transition(n.left, path + "0"), get_transition(n.right, path + "1"))
        for path, n in nodes
    )
    outputs = chain(*branches, [Output("0", stop_state), Output("1", stop_state)])
    by_bit = _TransitionTable(2, *zip(*outputs))
    return Automaton(by_bit, _square_table(_square_table(_square_table(by_bit))))


def run(automaton: Automaton, state: int, bits: str) -> Output:
    """Decode `bits` from `state`: whole bytes first, then the remaining bits one at a time.

    >>> run(build(Node(Leaf(97), Node(Leaf(98), Leaf(99)))), ROOT, "010111")
    Output(symbols='abc', state=1)
    """
    by_bit, by_byte = expect(_AUTOMATON, automaton)
    digits = as_bit_string(bits)
    aligned_length = len(digits) - len(digits) % 8
    from_bytes = _run_table(by_byte, expect(NATURAL, state), to_bytes(digits[:aligned_length]))
    from_bits = _run_table(by_bit, from_bytes.state, bytes(map(int, digits[aligned_length:])))
    return Output(from_bytes.symbols + from_bits.symbols, from_bits.state)


def _run_table(table: _TransitionTable, state: int, data: bytes) -> Output:
    if not data:
        return Output("", state)
    input_count, symbols, states = table

    def get_next_entry_index(entry: int, value: int) -> int:
        return states[entry] * input_count + value

    entries = list(
        accumulate(data[1:], get_next_entry_index, initial=state * input_count + data[0])
    )
    return Output("".join([symbols[entry] for entry in entries]), states[entries[-1]])


def _square_table(table: _TransitionTable) -> _TransitionTable:
    """Compose `table` with itself, which gives the table for two consecutive inputs."""
    input_count, symbols, states = table
    rows = [slice(state * input_count, (state + 1) * input_count) for state in states]
    outputs = [a + b for a, row in zip(symbols, rows) for b in symbols[row]]
    next_states = chain.from_iterable(states[row] for row in rows)
    return _TransitionTable(input_count * input_count, tuple(outputs), tuple(next_states))


def _list_internal_nodes(tree: Tree[int], path: str) -> tuple[tuple[str, Node[int]], ...]:
    match expect(TREE, tree):
        case Leaf():
            return ()
        case Node(left, right) as node:
            return (
                (path, node),
                *_list_internal_nodes(left, path + "0"),
                *_list_internal_nodes(right, path + "1"),
            )
