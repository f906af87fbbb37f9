(* Three stages that have the right types and do nothing, so that one stage can be tried alone.
   This file is given: it is not marked. *)

module Burrows_wheeler = struct
  let encode text = (1, text)
  let decode ((_ : int), last) = last
end

module Movetofront = struct
  let encode (code_of : 'a -> int) text = List.map code_of text
  let decode (symbol_of : int -> 'a) codes = List.map symbol_of codes
end

(* The "tree" is the whole text, and there are no bits. *)
module Huffman = struct
  type 'a huffmantree = 'a list

  let build_tree (text : 'a list) : 'a huffmantree = text
  let encode text : 'a huffmantree * bool list = (build_tree text, [])
  let decode ((tree, _) : 'a huffmantree * bool list) : 'a list = tree
end
