(* Counts steps per function. A step is an application or a loop iteration.

   Student code is compiled against an instrumented standard library. List, Map and Set are built
   from their installed sources; the rest uses the cost rules below. *)

(* True if a word of [source] is [name], even in a comment or a string. *)
let has_word source name =
  match Str.search_forward (Str.regexp ("\\b" ^ name ^ "\\b")) source 0 with
  | _ -> true
  | exception Not_found -> false

open Ast_helper

let parse_source = Fhuff_source.parse_file ""

(* The syntax tree of a function differs between OCaml versions. Its printed form does not. *)
let is_function e =
  let text = Format.asprintf "%a" Pprintast.expression e in
  List.exists (fun prefix -> String.starts_with ~prefix text) [ "fun "; "function"; "fun\n" ]

(* Charges each step to the enclosing top-level binding. [library_module] is "" for student code,
   where local functions are also counted separately. *)
let add_step_counters ~library_module items =
  let current_name = ref library_module and depth = ref 0 in
  let path = Parse.longident (Lexing.from_string "Fhuff_runtime.add_unit_cost") in
  let counter = Exp.ident (Location.mknoloc path) in
  let open Ast_mapper in
  let value_binding self (binding : Parsetree.value_binding) =
    let rec bound_name (p : Parsetree.pattern) =
      match p.ppat_desc with
      | Ppat_var { txt; _ } -> txt
      | Ppat_constraint (p, _) -> bound_name p
      | _ -> ""
    in
    let outer_name = !current_name and name = bound_name binding.pvb_pat in
    if name <> "" && (!depth = 0 || (library_module = "" && is_function binding.pvb_expr)) then
      current_name := if outer_name = "" then name else outer_name ^ "." ^ name;
    incr depth;
    let binding = default_mapper.value_binding self binding in
    decr depth;
    current_name := outer_name;
    binding
  in
  let expr self e =
    let e = default_mapper.expr self e in
    let prepend_step =
      Exp.sequence (Exp.apply counter [ (Nolabel, Exp.constant (Const.string !current_name)) ])
    in
    match e.pexp_desc with
    | Pexp_apply _ -> prepend_step e
    | Pexp_while (test, body) -> { e with pexp_desc = Pexp_while (test, prepend_step body) }
    | Pexp_for (i, first, last, direction, body) ->
        { e with pexp_desc = Pexp_for (i, first, last, direction, prepend_step body) }
    | _ -> e
  in
  let mapper = { default_mapper with value_binding; expr } in
  mapper.structure mapper items

let operator_cost_rules = {|
  open struct
    let add_cost = Fhuff_runtime.add_cost
    and add_comparison_cost = Fhuff_runtime.add_comparison_cost
    let charge_string name s = add_cost name (String.length s); s
  end
  let ( @ ) front back = add_cost "@" (List.length front); front @ back
  let ( ^ ) a b = add_cost "^" (String.length a + String.length b); a ^ b
  let compare a b = add_comparison_cost ~skip_shared:true a b; compare a b
  let ( = ) a b = add_comparison_cost ~skip_shared:false a b; a = b
  let ( <> ) a b = add_comparison_cost ~skip_shared:false a b; a <> b
  let ( < ) a b = add_comparison_cost ~skip_shared:false a b; a < b
  let ( > ) a b = add_comparison_cost ~skip_shared:false a b; a > b
  let ( <= ) a b = add_comparison_cost ~skip_shared:false a b; a <= b
  let ( >= ) a b = add_comparison_cost ~skip_shared:false a b; a >= b
  let min a b = if a <= b then a else b
  let max a b = if a >= b then a else b
|}

let library_cost_rules = {|
  let output_string channel s = output_string channel (charge_string "output_string" s)
  let really_input_string channel n =
    charge_string "really_input_string" (really_input_string channel n)
  module String = struct
    include String
    open struct let charge_length = charge_string "String" end
    let make n c = charge_length (make n c) and init n f = charge_length (init n f)
    let sub s a n = charge_length (sub s a n) and map f s = charge_length (map f s)
    let concat separator parts =
      add_cost "String" (Stdlib.List.length parts); charge_length (concat separator parts)
    let iter f s = iter f (charge_length s) and iteri f s = iteri f (charge_length s)
    let fold_left f x s = fold_left f x (charge_length s)
    and fold_right f s x = fold_right f (charge_length s) x
    let split_on_char c s = split_on_char c (charge_length s)
    let to_seq s = Seq.map (fun c -> add_cost "String" 1; c) (to_seq s)
    and of_seq q = charge_length (of_seq q)
    let index_opt s c =
      let position = index_opt s c in
      add_cost "String" (Option.value position ~default:(length s)); position
    let index s c = ignore (index_opt s c); index s c
    let contains s c = Option.is_some (index_opt s c)
  end
  module Array = struct
    include Array
    open struct let charge_length a = add_cost "Array" (length a); a end
    let make n x = charge_length (make n x) and init n f = charge_length (init n f)
    let of_list l = charge_length (of_list l) and to_list a = to_list (charge_length a)
    let sub a i n = charge_length (sub a i n) and append a b = charge_length (append a b)
    and copy a = charge_length (copy a)
    let map f a = charge_length (map f a) and iter f a = iter f (charge_length a)
    and iteri f a = iteri f (charge_length a)
    let fold_left f x a = fold_left f x (charge_length a)
  end
  module Buffer = struct
    include Buffer
    let add_string b s = add_string b (charge_string "Buffer" s)
    and contents b = charge_string "Buffer" (contents b)
  end
|}

(* The standard versions switch algorithm at a few hundred items, which would distort the counts. *)
let list_overrides = {|
  let of_seq values = rev (Seq.fold_left (fun acc x -> cons x acc) [] values)
  let init n f =
    let rec init_from i acc = if i >= n then rev acc else init_from (i + 1) (f i :: acc) in
    if n < 0 then invalid_arg "List.init" else init_from 0 []
|}

(* [signature] is the module's standard signature, which keeps its private helpers hidden. *)
let instrument_stdlib_module (name, signature) =
  let path = Filename.concat Config.standard_library (String.lowercase_ascii name ^ ".ml") in
  let channel = open_in_bin path in
  let source = really_input_string channel (in_channel_length channel) in
  close_in channel;
  let overrides = if name = "List" then list_overrides else "" in
  Fhuff_source.wrap_in_module ("Fhuff_" ^ name)
    (add_step_counters ~library_module:name (parse_source source @ parse_source overrides))
  :: parse_source (Printf.sprintf "module %s : %s = Fhuff_%s" name signature name)

(* Adds step counters to [items], and prepends the instrumented standard library. Map and Set are
   slow to compile, so each is left out unless one of the [sources] of [items] names it. *)
let instrument_project ~sources items =
  let with_functor_signature name key_type =
    ( name,
      Printf.sprintf
        "sig module type OrderedType = %s.OrderedType module type S = %s.S \
         module Make (O : OrderedType) : S with type %s = O.t end" name name key_type )
  in
  let list_module = ("List", "module type of struct include List end") in
  let functor_modules =
    List.filter
      (fun (name, _) -> List.exists (fun source -> has_word source name) sources)
      [ with_functor_signature "Map" "key"; with_functor_signature "Set" "elt" ]
  in
  let stdlib_modules = List.concat_map instrument_stdlib_module (list_module :: functor_modules) in
  (Fhuff_source.wrap_in_module "Fhuff_stdlib"
     (parse_source operator_cost_rules @ stdlib_modules @ parse_source library_cost_rules)
   :: parse_source
        "open Fhuff_stdlib module Stdlib = struct include Stdlib include Fhuff_stdlib end")
  @ add_step_counters ~library_module:"" items

(* Runs [thunk]. Returns how much of [max_steps] it used, and the step count of each function. *)
let profile_call ~max_steps thunk =
  Hashtbl.reset Fhuff_runtime.costs;
  ignore (thunk ());
  let rows =
    Hashtbl.fold (fun name (index, n) rows -> (index, name, !n) :: rows) Fhuff_runtime.costs []
  in
  ( max_steps - !Fhuff_runtime.steps_left,
    List.map (fun (_, name, n) -> (name, n)) (List.sort compare rows) )
