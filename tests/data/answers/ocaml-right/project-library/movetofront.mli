val encode : ('a -> int) -> 'a list -> int list
val decode : (int -> 'a) -> int list -> 'a list
