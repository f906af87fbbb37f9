type 'a huffmantree = Vide | Leaf of 'a | Node of 'a huffmantree * 'a huffmantree

let rec insere (p, a) foret =
  match foret with
  | [] -> [ (p, a) ]
  | (q, b) :: reste -> if p <= q then (p, a) :: foret else (q, b) :: insere (p, a) reste

let rec first_forest l =
  match l with
  | [] -> []
  | x :: _ ->
      let pareils, autres = List.partition (fun y -> y = x) l in
      insere (List.length pareils, Leaf x) (first_forest autres)

let join_first_two foret =
  let p, a = List.hd foret and q, b = List.nth foret 1 in
  insere (p + q, Node (a, b)) (List.tl (List.tl foret))
