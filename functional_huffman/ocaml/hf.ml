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

(* 1. number_to_bits *)

let rec number_to_bits width number =
  if width = 0 then "" else number_to_bits (width - 1) (number / 2) ^ string_of_int (number mod 2)

(* 2. pack_bits *)

let pack_bits bits =
  let padded = bits ^ "0000000" in
  let byte place = Char.chr (int_of_string ("0b" ^ String.sub padded (8 * place) 8)) in
  String.init (String.length padded / 8) byte

(* 3. unpack_bits *)

let unpack_bits data = String.concat "" (List.map (number_to_bits 8) (to_bytes data))

(* 4. write_tree *)

let rec write_tree = function
  | Node (left, right) -> "1" ^ write_tree left ^ write_tree right
  | Leaf symbol when symbol < 255 -> "0" ^ number_to_bits 8 symbol
  | Leaf symbol -> "011111111" ^ if symbol = end_of_file then "1" else "0"

(* 5. read_tree *)

let rec read_tree bits start =
  if bits.[start] = '1' then
    let left, middle = read_tree bits (start + 1) in
    let right, after = read_tree bits middle in
    (Node (left, right), after)
  else
    match int_of_string ("0b" ^ String.sub bits (start + 1) 8) with
    | 255 -> (Leaf (if bits.[start + 9] = '1' then end_of_file else 255), start + 10)
    | byte -> (Leaf byte, start + 9)

(* 6. write_codes *)

let write_codes tree data =
  match tree with
  | Leaf _ -> ""
  | Node _ ->
      let table = code_table tree and symbols = to_bytes data @ [ end_of_file ] in
      String.concat "" (List.map (fun symbol -> List.assoc symbol table) symbols)

(* 7. read_codes *)

let read_codes tree bits start =
  let rec walk so_far place = function
    | Leaf symbol when symbol = end_of_file -> (of_bytes (List.rev so_far), place)
    | Leaf byte -> walk (byte :: so_far) place tree
    | Node _ when place >= String.length bits -> failwith "the codes end early"
    | Node (left, right) -> walk so_far (place + 1) (if bits.[place] = '1' then right else left)
  in
  walk [] start tree

(* 8. frame *)

let frame header body trailer =
  let range inside = of_bytes [ String.length inside ] ^ inside in
  magic ^ range header ^ body ^ range trailer

(* 9. read_range *)

let read_range blob offset =
  let room = String.length blob - offset - 1 in
  if room < 0 || room < Char.code blob.[offset] then failwith "a range is cut short"
  else String.sub blob (offset + 1) (Char.code blob.[offset])

(* 10. write_hf *)

let write_hf data =
  let symbols = end_of_file :: to_bytes data in
  let counted symbol = (List.length (List.filter (( = ) symbol) symbols), symbol) in
  let tree = tree_from_counts (List.map counted (List.sort_uniq compare symbols)) in
  frame "" (pack_bits (write_tree tree ^ write_codes tree data)) ""

(* 11. read_hf *)

let read_hf blob =
  if String.length blob < 4 || String.sub blob 0 4 <> magic then failwith "the magic is wrong"
  else
    let bits = unpack_bits blob in
    let tree, start = read_tree bits (8 * (5 + String.length (read_range blob 4))) in
    let data, after = read_codes tree bits start in
    let offset = (after + 7) / 8 in
    let _trailer = read_range blob offset in
    if String.contains (String.sub bits after ((8 * offset) - after)) '1' then
      failwith "a padding bit is 1"
    else data
