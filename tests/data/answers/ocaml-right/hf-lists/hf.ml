type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

let magic = "\x87\x4A\x1F\x48"
let end_of_file = 256

(* Given: Huffman's tree for some (count, symbol) pairs, in any order. *)
let tree_from_counts (counts : (int * int) list) : int tree =
  let rec join = function
    | [] -> invalid_arg "a tree needs a symbol"
    | [ (_, tree) ] -> tree
    | (a, left) :: (b, right) :: rest ->
        join (List.merge compare [ (a + b, Node (left, right)) ] rest)
  in
  join (List.sort compare (List.map (fun (count, symbol) -> (count, Leaf symbol)) counts))

(* Given: each symbol of a tree with its code, such as (97, "01"). A lone leaf has "0". *)
let code_table (tree : int tree) : (int * string) list =
  let rec below way = function
    | Leaf symbol -> [ (symbol, if way = "" then "0" else way) ]
    | Node (left, right) -> below (way ^ "0") left @ below (way ^ "1") right
  in
  below "" tree

(* Given: from a string to its bytes, which are numbers from 0 to 255, and back. *)
let to_bytes (data : string) : int list = List.of_seq (Seq.map Char.code (String.to_seq data))
let of_bytes (bytes : int list) : string = String.of_seq (Seq.map Char.chr (List.to_seq bytes))

(* Everything is turned into a list first. *)
let explode s = List.init (String.length s) (String.get s)
let implode l = String.concat "" (List.map (String.make 1) l)
let rec drop n l = if n = 0 then l else drop (n - 1) (List.tl l)
let rec take n l = if n = 0 then [] else List.hd l :: take (n - 1) (List.tl l)
let value l = List.fold_left (fun n c -> (2 * n) + if c = '1' then 1 else 0) 0 l

let number_to_bits width number =
  let rec go w n acc = if w = 0 then acc else go (w - 1) (n lsr 1) ((if n land 1 = 0 then '0' else '1') :: acc) in
  implode (go width number [])

let pack_bits bits =
  let rec go = function
    | [] -> []
    | l when List.length l < 8 -> go (l @ [ '0' ])
    | l -> value (take 8 l) :: go (drop 8 l)
  in
  of_bytes (go (explode bits))

let unpack_bits data = List.fold_right (fun b rest -> number_to_bits 8 b ^ rest) (to_bytes data) ""

let rec write_tree = function
  | Leaf 256 -> "0111111111"
  | Leaf 255 -> "0111111110"
  | Leaf n -> number_to_bits 9 n
  | Node (l, r) -> String.concat "" [ "1"; write_tree l; write_tree r ]

let read_tree bits start =
  let rec go = function
    | '1' :: rest ->
        let l, rest = go rest in
        let r, rest = go rest in
        (Node (l, r), rest)
    | leaf ->
        let n = value (take 9 leaf) in
        if n < 255 then (Leaf n, drop 9 leaf) else (Leaf (value (take 10 leaf) - 255), drop 10 leaf)
  in
  let tree, rest = go (drop start (explode bits)) in
  (tree, String.length bits - List.length rest)

let write_codes tree data =
  let table = code_table tree in
  if tree = Leaf 256 then ""
  else List.fold_left (fun acc b -> acc ^ List.assoc b table) "" (to_bytes data) ^ List.assoc 256 table

let read_codes tree bits start =
  let rec one t l =
    match (t, l) with
    | Leaf s, _ -> (s, l)
    | Node (a, _), '0' :: rest -> one a rest
    | Node (_, b), _ :: rest -> one b rest
    | _ -> raise Not_found
  in
  let rec all l =
    match one tree l with
    | 256, rest -> ([], rest)
    | s, rest -> let others, rest = all rest in (s :: others, rest)
  in
  let bytes, rest = all (drop start (explode bits)) in
  (of_bytes bytes, String.length bits - List.length rest)

let frame header body trailer =
  let range s = List.length (to_bytes s) :: to_bytes s in
  of_bytes ([ 0x87; 0x4A; 0x1F; 0x48 ] @ range header @ to_bytes body @ range trailer)

let read_range blob offset =
  match drop offset (to_bytes blob) with n :: rest -> of_bytes (take n rest) | [] -> raise Exit

let write_hf data =
  let rec one_more b = function
    | [] -> [ (1, b) ]
    | (n, c) :: rest -> if b = c then (n + 1, c) :: rest else (n, c) :: one_more b rest
  in
  let tree = tree_from_counts (List.fold_right one_more (to_bytes data) [ (1, 256) ]) in
  frame "mine" (pack_bits (write_tree tree ^ write_codes tree data)) ""

let read_hf blob =
  assert (take 4 (explode blob) = explode magic);
  let skipped = 5 + String.length (read_range blob 4) in
  let bits = unpack_bits (implode (drop skipped (explode blob))) in
  let tree, middle = read_tree bits 0 in
  let data, last = read_codes tree bits middle in
  let padding = (8 - (last mod 8)) mod 8 in
  assert (List.for_all (( = ) '0') (take padding (drop last (explode bits))));
  ignore (read_range blob (skipped + ((last + padding) / 8)));
  data
