(** Move-to-front: a symbol seen lately gets a small code. The table is a function. *)

(** The code of each symbol, given the first table from symbols to codes. *)
val encode : ('a -> int) -> 'a list -> int list

(** The symbol of each code, given the first table from codes to symbols. *)
val decode : (int -> 'a) -> int list -> 'a list
