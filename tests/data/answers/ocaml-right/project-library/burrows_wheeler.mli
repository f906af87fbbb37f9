val encode : 'a list -> int * 'a list
val decode : int * 'a list -> 'a list
