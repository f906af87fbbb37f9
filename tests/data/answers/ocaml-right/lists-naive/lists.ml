(* As a beginner writes it: tests in place of patterns, and no care for the cost. *)

type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree;;

let rec total l = if l = [] then 0 else List.hd l + total (List.tl l);;

let length l =
  let rec aux l n = if l = [] then n else aux (List.tl l) (n + 1) in
  aux l 0;;

let rec contains x l =
  if l = [] then false else if List.hd l = x then true else contains x (List.tl l);;

let last l = if l = [] then failwith "vide" else List.nth l (length l - 1);;

let rec append a b = if a = [] then b else List.hd a :: append (List.tl a) b;;

let rec move l acc = if l = [] then acc else move (List.tl l) (append [List.hd l] acc);;
let reverse l = move l [];;

let map_list f l =
  let rec aux l acc = match l with [] -> acc | h :: t -> aux t (acc @ [f h]) in
  aux l [];;

let rec filter_list p l =
  match l with
  | [] -> []
  | h :: t when p h -> h :: filter_list p t
  | _ :: t -> filter_list p t;;

let rec fold_left f a l = if length l = 0 then a else fold_left f (f a (List.hd l)) (List.tl l);;

let fold_right f l e = fold_left (fun a x -> f x a) e (reverse l);;

let rec compose_all fs =
  match fs with
  | [] -> (fun x -> x)
  | f :: t -> (fun x -> compose_all t (f x));;

let rec lookup k l =
  if l = [] then None
  else if fst (List.hd l) = k then Some (snd (List.hd l))
  else lookup k (List.tl l);;

let runs l =
  let rec aux l n =
    match l with
    | [] -> []
    | [x] -> [(n, x)]
    | x :: y :: t -> if x = y then aux (y :: t) (n + 1) else (n, x) :: aux (y :: t) 1
  in
  aux l 1;;

let rec repeat n x = if n = 1 then [x] else x :: repeat (n - 1) x;;
let rec expand l = match l with [] -> [] | (n, x) :: t -> repeat n x @ expand t;;

let rec fold_tree f g t =
  match t with
  | Node (l, r) -> let a = fold_tree f g l in let b = fold_tree f g r in g a b
  | Leaf x -> f x;;

let rec replace_leaf t w s =
  match t with
  | Leaf _ -> Leaf s
  | Node (l, r) ->
    if List.hd w = true then Node (l, replace_leaf r (List.tl w) s)
    else Node (replace_leaf l (List.tl w) s, r);;

let rec insert x l = if l = [] || x <= List.hd l then x :: l else List.hd l :: insert x (List.tl l);;
let law_of_sort sort l = sort l = fold_right insert l [];;

let rec differ l = length l < 2 || (snd (List.hd l) <> snd (List.nth l 1) && differ (List.tl l));;
let law_of_runs f l = expand (f l) = l && differ (f l);;
