(* TP arbres et codage de Huffman.
   Pas de ref, de for ni de while, sauf pour les fichiers à la fin. *)

type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree;;

(* Question 1 *)
let a1 = Leaf('a');;
let a2 = Node(Leaf('t'), Node(Leaf('x'), Leaf('e')));;
let a3 = Node(Node(Node(Leaf('a'), Leaf('e')), Leaf('n')), Leaf('t'));;
let three_trees () = (a1, a2, a3);;

(* Question 2 : il y a une feuille de plus que de noeuds *)
let rec feuilles a = match a with
  | Leaf(_) -> 1
  | Node(g, d) -> (feuilles g) + (feuilles d);;

let nodes a = (feuilles a) - 1;;

(* Question 3 *)
let rec height a = match a with
  | Leaf(_) -> 0
  | Node(g, d) -> if height g > height d then 1 + height g else 1 + height d;;

height (Node(Leaf(1), Leaf(2)));;

(* Question 4 *)
let rec max_tree a = match a with
  | Leaf(x) -> x
  | Node(g, d) ->
    let mg = max_tree g and md = max_tree d in
    if mg >= md then mg else md;;

(* Question 5 *)
let rec sub_tree a mot =
  if mot = [] then a
  else match a with
    | Leaf(_) -> failwith "mot trop long"
    | Node(g, d) ->
      if List.hd mot = true then sub_tree d (List.tl mot) else sub_tree g (List.tl mot);;

(* Question 6 *)
let rec read a mot = match a, mot with
  | Leaf(x), reste -> (x, reste)
  | Node(g, _), false::q -> read g q
  | Node(_, d), true::q -> read d q
  | _ -> failwith "mot trop court";;

(* Question 7 *)
let rec decode a mot = match mot with
  | [] -> ""
  | _ -> (String.make 1 (fst (read a mot))) ^ (decode a (snd (read a mot)));;

(* Question 8 *)
let tentant_forests () =
  [[(1, Leaf('a')); (1, Leaf('e')); (2, Leaf('n')); (3, Leaf('t'))];
   [(2, Node(Leaf('a'), Leaf('e'))); (2, Leaf('n')); (3, Leaf('t'))];
   [(3, Leaf('t')); (4, Node(Node(Leaf('a'), Leaf('e')), Leaf('n')))];
   [(7, Node(Leaf('t'), Node(Node(Leaf('a'), Leaf('e')), Leaf('n'))))]];;

(* Question 9 *)
let rec insert x l = match l with
  | [] -> [x]
  | t::q -> if x <= t then x::t::q else t::(insert x q);;

assert (insert 2 [1; 3] = [1; 2; 3]);;

let rec tri l = match l with
  | [] -> []
  | t::q -> insert t (tri q);;

(* Question 10 : le plus lourd à gauche, et on retrie tout *)
let rec merge foret = match foret with
  | [] -> failwith "foret vide"
  | [(_, a)] -> a
  | (p1, x)::(p2, y)::q -> merge (tri ((p1 + p2, Node(y, x))::q));;

(* Question 11 *)
let huffman l =
  let rec aux l = match l with
    | [] -> []
    | (n, c)::q -> (n, Leaf(c))::(aux q)
  in merge (tri (aux l));;

(* Question 12 : on essaie les 256 caractères *)
let occurences s =
  let rec compte c i =
    if i = String.length s then 0
    else if s.[i] = c then 1 + compte c (i + 1)
    else compte c (i + 1) in
  let rec aux k =
    if k > 255 then []
    else if compte (char_of_int k) 0 = 0 then aux (k + 1)
    else (compte (char_of_int k) 0, char_of_int k)::(aux (k + 1))
  in aux 0;;

(* Question 13 *)
let extract a =
  let rec aux a chemin = match a with
    | Leaf(c) -> if chemin = [] then [(c, [false])] else [(c, chemin)]
    | Node(g, d) -> (aux g (chemin @ [false])) @ (aux d (chemin @ [true]))
  in aux a [];;

(* Question 14 *)
let rec cherche c table = match table with
  | [] -> failwith "caractere absent"
  | (x, mot)::q -> if x = c then mot else cherche c q;;

let sans n s = String.sub s n (String.length s - n);;

let rec code a s =
  if s = "" then [] else (cherche s.[0] (extract a)) @ (code a (sans 1 s));;

(* Question 15 *)
let rec tree_to_string a = match a with
  | Leaf(c) -> "l" ^ (String.make 1 c)
  | Node(g, d) -> "n" ^ (tree_to_string g) ^ (tree_to_string d);;

(* Question 16 : on réécrit le fils gauche pour savoir où il s'arrête *)
let rec tree_of_string s = match s.[0] with
  | 'l' -> Leaf(s.[1])
  | 'n' ->
    let g = tree_of_string (sans 1 s) in
    Node(g, tree_of_string (sans (1 + String.length (tree_to_string g)) s))
  | _ -> failwith "ni n ni l";;

(* Question 17 *)
let rec puissance n = if n = 0 then 1 else 2 * puissance (n - 1);;

let rec valeur mot = match mot with
  | [] -> 0
  | true::q -> puissance (List.length q) + valeur q
  | false::q -> valeur q;;

let bytes_of_bin_word mot =
  let rec aux mot = match mot with
    | a::b::c::d::e::f::g::h::q -> (valeur [a; b; c; d; e; f; g; h])::(aux q)
    | _ -> [valeur mot]
  in (List.length mot mod 8)::(aux mot);;

(* Question 18 *)
let rec binaire n x = if n = 0 then [] else (binaire (n - 1) (x / 2)) @ [x mod 2 = 1];;

let rec bytes_to_bin_word l = match l with
  | [n; dernier] -> binaire n dernier
  | n::x::q -> (binaire 8 x) @ (bytes_to_bin_word (n::q))
  | _ -> failwith "il faut deux octets";;

(* Question 19 *)
let zip entree sortie =
  let f = open_in_bin entree in
  let tampon = Buffer.create 16 in
  (try
     while true do Buffer.add_char tampon (input_char f) done
   with End_of_file -> close_in f);
  let s = Buffer.contents tampon in
  let occ = ref (occurences s) in
  if !occ = [] then occ := [(0, 'x')];
  if List.length !occ = 1 then occ := (0, if snd (List.hd !occ) = 'y' then 'z' else 'y')::!occ;
  let a = huffman !occ in
  let g = open_out_bin sortie in
  output_binary_int g (String.length (tree_to_string a));
  output_string g (tree_to_string a);
  let octets = Array.of_list (bytes_of_bin_word (code a s)) in
  for i = 0 to Array.length octets - 1 do
    output_byte g octets.(i)
  done;
  close_out g;;

(* Question 20 *)
let unzip entree sortie =
  let f = open_in_bin entree in
  let n = input_binary_int f in
  let a = tree_of_string (really_input_string f n) in
  let octets = ref [] in
  for _ = 1 to in_channel_length f - 4 - n do
    octets := !octets @ [input_byte f]
  done;
  close_in f;
  let g = open_out_bin sortie in
  output_string g (decode a (bytes_to_bin_word !octets));
  close_out g;;
