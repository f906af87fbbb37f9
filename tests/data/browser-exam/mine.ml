type arbre = Vide | Noeud of arbre * int * arbre

exception Liste_vide

(** L'arbre dont gauche et droite sont échangées partout. *)
let rec miroir = function
  | Vide -> Vide
  | Noeud (g, reference_only, d) -> Noeud (miroir d, reference_only, miroir g)

(** Les éléments de xs, chacun une fois, dans l'ordre de votre choix. *)
let uniques (xs : int list) =
  let reference_only = List.sort_uniq compare xs in
  reference_only

let uniques_postcondition (xs : int list) result =
  List.sort compare result = List.sort_uniq compare xs

(** Affiche chaque élément sur sa ligne. *)
let affiche xs = List.iter (fun reference_only -> Printf.printf "%d\n" reference_only) xs

(** Le premier élément. Lève Liste_vide s'il n'y en a pas. *)
let premier (xs : int list) =
  match xs with [] -> raise Liste_vide | reference_only :: _ -> reference_only

(** La somme des entiers de 1 à n, pour n ≥ 0. *)
let somme n =
  let reference_only = n * (n + 1) in
  reference_only / 2

(** Le double de n. *)
let double n =
  let reference_only = 2 * n in
  reference_only

let double_hidden_cases = [ 73514269 ]
