"""Convert OCaml traces and object graphs to the types that the Python renderers accept."""

from collections.abc import Sequence
from itertools import compress
from typing import Any, cast

from pyrsistent import PList

from ...textbook.errors import ArgumentError
from ..call_trace.calls import Call, CallEnding, Trace
from ..introspection.value_repr import MAX_TRACE_VALUE_LENGTH, Variant, escape_and_truncate
from ..object_graph.graph import ObjectGraph, build_object_graph, format_element_labels
from .value_conversion import ARRAY_CONSTRUCTOR, decode_graph_nodes
from .wire_format import decode_wire_list, decode_wire_string

_MAX_CALLS = 101
_NOTES = (
    "OCaml works out arguments from the right: in f a + f b, the call f b comes first.",
    "One of your definitions cannot be traced. If it was called, that is not shown.",
)


def decode_object_graph(names: Sequence[str], nodes: Any, roots: Any) -> ObjectGraph:
    """Build an object graph from the harness's `nodes`, whose atoms are already formatted."""
    instances = decode_graph_nodes(
        nodes, str, lambda block: block if block.name or block.labels else block.parts
    )
    named_values = {name: instances[root] for name, root in zip(names, decode_wire_list(roots))}
    if atom_name := next(
        (name for name in named_values if isinstance(named_values[name], str)), None
    ):
        raise ArgumentError(
            f"sharing draws lists and trees, and {atom_name} is "
            f"{escape_and_truncate(named_values[atom_name])}"
        )
    return build_object_graph(named_values, _format_ocaml_box_label)


def _format_ocaml_box_label(instance: Any) -> str:
    texts = format_element_labels(instance, escape_and_truncate)
    if isinstance(instance, PList):
        return texts[0]
    name, labels = (instance.name, instance.labels) if isinstance(instance, Variant) else ("", ())
    if name == ARRAY_CONSTRUCTOR:
        return f"[|{'; '.join(texts)}|]"
    if labels:
        fields = (
            text if text == "…" else f"{label} = {text}" for label, text in zip(labels, texts)
        )
        return f"{name} {{{'; '.join(fields)}}}".strip()
    omits_parentheses = len(texts) == 1 and not texts[0].startswith("-")
    return f"{name} {texts[0]}" if omits_parentheses else f"{name} ({', '.join(texts)})".strip()


def decode_ocaml_trace(payload: Sequence[Any], stop_reason: str) -> Trace:
    """Decode a trace. Its first call is the whole expression, omitted if the next duplicates it."""
    rows, omitted_count, *flags = payload
    root_call, *nested_calls = map(_decode_call, decode_wire_list(rows)[:_MAX_CALLS])
    notes = tuple(compress(_NOTES, flags))
    top_level_calls = [call for call in nested_calls if call.depth == 1]
    is_one_call = list(map(_get_call_comparison_key, top_level_calls)) == [
        _get_call_comparison_key(root_call)
    ]
    dedented_calls = tuple(call._replace(depth=call.depth - 1) for call in nested_calls)
    return Trace(
        dedented_calls if is_one_call else (root_call, *nested_calls),
        int(omitted_count),
        stop_reason,
        notes,
    )


def _get_call_comparison_key(call: Call) -> tuple[str, ...]:
    """Return the unqualified function name, the ending and the result of `call`."""
    return call.name.partition(" ")[0].strip("(").rpartition(".")[2], call.ending, call.result


def _decode_call(payload: Any) -> Call:
    _, depth, name, arguments, captured, is_repeat, ending, result = payload
    argument_texts, captured_texts = (
        tuple(map(_decode_and_truncate_text, decode_wire_list(texts)))
        for texts in (arguments, captured)
    )
    call_ending = cast(CallEnding, decode_wire_string(ending))
    return Call(
        min(depth, _MAX_CALLS),
        _decode_and_truncate_text(name),
        argument_texts,
        captured_texts,
        bool(is_repeat),
        call_ending,
        _decode_and_truncate_text(result),
        True,
    )


def _decode_and_truncate_text(payload: str) -> str:
    return escape_and_truncate(decode_wire_string(payload), MAX_TRACE_VALUE_LENGTH)
