(* Move to front. On garde les codes déjà émis, le plus récent en tête,
   et on rejoue tous les déplacements pour chaque symbole. *)

let rec avancer passe rang =
  match passe with
    [] -> rang
  | k :: avant ->
      let r = avancer avant rang in
      if r = k then 0 else if r < k then r + 1 else r;;

let rec reculer passe rang =
  match passe with
    [] -> rang
  | k :: avant ->
      if rang = 0 then reculer avant k
      else if rang <= k then reculer avant (rang - 1)
      else reculer avant rang;;

let encode f mot =
  let rec boucle passe reste =
    match reste with
      [] -> List.rev passe
    | x :: suite -> boucle (avancer passe (f x) :: passe) suite
  in boucle [] mot;;

let decode g codes =
  let rec boucle passe reste resultat =
    match reste with
      [] -> resultat
    | k :: suite -> boucle (k :: passe) suite (resultat @ [g (reculer passe k)])
  in boucle [] codes [];;

encode Char.code ['a'; 'e'; 'e'; 'e'; 'e'; 'a'];;
