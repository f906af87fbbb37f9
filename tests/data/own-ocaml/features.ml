type arbre = Vide | Noeud of arbre * int * arbre (* | Brouillon of int *)
type vecteur = { dx : float; dy : float }

exception Absent

(** La somme des entiers de 1 à n, pour n ≥ 0. *)
(* let rec old_draft n = n * (n + 1) / 2 *)
let rec sum' n = if n <= 0 then 0 else n + sum' (n - 1)

let sum'_hidden_cases = [ 4321 ]
let _ = assert (sum' 3 = 6);;
print_int (sum' 4);;
let unused = List.init 1_000_000 (fun i -> i * i)

(** Si les parenthèses du mot sont équilibrées. *)
let equilibre mot =
  let rec secret_scan i profondeur =
    if i = String.length mot then profondeur = 0
    else if mot.[i] = '(' then secret_scan (i + 1) (profondeur + 1)
    else if mot.[i] = ')' then profondeur > 0 && secret_scan (i + 1) (profondeur - 1)
    else secret_scan (i + 1) profondeur
  in
  secret_scan 0 0

(** Si l'arbre est un arbre binaire de recherche. *)
let est_abr arbre =
  let rec entre bas haut = function
    | Vide -> true
    | Noeud (g, v, d) -> bas < v && v < haut && entre bas v g && entre v haut d
  in
  entre min_int max_int arbre

(** Échange les cases i et j. *)
let echange t i j = let x = t.(i) in t.(i) <- t.(j); t.(j) <- x

(** Affiche chaque élément sur une ligne. *)
let affiche l = List.iter (Printf.printf "n° %d\n") l

(** La norme, en pétamètres. *)
let norme v = sqrt ((v.dx *. v.dx) +. (v.dy *. v.dy)) *. 1e-15

(** Le premier élément qui satisfait p. Lève Absent s'il n'y en a pas. *)
let rec trouve p = function [] -> raise Absent | x :: r -> if p x then x else trouve p r

(** Le dernier élément. Échoue sur la liste vide. *)
let rec dernier = function [] -> failwith "vide" | [ x ] -> x | _ :: r -> dernier r

(** Le quotient, arrondi vers le bas. *)
let quotient a b = if a mod b < 0 then (a / b) - 1 else a / b

let quotient_precondition _ b = b > 0

(** Les éléments de l, chacun une fois, dans l'ordre de votre choix. *)
let rec uniques : int list -> int list = function
  | [] -> []
  | x :: r -> if List.mem x r then uniques r else x :: uniques r

let trie l = List.sort compare l
let uniques_postcondition l result = trie result = List.sort_uniq compare l

(** Si n est pair. *)
let rec pair n = n = 0 || impair (n - 1)

and impair n = n <> 0 && pair (n - 1)

let pair = "a later definition"
