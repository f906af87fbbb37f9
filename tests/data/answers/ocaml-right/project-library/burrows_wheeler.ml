(* Rows are numbered from 0, as List.nth does. *)

let indexed l = List.mapi (fun i x -> (i, x)) l

(* A row is a tail of the text written twice. It is kept with the symbol that comes before it. *)
let encode = function
  | [] -> (0, [])
  | text ->
    let n = List.length text in
    let rec compare_rows k a b =
      match (a, b) with
      | x :: a, y :: b when k > 0 -> if x = y then compare_rows (k - 1) a b else compare x y
      | _ -> 0
    in
    let twice = text @ text in
    let shift (row, rows) x = (List.tl row, (List.tl row, x) :: rows) in
    let _, rows = List.fold_left shift (twice, []) text in
    let sorted = List.sort (fun (a, _) (b, _) -> compare_rows n a b) rows in
    let above = List.filter (fun (row, _) -> compare_rows n row twice < 0) rows in
    (List.length above, List.map snd sorted)

(* A stable sort tells where each symbol of the first column stands in the last. *)
let decode (position, last) =
  let first = indexed last |> List.stable_sort (fun (_, x) (_, y) -> compare x y) in
  List.fold_left_map (fun row _ -> List.nth first row) position last |> snd
