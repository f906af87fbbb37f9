(** Burrows-Wheeler: reorder a text so that equal symbols gather, in a way that can be undone. *)

(** The position names no row. *)
exception Position_error of int

(** The text's row among its sorted rotations, counted from 1, and their last column.
    The empty text gives [(0, [])]. The matrix is written out, so n symbols take n * n cells. *)
val encode : 'a list -> int * 'a list

(** The text again, by occurrences. *)
val decode : int * 'a list -> 'a list
