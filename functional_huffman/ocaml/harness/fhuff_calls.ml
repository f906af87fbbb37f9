(* Translates a type-checked project to the terms of call_graph.py, on which [rules.NAME] is
   checked. A variable is identified by the position of the pattern that binds it. *)

open Typedtree

type term =
  | Name of int * int * string * string  (** position, binder or -1, library file, and name *)
  | Call of term * term list
  | Function of int list * term  (** binders of the parameters, and body *)
  | Compound of term list * term list * term list * (int * term) list
      (** operands, results, discarded terms, and definitions *)

let get_position = Fhuff_source.position_of_location

(* Returns a function from a position in a pattern to the position of that pattern, or to -1. *)
let index_binders structure =
  let binders = Hashtbl.create 256 in
  let pat _ { pat_loc = loc; _ } =
    let start = get_position loc in
    for offset = 0 to loc.loc_end.pos_cnum - loc.loc_start.pos_cnum - 1 do
      Hashtbl.replace binders (start + offset) start
    done
  in
  let iterator = { Tast_iterator.default_iterator with pat } in
  iterator.structure iterator structure;
  fun position -> Option.value (Hashtbl.find_opt binders position) ~default:(-1)

(* The direct children of a node. The constructors that hold them differ between OCaml versions. *)
type children = {
  mutable expressions : expression list;
  mutable case_bodies : expression list;
  mutable bindings : value_binding list;
  mutable patterns : int list;  (** the position of each, or -1 unless it binds one variable *)
}

let list_children visit =
  let found = { expressions = []; case_bodies = []; bindings = []; patterns = [] } in
  let expr _ e = found.expressions <- e :: found.expressions in
  let pat _ p =
    let is_variable = List.length (pat_bound_idents p) = 1 in
    found.patterns <- (if is_variable then get_position p.pat_loc else -1) :: found.patterns
  in
  let case self c =
    pat self c.c_lhs;
    Option.iter (expr self) c.c_guard;
    found.case_bodies <- c.c_rhs :: found.case_bodies
  in
  let value_binding _ binding = found.bindings <- binding :: found.bindings in
  visit { Tast_iterator.default_iterator with expr; pat; case; value_binding };
  { found with expressions = List.rev found.expressions; patterns = List.rev found.patterns }

let is_constructor name e =
  match e.exp_desc with Texp_construct (_, { cstr_name; _ }, _) -> cstr_name = name | _ -> false

let has_unit_type e =
  Format.asprintf "%a" Printtyp.type_scheme (Ctype.expand_head e.exp_env e.exp_type) = "unit"

(* Merges nested compounds, so that a long list or sequence does not make a deep term. *)
let make_compound ?(discarded = []) ?(definitions = []) operands results =
  let add_operand term (o, r, d, b) =
    match term with
    | Compound (o', r', d', b') -> (o' @ r' @ o, r, d' @ d, b' @ b)
    | _ -> (term :: o, r, d, b)
  and add_result term (o, r, d, b) =
    match term with
    | Compound (o', r', d', b') -> (o' @ o, r' @ r, d' @ d, b' @ b)
    | _ -> (o, term :: r, d, b)
  in
  let with_results = List.fold_right add_result results ([], [], discarded, definitions) in
  let o, r, d, b = List.fold_right add_operand operands with_results in
  Compound (o, r, d, b)

let rec make_call callee arguments =
  match (callee, arguments) with
  | Name (_, -1, "stdlib.mli", "|>"), x :: f :: rest
  | Name (_, -1, "stdlib.mli", "@@"), f :: x :: rest ->
      make_call f (x :: rest)
  | Name (_, -1, "stdlib.mli", ("&&" | "||" | "&" | "or")), [ left; right ] ->
      make_compound [ callee; left ] [ right ]
  | Name (_, -1, "stdlib.mli", "ignore"), _ -> make_compound ~discarded:arguments [ callee ] []
  | Call (f, earlier), _ -> make_call f (earlier @ arguments)
  | _ -> Call (callee, arguments)

(* The [parameters] of a function of type [t], without the optional ones. *)
let rec drop_optional t parameters =
  match (Fhuff_types.(get_desc (follow_links t)), parameters) with
  | Tarrow (Optional _, _, result, _), _ :: rest -> drop_optional result rest
  | Tarrow (_, _, result, _), first :: rest -> first :: drop_optional result rest
  | _ -> parameters

let translate_structure structure find_binder =
  let make_name loc (value : Types.value_description) path =
    let definition = get_position value.val_loc in
    let file = Filename.basename value.val_loc.loc_start.pos_fname in
    let library_file = if definition < 0 then file else "" in
    Name (get_position loc, find_binder definition, library_file, Path.last path)
  in
  let rec translate e =
    let children = list_children (fun self -> Tast_iterator.default_iterator.expr self e) in
    let translate_all = List.map translate in
    let translate_others kept = translate_all (List.filter (( != ) kept) children.expressions) in
    let make_loop keyword =
      let loop = Name (get_position e.exp_loc, -1, "stdlib.mli", keyword) in
      make_compound (loop :: translate_all children.expressions) []
    in
    match (e.exp_desc, List.rev children.expressions) with
    | Texp_ident (path, _, value), _ -> make_name e.exp_loc value path
    | Texp_apply ({ exp_desc = Texp_ident (path, _, _); _ }, _), [ _; left; _ ]
      when List.exists
             (fun (operator, constant) -> Path.name path = operator && is_constructor constant left)
             [ ("Stdlib.&&", "false"); ("Stdlib.||", "true") ] ->
        translate left
    | Texp_apply (f, _), _ -> make_call (translate f) (translate_others f)
    | Texp_function _, reversed -> translate_function e children reversed
    | Texp_lazy body, _ -> Function ([], translate body)
    | Texp_ifthenelse (test, body, _), _ when is_constructor "true" test -> translate body
    | Texp_ifthenelse (test, _, other), _ when is_constructor "false" test ->
        make_compound [] (translate_all (Option.to_list other))
    | Texp_ifthenelse (test, _, _), _ -> make_compound [ translate test ] (translate_others test)
    | Texp_sequence (first, last), _ when not (has_unit_type first) ->
        make_compound ~discarded:[ translate first ] [] [ translate last ]
    | Texp_assert _, _ -> make_compound ~discarded:(translate_all children.expressions) [] []
    | (Texp_let _ | Texp_sequence _ | Texp_open _ | Texp_letmodule _ | Texp_letexception _),
      last :: _ ->
        let effects, values = List.partition (fun b -> has_unit_type b.vb_expr) children.bindings in
        make_compound ~definitions:(List.map translate_binding values)
          (translate_others last @ translate_all (List.map (fun b -> b.vb_expr) effects))
          [ translate last ]
    | Texp_for _, _ -> make_loop "for"
    | Texp_while _, _ -> make_loop "while"
    | Texp_letop { let_; ands; _ }, _ ->
        let translate_operator op = make_name op.bop_loc op.bop_op_val op.bop_op_path in
        let body = Function ([], make_compound [] (translate_all children.case_bodies)) in
        let operands = List.map translate_operator ands @ translate_all children.expressions in
        Call (translate_operator let_, [ make_compound operands []; body ])
    | _ -> make_compound (translate_all children.expressions) (translate_all children.case_bodies)
  (* Before OCaml 5.2, a function has one parameter, and its body is always a list of cases. *)
  and translate_function e children reversed =
    let operands, bodies =
      match (children.case_bodies, reversed) with
      | [], body :: defaults -> (defaults, [ body ])
      | bodies, guards -> (guards, bodies)
    in
    let parameter_count = List.length children.patterns - max 0 (List.length bodies - 1) in
    let parameters = List.filteri (fun index _ -> index < parameter_count) children.patterns in
    let required = drop_optional e.exp_type parameters in
    let make_body results = make_compound (List.map translate operands) results in
    match List.map translate bodies with
    | [ Function (inner, body) ] -> Function (required @ inner, make_body [ body ])
    | results -> Function (required, make_body results)
  and translate_binding binding =
    (find_binder (get_position binding.vb_pat.pat_loc), translate binding.vb_expr)
  in
  let children = list_children (fun self -> self.structure self structure) in
  make_compound ~definitions:(List.map translate_binding children.bindings) [] []

(* Returns the term of [items], and the binder of each of [positions]. *)
let translate_items items positions =
  let result = Obj.repr (Typemod.type_toplevel_phrase !Toploop.toplevel_env items) in
  let structure : structure = Obj.obj (Obj.field result 0) in
  let find_binder = index_binders structure in
  (translate_structure structure find_binder, List.map find_binder positions)
