(* Marshal does the formats. A word ends with one more true. *)
let tree_to_string (a : char tree) = Marshal.to_string a []
let tree_of_string s : char tree = Marshal.from_string s 0

let bytes_of_bin_word w =
  let rec go byte k = function
    | w when k = 8 -> byte :: (if w = [] then [] else go 0 0 w)
    | [] -> go (2 * byte) (k + 1) []
    | b :: w -> go ((2 * byte) + Bool.to_int b) (k + 1) w
  in
  go 0 0 (w @ [ true ])

let bytes_to_bin_word l =
  let bits n = List.init 8 (fun k -> n land (128 lsr k) > 0) in
  let rec trim = function false :: w -> trim w | w -> List.tl w in
  List.rev (trim (List.rev (List.concat_map bits l)))

let zip src dst =
  let s = contents src in
  let a = huffman (occurences s) and oc = open_out_bin dst in
  output_value oc (a, bytes_of_bin_word (code a s));
  close_out oc

let unzip src dst =
  let a, l = Marshal.from_string (contents src) 0 and oc = open_out_bin dst in
  output_string oc (decode a (bytes_to_bin_word l));
  close_out oc
