(* Postfix with numbers for a tree, and a file that begins with all 256 counts, on eight bytes each. *)
let rec tree_to_string = function
  | Leaf c -> string_of_int (Char.code c)
  | Node (g, d) -> String.concat " " [ tree_to_string g; tree_to_string d; "*" ]

let tree_of_string s =
  let push stack word =
    match (word, stack) with
    | "*", d :: g :: rest -> Node (g, d) :: rest
    | _ -> Leaf (Char.chr (int_of_string word)) :: stack
  in
  List.hd (List.fold_left push [] (String.split_on_char ' ' s))

let tree_for counts =
  huffman (List.filter (fun (n, _) -> n > 0) (List.mapi (fun i n -> (n, Char.chr i)) counts))

let zip src dst =
  let s = contents src and b = Buffer.create 16 in
  let counts = List.init 256 (fun i -> List.length (String.split_on_char (Char.chr i) s) - 1) in
  List.iter (fun n -> Buffer.add_int64_be b (Int64.of_int n)) counts;
  List.iter (Buffer.add_uint8 b) (bytes_of_bin_word (code (tree_for counts) s));
  let oc = open_out_bin dst in
  Buffer.output_buffer oc b;
  close_out oc

let unzip src dst =
  let s = Bytes.of_string (contents src) and oc = open_out_bin dst in
  let counts = List.init 256 (fun i -> Int64.to_int (Bytes.get_int64_be s (8 * i))) in
  let l = List.init (Bytes.length s - 2048) (fun i -> Bytes.get_uint8 s (2048 + i)) in
  output_string oc (decode (tree_for counts) (bytes_to_bin_word l));
  close_out oc
