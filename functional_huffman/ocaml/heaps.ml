type 'a heap = Empty | HeapNode of int * 'a * 'a heap * 'a heap

(* 1. make_leftist *)

let get_rank = function
  | Empty -> 0
  | HeapNode (rank, _, _, _) -> rank

let make_leftist value first second =
  if get_rank first >= get_rank second then HeapNode (get_rank second + 1, value, first, second)
  else HeapNode (get_rank first + 1, value, second, first)

(* 2. merge_leftist *)

let rec merge_leftist before first second =
  match first, second with
  | Empty, heap | heap, Empty -> heap
  | HeapNode (_, x, left, right), HeapNode (_, y, left', right') ->
    if before y x then make_leftist y left' (merge_leftist before first right')
    else make_leftist x left (merge_leftist before right second)

(* 3. insert_leftist *)

let insert_leftist before value heap =
  merge_leftist before (HeapNode (1, value, Empty, Empty)) heap

(* 4. pop_leftist *)

let pop_leftist before = function
  | Empty -> failwith "an empty heap has no minimum"
  | HeapNode (_, value, left, right) -> (value, merge_leftist before left right)

(* 5. build_leftist *)

let build_leftist before values =
  List.fold_left (fun heap value -> insert_leftist before value heap) Empty values
