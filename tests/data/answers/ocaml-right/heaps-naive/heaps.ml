type 'a heap = Empty | HeapNode of int * 'a * 'a heap * 'a heap

let rec measure_spine = function Empty -> 0 | HeapNode (_, _, _, r) -> 1 + measure_spine r

let rec make_leftist v a b =
  if measure_spine a < measure_spine b then make_leftist v b a
  else HeapNode (measure_spine b + 1, v, a, b)

let rec merge_leftist before a b = match a, b with
  | Empty, _ -> b
  | _, Empty -> a
  | HeapNode (_, x, _, _), HeapNode (_, y, _, _) when before y x -> merge_leftist before b a
  | HeapNode (_, x, l, r), _ -> make_leftist x (merge_leftist before b r) l

let rec insert_leftist before v h = match h with
  | HeapNode (_, x, l, r) when before x v -> make_leftist x l (insert_leftist before v r)
  | _ -> HeapNode (1, v, h, Empty)

let pop_leftist before = function
  | Empty -> invalid_arg "pop_leftist"
  | HeapNode (_, v, l, r) -> (v, merge_leftist before l r)

let rec build_leftist before = function
  | [] -> Empty
  | v :: rest -> insert_leftist before v (build_leftist before rest)
