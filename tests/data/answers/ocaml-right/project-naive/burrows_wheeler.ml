(* Transformée de Burrows-Wheeler. Ni Array ni ref : la matrice est une liste de lignes. *)

let rec placer ligne matrice =
  match matrice with
    [] -> [ligne]
  | premiere :: autres ->
      if premiere < ligne then premiere :: placer ligne autres else ligne :: matrice;;

let rec trier matrice =
  match matrice with
    [] -> []
  | ligne :: autres -> placer ligne (trier autres);;

(* toutes les façons de couper le mot en deux, les morceaux étant échangés *)
let rec rotations debut fin =
  match fin with
    [] -> []
  | x :: suite -> (fin @ debut) :: rotations (debut @ [x]) suite;;

(* numéro de la dernière ligne égale au mot, à partir de 1 *)
let rec numero mot matrice =
  match matrice with
    [] -> 0
  | ligne :: autres -> if ligne <= mot then 1 + numero mot autres else 0;;

let encode mot =
  let matrice = trier (rotations [] mot) in
  (numero mot matrice, List.map (fun ligne -> List.hd (List.rev ligne)) matrice);;

assert (encode ['T'; 'E'; 'X'; 'T'; 'E'] = (4, ['T'; 'T'; 'X'; 'E'; 'E']));;

(* on colle la colonne devant les lignes et on trie, jusqu'à ce que la matrice soit carrée *)
let rec reconstruire colonne matrice =
  if List.length (List.hd matrice) = List.length colonne then matrice
  else reconstruire colonne (trier (List.map2 (fun x ligne -> x :: ligne) colonne matrice));;

let decode (position, colonne) =
  if colonne = [] then []
  else List.nth (reconstruire colonne (List.map (fun _ -> []) colonne)) (position - 1);;
