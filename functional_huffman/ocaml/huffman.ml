(* [<] puts a leaf before a node because Leaf is declared first: the ties depend on it. *)
type 'a huffmantree = Leaf of 'a | Node of 'a huffmantree * 'a huffmantree

exception Empty_input
exception Code_error

(* From a text to its tree *)

(* Place a value in a sorted list, after every smaller one. *)
let rec insert before value = function
  | first :: rest when before first value -> first :: insert before value rest
  | values -> value :: values

(* The (count, symbol) pairs with one more of a symbol. *)
let rec incremente symbol = function
  | [] -> [ (1, symbol) ]
  | (count, other) :: rest when other = symbol -> (count + 1, other) :: rest
  | first :: rest -> first :: incremente symbol rest

let occurrence text = List.fold_left (fun counts symbol -> incremente symbol counts) [] text

(* A leaf for each symbol, from the rarest. *)
let first_forest text =
  let plant forest (count, symbol) = insert ( < ) (count, Leaf symbol) forest in
  List.fold_left plant [] (occurrence text)

(* One step of merge_tree, which the exercises ask for by itself. *)
let join_first_two = function
  | (a, left) :: (b, right) :: rest -> insert ( < ) (a + b, Node (left, right)) rest
  | forest -> forest

(* Join the two lightest trees, the lighter on the left, until one is left. *)
let rec merge_tree = function
  | [] -> raise Empty_input
  | [ (_, tree) ] -> tree
  | (a, left) :: (b, right) :: rest -> merge_tree (insert ( < ) (a + b, Node (left, right)) rest)

(* The tree for sorted (count, symbol) pairs. *)
let make_tree counts = merge_tree (List.map (fun (count, symbol) -> (count, Leaf symbol)) counts)

let build_tree text = make_tree (List.fold_right (insert ( < )) (occurrence text) [])

(* From a tree to bits *)

let create_alphabet tree =
  let rec below way_up = function
    | Leaf symbol -> [ (symbol, List.rev way_up) ]
    | Node (left, right) -> below (false :: way_up) left @ below (true :: way_up) right
  in
  match tree with
  (* The way to a lone leaf is empty, and with an empty code "a" and "aaa" would look alike. *)
  | Leaf _ -> below [ false ] tree
  | Node _ -> below [] tree

let find_car symbol table = List.assoc symbol table
let find_bin_word table text = List.concat_map (fun symbol -> find_car symbol table) text

let encode text =
  let tree = build_tree text in
  (tree, find_bin_word (create_alphabet tree) text)

(* From bits to a text *)

(* Follow the bits down to a leaf: its symbol, and the unread bits. *)
let rec read_letter tree bits =
  match (tree, bits) with
  | Leaf symbol, _ -> (symbol, bits)
  | Node _, [] -> raise Code_error
  | Node (left, right), bit :: rest -> read_letter (if bit then right else left) rest

let rec decode (tree, bits) =
  match (tree, bits) with
  | _, [] -> []
  | Leaf _, true :: _ -> raise Code_error
  | Leaf symbol, false :: unread -> symbol :: decode (tree, unread)
  | Node _, _ ->
      let symbol, unread = read_letter tree bits in
      symbol :: decode (tree, unread)
