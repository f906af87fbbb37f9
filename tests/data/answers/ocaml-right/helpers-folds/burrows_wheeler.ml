let cut l = List.fold_right (fun x (a, b) -> (x :: b, a)) l ([], [])

let merge before l r =
  let rec go acc l r =
    match (l, r) with
    | x :: xs, y :: _ when before x y -> go (x :: acc) xs r
    | _ :: _, y :: ys -> go (y :: acc) l ys
    | _ -> List.rev_append acc (l @ r)
  in
  go [] l r

(* From the bottom up. *)
let sort before l =
  let rec pairs = function a :: b :: rest -> merge before a b :: pairs rest | few -> few in
  let rec all = function [] -> [] | [ one ] -> one | runs -> all (pairs runs) in
  all (List.map (fun x -> [ x ]) l)

let create_seq l =
  let step (row, rows) x = let next = List.tl row @ [ x ] in (next, next :: rows) in
  List.rev (snd (List.fold_left step (l, []) l))

let find_pos text rows =
  Option.value ~default:0 (List.assoc_opt text (List.mapi (fun i row -> (row, i + 1)) rows))

let first_column last =
  List.stable_sort (fun a b -> compare (fst a) (fst b)) (List.combine last (List.init (List.length last) succ))
