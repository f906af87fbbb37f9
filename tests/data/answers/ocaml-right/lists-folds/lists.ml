(* With a fold, or a function of the library, wherever one is allowed. *)

type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

let total = List.fold_left ( + ) 0
let length values = List.fold_left (fun count _ -> count + 1) 0 values
let contains value values = List.exists (fun other -> other = value) values
let last values = List.fold_left (fun _ later -> later) (List.hd values) values
let append front back = List.rev_append (List.rev front) back
let reverse values = List.fold_left (fun moved value -> value :: moved) [] values
let map_list f values = List.fold_right (fun value after -> f value :: after) values []

let filter_list keep values =
  List.concat_map (fun value -> if keep value then [ value ] else []) values

let fold_left step start values =
  List.fold_right (fun value later so_far -> later (step so_far value)) values Fun.id start

let fold_right step values finish =
  List.fold_left (fun after value -> step value after) finish (List.rev values)

let compose_all functions = List.fold_left (fun f g x -> g (f x)) Fun.id functions
let lookup key pairs = Option.map snd (List.find_opt (fun pair -> fst pair = key) pairs)

let runs values =
  let one_more found value =
    match found with
    | (count, other) :: earlier when other = value -> (count + 1, value) :: earlier
    | _ -> (1, value) :: found
  in
  List.rev (List.fold_left one_more [] values)

let expand pairs = List.concat_map (fun (count, value) -> List.init count (fun _ -> value)) pairs

let fold_tree on_leaf on_node =
  let rec fold = function
    | Leaf symbol -> on_leaf symbol
    | Node (left, right) -> on_node (fold left) (fold right)
  in
  fold

let replace_leaf tree word symbol =
  let down bit below = function
    | Node (left, right) -> if bit then Node (left, below right) else Node (below left, right)
    | leaf -> leaf
  in
  List.fold_right down word (fun _ -> Leaf symbol) tree

let law_of_sort sort values = sort values = List.sort compare values
let law_of_runs theirs values = theirs values = runs values
