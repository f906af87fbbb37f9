type 'a huffmantree

val build_tree : 'a list -> 'a huffmantree
val encode : 'a list -> 'a huffmantree * bool list
val decode : 'a huffmantree * bool list -> 'a list
