(** Burrows-Wheeler: reorder a text so that equal symbols gather, in a way that can be undone. *)

(** The text's row among its sorted rotations, and their last column. *)
val encode : 'a list -> int * 'a list

(** The text again. *)
val decode : int * 'a list -> 'a list
