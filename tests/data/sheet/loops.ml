(* A whole sheet by someone who thinks in loops, and minds no cost. *)
type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree;;
exception Erreur of string;;

let rec longueur l = match l with [] -> 0 | _ :: q -> 1 + longueur q;;
let rec colle a b = match a with [] -> b | t :: q -> t :: colle q b;;
let rec leaves a = match a with Leaf _ -> 1 | Node (g, d) -> leaves g + leaves d;;
let nodes a = leaves a - 1;;
let rec height a = match a with Leaf _ -> 0 | Node (g, d) -> let x = height g and y = height d in if x > y then x + 1 else y + 1;;
let rec labels a = match a with Leaf x -> [x] | Node (g, d) -> colle (labels g) (labels d);;
let max_tree a = List.hd (List.rev (List.sort compare (labels a)));;
let sub_tree a w =
  let r = ref a in
  List.iter (fun b -> match !r with Leaf _ -> raise (Erreur "feuille") | Node (g, d) -> r := if b then d else g) w; !r;;
let rec read a w = match a with Leaf x -> x, w | _ -> read (sub_tree a [List.hd w]) (List.tl w);;
let decode a w =
  let s = ref "" and w = ref w in
  while longueur !w > 0 do let c, q = read a !w in s := !s ^ String.make 1 c; w := q done; !s;;
let insert x l = List.sort compare (x :: l);;
let merge f =
  let f = ref f in
  while longueur !f > 1 do
    let (p, a), (q, b) = List.nth !f 0, List.nth !f 1 in
    f := insert (p + q, Node (b, a)) (List.tl (List.tl !f))
  done; snd (List.hd !f);;
let huffman l = merge (List.sort compare (List.map (fun (n, c) -> n, Leaf c) l));;
let occurences s =
  let h = Hashtbl.create 8 in
  String.iter (fun c -> Hashtbl.replace h c (1 + try Hashtbl.find h c with Not_found -> 0)) s;
  Hashtbl.fold (fun c n l -> insert (n, c) l) h [];;
let extract a =
  let r = ref [] in
  let rec aux a w = match a with Leaf c -> r := (c, w) :: !r | Node (g, d) -> aux g (w @ [false]); aux d (w @ [true]) in
  aux a []; !r;;
let code a s =
  let w = ref [] in
  for i = 0 to String.length s - 1 do w := colle !w (List.assoc s.[i] (extract a)) done; !w;;

let rec tree_to_string a = match a with
  | Leaf c -> Printf.sprintf "Leaf(%03d)" (Char.code c)
  | Node (g, d) -> Printf.sprintf "Node(%s;%s)" (tree_to_string g) (tree_to_string d);;
let tree_of_string s =
  let i = ref 0 in
  let rec aux () =
    if s.[!i] = 'L' then (i := !i + 9; Leaf (Char.chr (int_of_string (String.sub s (!i - 4) 3))))
    else (i := !i + 5; let g = aux () in incr i; let d = aux () in incr i; Node (g, d)) in
  aux ();;

(* The last number says how many bits are filling. *)
let bytes_of_bin_word w =
  let n = longueur w and l = ref [] in
  for k = 0 to (n + 7) / 8 - 1 do
    let x = ref 0 in
    for i = 8 * k to 8 * k + 7 do x := 2 * !x + (if i < longueur w && List.nth w i then 1 else 0) done;
    l := colle !l [!x]
  done; colle !l [(8 - n mod 8) mod 8];;
let bytes_to_bin_word l =
  let n = longueur l - 1 and w = ref [] in
  for i = 0 to 8 * n - List.nth l n - 1 do w := colle !w [List.nth l (i / 8) land (128 lsr (i mod 8)) <> 0] done; !w;;

(* A text file: the tree on one line, and the bytes in decimal on the next. *)
let zip f g =
  let ic = open_in f and s = ref "" in
  (try while true do s := !s ^ String.make 1 (input_char ic) done with End_of_file -> close_in ic);
  let a = huffman (occurences !s) and oc = open_out g in
  output_string oc (tree_to_string a ^ "\n" ^ String.concat " " (List.map string_of_int (bytes_of_bin_word (code a !s))));
  close_out oc;;
let unzip f g =
  let ic = open_in f in
  let a = tree_of_string (input_line ic) in
  let l = List.map int_of_string (String.split_on_char ' ' (input_line ic)) and oc = open_out g in
  output_string oc (decode a (bytes_to_bin_word l));
  close_in ic; close_out oc;;

print_string (decode (huffman (occurences "tentant")) [true]);;
zip "essai.txt" "essai.zip";;
