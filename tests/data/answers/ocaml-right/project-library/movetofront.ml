(* No closures: [front] lists the first codes of the symbols moved so far, the latest first.
   All the other symbols follow them, in their first order. *)

let promote k front = k :: List.filter (( <> ) k) front

let rank k front =
  match List.assoc_opt k (List.mapi (fun i j -> (j, i)) front) with
  | Some i -> i
  | None -> k + List.length (List.filter (fun j -> j > k) front)

let unrank n front =
  match List.nth_opt front n with
  | Some k -> k
  | None ->
    List.sort Int.compare front
    |> List.fold_left (fun k j -> if j <= k then k + 1 else k) (n - List.length front)

let encode to_int symbols =
  List.map to_int symbols
  |> List.fold_left_map (fun front k -> (promote k front, rank k front)) []
  |> snd

let decode of_int codes =
  let step front n =
    let k = unrank n front in
    (promote k front, of_int k)
  in
  snd (List.fold_left_map step [] codes)
