(* Huffman. Chaque arbre porte son poids ; le plus lourd va à gauche. *)

type 'a huffmantree =
    Rien
  | Lettre of int * 'a
  | Branche of int * 'a huffmantree * 'a huffmantree;;

let poids arbre =
  match arbre with
    Rien -> 0
  | Lettre (p, _) -> p
  | Branche (p, _, _) -> p;;

let rec ajouter x foret =
  match foret with
    [] -> [Lettre (1, x)]
  | Lettre (p, y) :: autres when x = y -> Lettre (p + 1, y) :: autres
  | arbre :: autres -> arbre :: ajouter x autres;;

(* l'arbre le plus léger, et les autres *)
let rec extraire foret =
  match foret with
    [] -> (Rien, [])
  | [arbre] -> (arbre, [])
  | arbre :: suite ->
      let (leger, autres) = extraire suite in
      if poids arbre <= poids leger then (arbre, suite) else (leger, arbre :: autres);;

let rec reduire foret =
  let (leger, reste) = extraire foret in
  if reste = [] then leger
  else
    let (lourd, autres) = extraire reste in
    reduire (Branche (poids leger + poids lourd, lourd, leger) :: autres);;

let build_tree mot = reduire (List.fold_right ajouter mot []);;

let rec dictionnaire chemin arbre =
  match arbre with
    Rien -> []
  | Lettre (_, x) -> [(chemin, x)]
  | Branche (_, g, d) -> dictionnaire (chemin @ [false]) g @ dictionnaire (chemin @ [true]) d;;

let encode mot =
  let arbre = build_tree mot in
  let traduire x = fst (List.find (fun (_, y) -> y = x) (dictionnaire [] arbre)) in
  (arbre, List.flatten (List.map traduire mot));;

(* on allonge un préfixe jusqu'à le trouver dans le dictionnaire ; le poids dit quand s'arrêter *)
let decode (arbre, bits) =
  let dico = dictionnaire [] arbre in
  let rec lire combien prefixe reste =
    if combien = 0 then []
    else if List.mem_assoc prefixe dico then List.assoc prefixe dico :: lire (combien - 1) [] reste
    else match reste with
        [] -> failwith "il manque des bits"
      | b :: suite -> lire combien (prefixe @ [b]) suite
  in lire (poids arbre) [] bits;;
