type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree

(* 1. total *)

let rec total = function
  | [] -> 0
  | first :: rest -> first + total rest

(* 2. length *)

let rec length = function
  | [] -> 0
  | _ :: rest -> 1 + length rest

(* 3. contains *)

let rec contains value = function
  | [] -> false
  | first :: rest -> first = value || contains value rest

(* 4. last *)

let rec last = function
  | [] -> failwith "the empty list has no last value"
  | [ only ] -> only
  | _ :: rest -> last rest

(* 5. append *)

let rec append front back =
  match front with
  | [] -> back
  | first :: rest -> first :: append rest back

(* 6. reverse *)

let reverse values =
  let rec onto moved = function
    | [] -> moved
    | first :: rest -> onto (first :: moved) rest
  in
  onto [] values

(* 7. map_list *)

let rec map_list f = function
  | [] -> []
  | first :: rest -> f first :: map_list f rest

(* 8. filter_list *)

let rec filter_list keep = function
  | [] -> []
  | first :: rest ->
      let kept = filter_list keep rest in
      if keep first then first :: kept else kept

(* 9. fold_left *)

let rec fold_left step start = function
  | [] -> start
  | first :: rest -> fold_left step (step start first) rest

(* 10. fold_right *)

let rec fold_right step values finish =
  match values with
  | [] -> finish
  | first :: rest -> step first (fold_right step rest finish)

(* 11. compose_all *)

let compose_all functions value = fold_left (fun so_far f -> f so_far) value functions

(* 12. lookup *)

let rec lookup key = function
  | [] -> None
  | (other, value) :: rest -> if other = key then Some value else lookup key rest

(* 13. runs *)

let rec runs = function
  | [] -> []
  | first :: rest -> (
      match runs rest with
      | (count, value) :: others when value = first -> (count + 1, value) :: others
      | later -> (1, first) :: later)

(* 14. expand *)

let rec expand = function
  | [] -> []
  | (count, value) :: rest ->
      if count > 0 then value :: expand ((count - 1, value) :: rest) else expand rest

(* 15. fold_tree *)

let rec fold_tree on_leaf on_node = function
  | Leaf symbol -> on_leaf symbol
  | Node (left, right) -> on_node (fold_tree on_leaf on_node left) (fold_tree on_leaf on_node right)

(* 16. replace_leaf *)

let rec replace_leaf tree word symbol =
  match (tree, word) with
  | Leaf _, [] -> Leaf symbol
  | Node (left, right), false :: rest -> Node (replace_leaf left rest symbol, right)
  | Node (left, right), true :: rest -> Node (left, replace_leaf right rest symbol)
  | _ -> failwith "the word does not end at a leaf"

(* 17. law_of_sort *)

let law_of_sort sort values =
  let sorted = sort values in
  let rec is_in_order = function
    | first :: (next :: _ as rest) -> first <= next && is_in_order rest
    | _ -> true
  in
  let copies value list = List.length (List.filter (( = ) value) list) in
  let is_kept value = copies value sorted = copies value values in
  is_in_order sorted && List.for_all is_kept (values @ sorted)

(* 18. law_of_runs *)

let law_of_runs runs values =
  let pairs = runs values in
  let rec are_apart = function
    | (_, value) :: ((_, next) :: _ as rest) -> value <> next && are_apart rest
    | _ -> true
  in
  List.for_all (fun (count, _) -> count > 0) pairs && are_apart pairs && expand pairs = values
