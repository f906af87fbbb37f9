type 'v heap =
  | HeapNode of int * 'v * 'v heap * 'v heap
  | Empty

let rank = function Empty -> 0 | HeapNode (r, _, _, _) -> r

let make_leftist v a b =
  let l, r = if rank a > rank b then (a, b) else (b, a) in
  HeapNode (1 + rank r, v, l, r)

let rec spine = function Empty -> [] | HeapNode (_, v, l, r) -> (v, l) :: spine r

let rec interleave before xs ys = match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xt, y :: yt ->
    if before (fst x) (fst y) then x :: interleave before xt ys else y :: interleave before xs yt

let merge_leftist before a b =
  List.fold_right (fun (v, l) h -> make_leftist v l h) (interleave before (spine a) (spine b)) Empty

let insert_leftist before v h = merge_leftist before h (make_leftist v Empty Empty)

let pop_leftist before h = match h with
  | HeapNode (_, v, l, r) -> v, merge_leftist before r l
  | Empty -> raise Not_found

let build_leftist before values = List.fold_right (insert_leftist before) values Empty
