exception Position_error of int

(* Merge sort. [before a b] is true if a comes before b. *)

(* Deal the values into two hands, like cards. *)
let rec cut = function
  | [] -> ([], [])
  | first :: rest ->
      let left, right = cut rest in
      (first :: right, left)

(* One sorted list from two. *)
let rec merge before left right =
  match (left, right) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys ->
      if before y x then y :: merge before left ys else x :: merge before xs right

let rec sort before values =
  match cut values with
  | left, [] -> left
  | left, right -> merge before (sort before left) (sort before right)

(* Encoding *)

(* The text shifted by one, by two, and so on round to itself. *)
let create_seq text =
  let rec shift times row =
    match row with
    | first :: rest when times > 0 ->
        let next = rest @ [ first ] in
        next :: shift (times - 1) next
    | _ -> []
  in
  shift (List.length text) text

(* The first row that equals the text, counted from 1; 0 if there is none. *)
let find_pos text rows =
  let rec from number = function
    | [] -> 0
    | row :: rest -> if row = text then number else from (number + 1) rest
  in
  from 1 rows

(* The last symbol of each row. *)
let last_char rows =
  let rec last = function
    | [] -> invalid_arg "a row is never empty"
    | [ symbol ] -> symbol
    | _ :: rest -> last rest
  in
  List.map last rows

(* Sort the rotations, find the input, take the last column. *)
let encode text =
  let rows = sort ( < ) (create_seq text) in
  (find_pos text rows, last_char rows)

(* Decoding by occurrences *)

(* Each symbol of the first column, with the row of the last column that it came from.
   One sort finds all the hops that the course's functions below search for one by one. *)
let first_column last = sort ( < ) (List.mapi (fun above symbol -> (symbol, above + 1)) last)

(* The symbol of a column in a row. *)
let get_car row column = List.nth column (row - 1)

(* That symbol, and which of its kind it is. *)
let get_couple row column =
  let symbol = get_car row column in
  let so_far = List.filteri (fun above other -> above < row && other = symbol) column in
  (symbol, List.length so_far)

(* The row of the k-th of a kind. *)
let rec find_oc (symbol, k) = function
  | [] -> raise Not_found
  | first :: _ when first = symbol && k = 1 -> 1
  | first :: rest -> 1 + find_oc (symbol, if first = symbol then k - 1 else k) rest

(* Count the hops. A repeated pattern comes back to its start early, and must go round again. *)
let rec recompose hops row first last =
  if hops = 0 then []
  else
    let symbol, k = get_couple row first in
    symbol :: recompose (hops - 1) (find_oc (symbol, k) last) first last

let decode (position, last) =
  let length = List.length last in
  if position < min 1 length || position > length then raise (Position_error position)
  else recompose length position (sort ( < ) last) last
