type 'a huffmantree = Node of 'a huffmantree * 'a huffmantree | Leaf of 'a

let lighter (a, _) (b, _) = compare a b

let first_forest text =
  let step forest x =
    match forest with
    | (n, Leaf y) :: rest when x = y -> (n + 1, Leaf y) :: rest
    | _ -> (1, Leaf x) :: forest
  in
  List.sort lighter (List.fold_left step [] (List.sort compare text))

let join_first_two forest =
  match forest with
  | (a, s) :: (b, t) :: rest -> List.merge lighter rest [ (a + b, Node (t, s)) ]
  | _ -> assert false
