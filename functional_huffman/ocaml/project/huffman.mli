(** Huffman: the more frequent the symbol, the shorter its code. *)

(** What a tree is made of is up to huffman.ml. Only this name is fixed. *)
type 'a huffmantree

(** The tree that spells this text in the fewest bits. *)
val build_tree : 'a list -> 'a huffmantree

(** The text's tree, and the codes of its symbols end to end. *)
val encode : 'a list -> 'a huffmantree * bool list

(** The text again. *)
val decode : 'a huffmantree * bool list -> 'a list
