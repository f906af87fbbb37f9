let rec cut l =
  match l with
  | [] -> ([], [])
  | [ x ] -> ([ x ], [])
  | x :: y :: q -> let a, b = cut q in (x :: a, y :: b)

let rec merge ordre a b =
  if a = [] then b
  else if b = [] then a
  else if ordre (List.hd a) (List.hd b) then List.hd a :: merge ordre (List.tl a) b
  else List.hd b :: merge ordre a (List.tl b)

let rec sort ordre l =
  if List.length l <= 1 then l
  else merge ordre (sort ordre (fst (cut l))) (sort ordre (snd (cut l)))

let create_seq l =
  let rec aux debut fin =
    match fin with
    | [] -> []
    | x :: q -> (q @ debut @ [ x ]) :: aux (debut @ [ x ]) q
  in
  aux [] l

let rec find_pos l m =
  match m with
  | [] -> 0
  | t :: _ when t = l -> 1
  | _ :: q -> let p = find_pos l q in if p = 0 then 0 else p + 1

let first_column l =
  let rec numerote i l = match l with [] -> [] | x :: q -> (x, i) :: numerote (i + 1) q in
  sort (fun (x, i) (y, j) -> x < y || (x = y && i < j)) (numerote 1 l)
