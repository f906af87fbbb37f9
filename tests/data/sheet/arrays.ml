(* TP Huffman: as the sheet's own solution goes, with an array and the empty code for a lone leaf. *)
type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

let a1 = Leaf 3
let a2 = Node (Leaf 1, Node (Leaf 2, Leaf 5))

let rec nodes = function Leaf _ -> 0 | Node (g, d) -> 1 + nodes g + nodes d
let rec height = function Leaf _ -> 0 | Node (g, d) -> 1 + max (height g) (height d)
let rec max_tree = function Leaf x -> x | Node (g, d) -> max (max_tree g) (max_tree d)
let () = assert (nodes a1 = 0 && height a2 = 2)

let rec sub_tree a w =
  match (a, w) with
  | _, [] -> a
  | Leaf _, _ -> raise Not_found
  | Node (g, d), b :: w -> sub_tree (if b then d else g) w

let rec read a w =
  match (a, w) with
  | Leaf x, _ -> (x, w)
  | _, [] -> raise Not_found
  | Node (g, d), b :: w -> read (if b then d else g) w

let rec decode a w = if w = [] then "" else let c, w = read a w in String.make 1 c ^ decode a w
let rec insert x = function y :: l when y < x -> y :: insert x l | l -> x :: l

let rec merge = function
  | [] -> failwith "vide"
  | [ (_, a) ] -> a
  | (n, a) :: (m, b) :: l -> merge (insert (n + m, Node (a, b)) l)

let huffman l = merge (List.fold_right (fun (n, c) -> insert (n, Leaf c)) l [])

let occurences s =
  let t = Array.make 256 0 and l = ref [] in
  String.iter (fun c -> t.(Char.code c) <- t.(Char.code c) + 1) s;
  for i = 0 to 255 do if t.(i) > 0 then l := (t.(i), Char.chr i) :: !l done;
  !l

let rec extract = function
  | Leaf c -> [ (c, []) ]
  | Node (g, d) ->
      let under b a = List.map (fun (c, w) -> (c, b :: w)) (extract a) in
      under false g @ under true d

let code a s =
  let table = extract a and w = ref [] in
  String.iter (fun c -> w := !w @ List.assoc c table) s;
  !w

(* Brackets: (gd) for a node, and a quote before a symbol. *)
let rec tree_to_string = function
  | Leaf c -> Printf.sprintf "'%c" c
  | Node (g, d) -> "(" ^ tree_to_string g ^ "," ^ tree_to_string d ^ ")"

let tree_of_string s =
  let rec at i =
    if s.[i] = '\'' then (Leaf s.[i + 1], i + 2)
    else let g, i = at (i + 1) in let d, i = at (i + 1) in (Node (g, d), i + 1)
  in
  fst (at 0)

(* The number of bits on four bytes, then the bits, lowest first. *)
let bytes_of_bin_word w =
  let n = List.length w in
  let t = Array.make ((n + 7) / 8) 0 in
  List.iteri (fun i b -> if b then t.(i / 8) <- t.(i / 8) lor (1 lsl (i mod 8))) w;
  List.init 4 (fun k -> (n lsr (8 * k)) land 255) @ Array.to_list t

let bytes_to_bin_word l =
  let t = Array.of_list l in
  let n = t.(0) + (t.(1) lsl 8) + (t.(2) lsl 16) + (t.(3) lsl 24) in
  List.init n (fun i -> (t.(4 + (i / 8)) lsr (i mod 8)) land 1 = 1)

let contents name =
  let ic = open_in_bin name in
  let s = really_input_string ic (in_channel_length ic) in
  close_in ic;
  s

let zip src dst =
  let s = contents src in
  let a = huffman (occurences s) in
  let oc = open_out_bin dst and header = tree_to_string a in
  Printf.fprintf oc "HUFFMAN %d\n%s" (String.length header) header;
  List.iter (output_byte oc) (bytes_of_bin_word (code a s));
  close_out oc

let unzip src dst =
  let ic = open_in_bin src and l = ref [] in
  let n = Scanf.sscanf (input_line ic) "HUFFMAN %d" (fun n -> n) in
  let a = tree_of_string (really_input_string ic n) in
  (try while true do l := input_byte ic :: !l done with End_of_file -> close_in ic);
  let oc = open_out_bin dst in
  output_string oc (decode a (bytes_to_bin_word (List.rev !l)));
  close_out oc
