(* Moving a symbol changes nothing: it makes a new function, which calls the old one once.
   A look-up therefore goes through every earlier move, and a text costs n * n, not n. *)

(* The table from symbols to codes, once the symbol whose code is [moved] is at the front. *)
let move_front_encode code_of moved =
  if moved = 0 then code_of
  else fun symbol ->
    let old = code_of symbol in
    if old > moved then old else if old = moved then 0 else old + 1

let rec encode code_of = function
  | [] -> []
  | symbol :: rest ->
      let code = code_of symbol in
      code :: encode (move_front_encode code_of code) rest

(* The table from codes to symbols, after the same move. *)
let move_front_decode symbol_of moved =
  if moved = 0 then symbol_of
  else fun code ->
    symbol_of (if code > moved then code else if code = 0 then moved else code - 1)

let rec decode symbol_of = function
  | [] -> []
  | code :: rest ->
      let symbol = symbol_of code in
      symbol :: decode (move_front_decode symbol_of code) rest
