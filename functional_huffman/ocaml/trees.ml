type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

(* 1. three_trees *)

let three_trees () =
  ( Leaf 'a',
    Node (Leaf 't', Node (Leaf 'x', Leaf 'e')),
    Node (Node (Node (Leaf 'a', Leaf 'e'), Leaf 'n'), Leaf 't') )

(* 2. count_nodes *)

let rec nodes = function
  | Leaf _ -> 0
  | Node (left, right) -> 1 + nodes left + nodes right

(* 3. height *)

let rec height = function
  | Leaf _ -> 0
  | Node (left, right) -> 1 + max (height left) (height right)

(* 4. largest *)

let rec max_tree = function
  | Leaf symbol -> symbol
  | Node (left, right) -> max (max_tree left) (max_tree right)

(* 5. subtree *)

let rec sub_tree tree word =
  match (tree, word) with
  | _, [] -> tree
  | Leaf _, _ -> failwith "the word goes on below a leaf"
  | Node (left, right), bit :: rest -> sub_tree (if bit then right else left) rest

(* 6. read_symbol *)

let rec read tree word =
  match (tree, word) with
  | Leaf symbol, _ -> (symbol, word)
  | Node _, [] -> failwith "the bits end in the middle of a code"
  | Node (left, right), bit :: rest -> read (if bit then right else left) rest

(* 7. decode *)

let decode tree word =
  let rec spell so_far word =
    match (tree, word) with
    | _, [] -> List.rev so_far
    | Leaf symbol, false :: unread -> spell (symbol :: so_far) unread
    | Leaf _, true :: _ -> failwith "a lone leaf has the one code 0"
    | Node _, _ ->
        let symbol, unread = read tree word in
        spell (symbol :: so_far) unread
  in
  String.of_seq (List.to_seq (spell [] word))

(* 8. tentant_forests *)

let tentant_forests () =
  let ae = Node (Leaf 'a', Leaf 'e') in
  [
    [ (1, Leaf 'a'); (1, Leaf 'e'); (2, Leaf 'n'); (3, Leaf 't') ];
    [ (2, Leaf 'n'); (2, ae); (3, Leaf 't') ];
    [ (3, Leaf 't'); (4, Node (Leaf 'n', ae)) ];
    [ (7, Node (Leaf 't', Node (Leaf 'n', ae))) ];
  ]

(* 9. insert *)

let rec insert value = function
  | first :: rest when first < value -> first :: insert value rest
  | values -> value :: values

(* 10. join_all *)

let rec merge : (int * char tree) list -> char tree = function
  | [] -> failwith "the forest is empty"
  | [ (_, tree) ] -> tree
  | (a, left) :: (b, right) :: rest -> merge (insert (a + b, Node (left, right)) rest)

(* 11. tree_from_counts *)

let huffman counts =
  let plant forest (count, symbol) = insert (count, Leaf symbol) forest in
  merge (List.fold_left plant [] counts)

(* 12. count_symbols *)

let occurences text =
  let rec one_more counts symbol =
    match counts with
    | [] -> [ (1, symbol) ]
    | (count, other) :: rest when other = symbol -> (count + 1, other) :: rest
    | first :: rest -> first :: one_more rest symbol
  in
  Seq.fold_left one_more [] (String.to_seq text)

(* 13. code_table *)

let extract (tree : char tree) =
  let rec below way_up = function
    | Leaf symbol -> [ (symbol, List.rev way_up) ]
    | Node (left, right) -> below (false :: way_up) left @ below (true :: way_up) right
  in
  match tree with
  (* The way to a lone leaf is empty, and with an empty code "a" and "aaa" would look alike. *)
  | Leaf symbol -> [ (symbol, [ false ]) ]
  | Node _ -> below [] tree

(* 14. encode *)

let code tree text =
  let table = extract tree in
  List.concat_map (fun symbol -> List.assoc symbol table) (List.of_seq (String.to_seq text))

(* 15. tree_to_string *)

let rec tree_to_string = function
  | Leaf symbol -> "l" ^ String.make 1 symbol
  | Node (left, right) -> "n" ^ tree_to_string left ^ tree_to_string right

(* 16. tree_of_string *)

let tree_of_string text =
  (* The tree at the front of the characters, and those that come after it. *)
  let rec first_tree = function
    | 'l' :: symbol :: rest -> (Leaf symbol, rest)
    | 'n' :: children ->
        let left, after_left = first_tree children in
        let right, rest = first_tree after_left in
        (Node (left, right), rest)
    | _ -> failwith "a tree is n and two trees, or l and a symbol"
  in
  match first_tree (List.of_seq (String.to_seq text)) with
  | tree, [] -> tree
  | _ -> failwith "the string goes on after its tree"

(* 17. word_to_bytes *)

let bytes_of_bin_word word =
  (* [byte] is the number that the last [count] bits spell. *)
  let rec pack full byte count = function
    | bits when count = 8 -> pack (byte :: full) 0 0 bits
    | bit :: rest -> pack full ((2 * byte) + Bool.to_int bit) (count + 1) rest
    | [] -> count :: List.rev (byte :: full)
  in
  pack [] 0 0 word

(* 18. bytes_to_word *)

let bytes_to_bin_word bytes =
  let low_bits count byte = List.init count (fun k -> (byte lsr (count - 1 - k)) land 1 = 1) in
  match bytes with
  | spare :: first :: others when spare < 8 ->
      let rec unpack so_far byte = function
        | next :: rest -> unpack (List.rev_append (low_bits 8 byte) so_far) next rest
        | [] when byte lsr spare = 0 -> List.rev_append so_far (low_bits spare byte)
        | [] -> failwith "the last byte has too many bits"
      in
      unpack [] first others
  | _ -> failwith "a word needs a first byte below 8, and a last byte"

(* 19. zip_file *)

let zip source target =
  let input = open_in_bin source in
  let text = really_input_string input (in_channel_length input) in
  close_in input;
  (* The lab's own unzip needs two leaves, so bytes that do not occur make up the number. *)
  let counts =
    match occurences text with
    | [] -> [ (0, '\000'); (0, '\001') ]
    | [ (count, symbol) ] -> [ (count, symbol); (0, if symbol = '\000' then '\001' else '\000') ]
    | counts -> counts
  in
  let tree = huffman counts in
  let spelling = tree_to_string tree and bytes = bytes_of_bin_word (code tree text) in
  let output = open_out_bin target in
  output_binary_int output (String.length spelling);
  output_string output spelling;
  List.iter (output_byte output) bytes;
  close_out output

(* 20. unzip_file *)

let unzip source target =
  let input = open_in_bin source in
  let spelling = really_input_string input (input_binary_int input) in
  let rest = really_input_string input (in_channel_length input - pos_in input) in
  close_in input;
  let word = bytes_to_bin_word (List.of_seq (Seq.map Char.code (String.to_seq rest))) in
  let text =
    match tree_of_string spelling with
    | Leaf _ -> failwith "the tree is a lone leaf: the length of the text is lost"
    | tree -> decode tree word
  in
  let output = open_out_bin target in
  output_string output text;
  close_out output
