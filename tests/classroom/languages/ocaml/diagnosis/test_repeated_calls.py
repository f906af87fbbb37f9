"""A repeated OCaml call is reported only when the repetition is certain."""

import pytest

from functional_huffman.classroom.languages.ocaml.diagnosis.repeated_calls import (
    find_repeated_calls,
)
from functional_huffman.classroom.languages.ocaml.source.lexer import mask_comments_and_literals


def collect_repeated_calls(code):
    return {call for _, call in find_repeated_calls(mask_comments_and_literals(code))}


@pytest.mark.parametrize(
    ("code", "call"),
    [
        ("let rec cut = function x :: r -> (x :: snd (cut r), fst (cut r)) | _ -> [], []", "cut r"),
        ("let rec h (Node (l, r)) = if h l > 0 then h l else h r", "h l"),
        ("let move f c s = if f s = c then 0 else if f s < c then 1 else 2", "f s"),
        ("let move (f : 'a -> int) c = fun s -> if f s = 0 || f\n s = c then 0 else 1", "f s"),
        ("let rec a n = b n and b n = let x = a (g (n - 1)) in x + a (g (n - 1))", "a (g (n - 1))"),
    ],
)
def test_call_repeated_on_one_path_is_reported(code, call):
    assert collect_repeated_calls(code) == {call}


@pytest.mark.parametrize(
    "code",
    [
        "let rec f n = if a then (if b then f n else 0) else f n",
        "let rec f = function [x] -> f r | _ :: r -> f r",
        "let rec f n = let n = f n in 1 + f n",
        "let rec f n = f n + List.fold_left (fun a n -> f n) 0 l",
        "let rec f a b = f a b + f a c",
        "let rec f n = g n + g n",
        "let rec f (a : char tree) (b : char tree) = f b a",
        "let rec f () = Node (f (), f ())",
        "let rec f n = g f n + g f n",
        "let rec f n = List.f n + List.f n",
        "let rec f n = f n (* f n *)",
        "let rec f c = f 'a' + f 'b'",
        "let rec f c = f (g 'a') + f (g 'b')",
        'let rec f n s = f n "a" + f n "b"',
        "let rec f n l = f n [1] + f n [2]",
        "let rec f n = f n.left + f n.right",
    ],
)
def test_distinct_or_ambiguous_calls_are_not_reported(code):
    assert collect_repeated_calls(code) == set()
