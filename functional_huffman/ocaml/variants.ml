(* Huffman's tree in O(n log n) comparisons: the forest is a leftist heap, not a sorted list. *)

open Huffman
open Heaps

(* The tree for (count, symbol) pairs, given in any order. *)
let build_tree_with_heap counts =
  let rec join_forest forest =
    match pop_leftist ( < ) forest with
    | (_, tree), Empty -> tree
    | (left_weight, left), others ->
        let (right_weight, right), rest = pop_leftist ( < ) others in
        join_forest (insert_leftist ( < ) (left_weight + right_weight, Node (left, right)) rest)
  in
  match List.map (fun (count, symbol) -> (count, Leaf symbol)) counts with
  | [] -> raise Empty_input
  | leaves -> join_forest (build_leftist ( < ) leaves)
