(* The .fhz file, as docs/formats.md lays it out. A byte is an int, and a bit is a bool. *)

open Huffman

(* Why a file cannot be opened. *)
exception Refused of string

(* A file may say that a stage did not run: then there is no position, no move, or no tree. *)
type payload = Coded of (int huffmantree * bool list) | Plain of int list
type block = { size : int; crc : int; position : int option; moved : bool; payload : payload }

let damaged fault = raise (Refused (fault ^ "; the file is damaged"))

(* The first [count] values, and the others. *)
let split count values =
  let rec deal count taken = function
    | rest when count = 0 -> (List.rev taken, rest)
    | first :: rest -> deal (count - 1) (first :: taken) rest
    | [] -> damaged "it is cut short"
  in
  deal count [] values

(* The values, [size] at a time. The last piece may be shorter. *)
let pieces size values =
  let rec deal so_far left values =
    if left = 0 then List.rev so_far
    else
      let piece, rest = split (min size left) values in
      deal (piece :: so_far) (left - min size left) rest
  in
  deal [] (List.length values) values

(* Numbers, highest digit first *)

let to_bytes count number = List.init count (fun k -> (number lsr (8 * (count - 1 - k))) land 255)
let to_bits byte = List.init 8 (fun k -> (byte lsr (7 - k)) land 1 = 1)
let of_bits = List.fold_left (fun number bit -> (2 * number) + Bool.to_int bit) 0

let read_number count bytes =
  let digits, rest = split count bytes in
  (List.fold_left (fun number byte -> (256 * number) + byte) 0 digits, rest)

(* The CRC-32 of zlib, a bit at a time. *)
let crc32 bytes =
  let rec shift times crc =
    if times = 0 then crc
    else shift (times - 1) (if crc land 1 = 1 then (crc lsr 1) lxor 0xEDB88320 else crc lsr 1)
  in
  List.fold_left (fun crc byte -> shift 8 (crc lxor byte)) 0xFFFFFFFF bytes lxor 0xFFFFFFFF

let crc_of_crcs blocks = crc32 (List.concat_map (fun block -> to_bytes 4 block.crc) blocks)

(* Writing *)

(* The number of zeros that fill these bits up to a byte. *)
let padding bits = -List.length bits land 7
let pack bits = List.map of_bits (pieces 8 (bits @ List.init (padding bits) (fun _ -> false)))

let rec write_tree = function
  | Node (left, right) -> (true :: write_tree left) @ write_tree right
  | Leaf 255 -> (false :: to_bits 255) @ [ false ]
  | Leaf byte -> false :: to_bits byte

let write_block { size; crc; position; payload; _ } =
  let row = match position with Some row -> to_bytes 3 row | None -> [] in
  let body =
    match payload with
    | Coded (tree, bits) -> row @ pack (write_tree tree) @ (padding bits :: pack bits)
    | Plain bytes -> row @ bytes
  in
  to_bytes 3 size @ to_bytes 3 (List.length body) @ to_bytes 4 crc @ body

let magic = List.map Char.code [ 'F'; 'H'; 'Z' ]

(* A file of version 1, for blocks that went through all three stages. *)
let write blocks =
  magic @ [ 1; 7 ]
  @ List.concat_map write_block blocks
  @ to_bytes 3 0
  @ to_bytes 4 (crc_of_crcs blocks)

(* Reading: each function returns what it read, and what is left *)

let rec read_tree = function
  | true :: children ->
      let left, after_left = read_tree children in
      let right, rest = read_tree after_left in
      (Node (left, right), rest)
  | leaf -> (
      let spelling, rest = split 9 leaf in
      match (of_bits spelling, rest) with
      | 255, false :: rest -> (Leaf 255, rest)
      | 255, _ -> damaged "a tree has a leaf that is no byte"
      | byte, _ -> (Leaf byte, rest))

let read_codes bytes =
  let tree, after_tree = read_tree (List.concat_map to_bits bytes) in
  let _, aligned = split (List.length after_tree mod 8) after_tree in
  let count, padded = split 8 aligned in
  if of_bits count > 7 then damaged "the codes end in more than 7 zeros"
  else (tree, fst (split (List.length padded - of_bits count) padded))

let read_block stages size bytes =
  let ran stage = stages land stage <> 0 in
  let body_size, bytes = read_number 3 bytes in
  let crc, bytes = read_number 4 bytes in
  if body_size > (2 * size) + 1024 then damaged "a block claims an impossible size"
  else
    let body, rest = split body_size bytes in
    let row, codes = read_number (if ran 1 then 3 else 0) body in
    let position = if ran 1 then Some row else None in
    let payload = if ran 4 then Coded (read_codes codes) else Plain codes in
    ({ size; crc; position; moved = ran 2; payload }, rest)

(* The blocks of as many files as stand end to end, if they hold at most [limit] bytes. *)
let read limit bytes =
  let rec file earlier room bytes =
    match split 5 bytes with
    | [ f; h; z; _; _ ], _ when [ f; h; z ] <> magic -> raise (Refused "it is no .fhz file")
    | [ _; _; _; 1; stages ], rest when stages < 8 -> blocks earlier stages [] room rest
    | _ -> raise (Refused "it is damaged, or of a later version than 1")
  and blocks earlier stages so_far room bytes =
    match read_number 3 bytes with
    | 0, end_mark ->
        let crc, rest = read_number 4 end_mark in
        if crc <> crc_of_crcs (List.rev so_far) then damaged "the end mark does not match"
        else if rest = [] then List.rev (so_far @ earlier)
        else file (so_far @ earlier) room rest
    | size, _ when size > room ->
        raise (Refused (Printf.sprintf "it holds more than %d bytes, the limit; use fhuff" limit))
    | size, rest ->
        let block, rest = read_block stages size rest in
        blocks earlier stages (block :: so_far) (room - size) rest
  in
  file [] limit bytes
