(* Examen : les réponses. *)

type 'a arbre = Vide | Noeud of 'a arbre * 'a * 'a arbre
type point = { x : int; y : int }
type expr = Num of int | Neg of expr | Add of expr * expr | Let of { nom : string; dans : expr }
type secret = Zipper of int list * int list

exception Absent

(** L'arbre où « gauche » et "droite" sont échangées à chaque nœud (* partout *).
    @hint Que devient l'arbre vide ?
    @hint Échangez les deux appels. *)
let rec miroir = function Vide -> Vide | Noeud (g, v, d) -> Noeud (miroir d, v, miroir g)

(** La liste triée, sans ses répétitions. *)
let uniques (xs : int list) = List.sort_uniq compare xs
let uniques_cases = [ []; [ 1; 1; 2 ]; [ 0; 3; 3; 3 ] ]

(* La valeur de la première paire qui a cette clé. *)
(* Lève Absent s'il n'y en a pas. *)
let rec cherche cle = function
  | [] -> raise Absent
  | (k, v) :: reste -> if k = cle then v else cherche cle reste

(** Le n-ième nombre de Fibonacci. *)
let fib n =
  let rec avance n a b = if n = 0 then a else avance (n - 1) b (a + b) in
  avance n 0 1

let carre n = n * n

(** Le premier des points les plus loin de l'origine. *)
let plus_loin points =
  let norme p = carre p.x + carre p.y in
  let garde best p = match best with Some q when norme q >= norme p -> best | _ -> Some p in
  List.fold_left garde None points

(** La valeur d'une expression. *)
let rec valeur = function
  | Num n -> n
  | Neg e -> -valeur e
  | Add (a, b) -> valeur a + valeur b
  | Let { dans; _ } -> valeur dans

(** Si le mot se lit dans les deux sens. *)
let palindrome mot =
  let lettres = List.of_seq (String.to_seq mot) in
  lettres = List.rev lettres

(** La moyenne. *)
let moyenne xs = List.fold_left ( +. ) 0. xs /. float (List.length xs)
let moyenne_cases = [ [ 0.1; 0.2; 0.3 ]; [ -1.5 ]; [ 1e-3; 2. ] ]

(** Les premiers éléments, tant qu'ils plaisent à p. *)
let rec tant_que p = function v :: reste when p v -> v :: tant_que p reste | _ -> []
let tant_que_cases = [ ((fun n -> n < 3), [ 1; 2; 3; 1 ]); (( = ) 0, []); (( <> ) 0, [ 4; 5 ]) ]
