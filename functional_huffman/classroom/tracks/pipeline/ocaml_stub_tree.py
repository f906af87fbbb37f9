"""Convert trees to and from a student's OCaml type, by the constructors `Leaf` and `Node`."""

from ...languages.ocaml.datatypes import Datatype, make_tree_type


def make_stub_tree_type(a: Datatype) -> Datatype:
    """Return the tree datatype, whose memory layout is `T.t` in `wrap_with_tree_conversions`."""
    return make_tree_type(a)._replace(type_name="'a huffmantree")


def wrap_with_tree_conversions(type_witness: str, function: str) -> str:
    """Return OCaml code for `function`, which may call `to_student` and `of_student` on trees.

    `type_witness` is an expression that fixes the type of `t`, the student's tree, so that its
    constructors resolve in any module and in any order. With other constructors the code does not
    compile.
    """
    return f"""let module T = struct type 'a t = L of 'a | N of 'a t * 'a t end in
      Obj.repr (fun (type a) ->
        let unify t = ignore (fun () -> {type_witness}); t in
        let rec to_student = function
          | T.L (s : a) -> unify (Leaf s)
          | T.N (l, r) -> unify (Node (to_student l, to_student r)) in
        let rec of_student t = match unify t with
          | Leaf s -> T.L s
          | Node (l, r) -> T.N (of_student l, of_student r) in
        let map_forest f = List.map (fun (weight, t) -> (weight, f t)) in
        {function})"""
