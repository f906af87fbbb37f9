(** Huffman: the more frequent the symbol, the shorter its code. *)

(** The course keeps this type abstract. We show it, so that a tree can be stored in a file. *)
type 'a huffmantree = Leaf of 'a | Node of 'a huffmantree * 'a huffmantree

(** A tree was asked for, and there is no symbol to put in it. *)
exception Empty_input

(** The bits do not fit the tree. *)
exception Code_error

(** The tree that spells this text in the fewest bits. *)
val build_tree : 'a list -> 'a huffmantree

(** Each symbol with its code, from the leftmost leaf to the rightmost. Left is [false]. *)
val create_alphabet : 'a huffmantree -> ('a * bool list) list

(** The text's tree, and the codes of its symbols end to end. *)
val encode : 'a list -> 'a huffmantree * bool list

(** The text again. *)
val decode : 'a huffmantree * bool list -> 'a list
