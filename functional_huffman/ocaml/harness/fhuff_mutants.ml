(* Instruments a teacher's reference solutions. Each branch reports that it was entered, and each
   mutant is compiled in behind a switch, so that one compilation serves all of them. *)

open Ast_helper
open Parsetree
module Source = Fhuff_source
module T = Fhuff_types

type branch = { position : int; keyword : string; only_raises : bool; is_in_local_function : bool }

(* The branches, and the position of each mutant, in descending order of index. *)
let branches : branch list ref = ref []
let mutant_positions : int list ref = ref []

(* The functions of a group have the same type wherever one of them is well typed. *)
let operator_groups =
  List.map (String.split_on_char ' ')
    [ "< <= > >= = <>"; "+ - *"; "/ mod"; "+. -. *. /."; "lsl lsr"; "land lor lxor"; "&& ||";
      "min max"; "succ pred"; "incr decr"; "floor ceil"; "List.exists List.for_all";
      "Array.exists Array.for_all"; "List.map List.rev_map"; "List.sort List.sort_uniq";
      "List.append List.rev_append"; "print_string print_endline" ]

let parse_expression source = Parse.expression (Lexing.from_string source)
let apply_source source e = Exp.apply (parse_expression source) [ (Nolabel, e) ]
let get_span (loc : Location.t) = (Source.position_of_location loc, loc.loc_end.pos_cnum)

let get_identifier e =
  match e.pexp_desc with
  | Pexp_ident { txt; _ } -> String.concat "." (Longident.flatten txt)
  | _ -> ""

let is_raise e =
  match e.pexp_desc with
  | Pexp_apply (f, _) -> List.mem (get_identifier f) [ "raise"; "failwith"; "invalid_arg" ]
  | Pexp_assert { pexp_desc = Pexp_construct _; _ } | Pexp_unreachable -> true
  | _ -> false

(* The direct subexpressions of [e]. The arguments of a constructor count separately. *)
let rec list_operands e =
  match e.pexp_desc with
  | Pexp_apply (_, arguments) -> List.map snd arguments
  | Pexp_construct (_, Some ({ pexp_desc = Pexp_tuple _; _ } as tuple)) -> list_operands tuple
  | Pexp_construct (_, Some argument) -> [ argument ]
  | Pexp_tuple _ | Pexp_sequence _ ->
      let operands = ref [] in
      let expr _ operand = operands := operand :: !operands in
      Ast_iterator.default_iterator.expr { Ast_iterator.default_iterator with expr } e;
      !operands
  | _ -> []

let swap_operands e a b =
  let expr self x =
    if x == a then b else if x == b then a else Ast_mapper.default_mapper.expr self x
  in
  expr { Ast_mapper.default_mapper with expr } e

let has_function_type (e : Typedtree.expression) =
  match T.get_desc (T.follow_links (Ctype.expand_head e.exp_env (T.follow_links e.exp_type))) with
  | Tarrow _ -> true
  | _ -> false

(* Returns the mutants of [e], which all have its type. [find_typed] returns the typed form of an
   expression, and [local_names] are the variables of the enclosing top-level binding. *)
let list_replacements find_typed local_names e (typed : Typedtree.expression) =
  let is_equal a b = Ctype.is_equal typed.exp_env false [ a ] [ b ] in
  let has_type t x =
    match find_typed x with Some (x : Typedtree.expression) -> is_equal t x.exp_type | None -> false
  in
  let replace_operator f =
    let name = get_identifier f in
    match (List.find_opt (List.mem name) operator_groups, find_typed f) with
    | Some group, Some { exp_desc = Texp_ident (_, _, value); _ }
      when Source.position_of_location value.val_loc < 0 ->
        let qualify n = "Stdlib." ^ if String.length n > 5 then n else "( " ^ n ^ " )" in
        let parse_operator n = parse_expression (qualify n) in
        List.map parse_operator (List.filter (( <> ) name) group)
    | _ -> []
  in
  let replace_variable name =
    let is_substitute other =
      match Env.find_value_by_name (Lident other) typed.exp_env with
      | _, value -> other <> name && is_equal value.val_type typed.exp_type
      | exception Not_found -> false
    in
    if not (List.mem name local_names) then []
    else List.map (fun n -> Exp.ident (Location.mknoloc (Longident.Lident n)))
           (List.filter is_substitute local_names)
  in
  let perturb_value () =
    let is_type t = is_equal t typed.exp_type
    and apply_all = List.map (fun f -> apply_source f e) in
    if is_type Predef.type_int then apply_all [ "Stdlib.succ"; "Stdlib.pred" ]
    else if is_type Predef.type_float then apply_all [ "Stdlib.( +. ) 1." ]
    else if is_type Predef.type_string then apply_all [ "Stdlib.( ^ ) \"x\"" ]
    else if is_type Predef.type_char then
      apply_all [ "fun c -> Stdlib.(Char.chr ((Char.code c + 1) land 255))" ]
    else if is_type Predef.type_bool then
      match e.pexp_desc with
      | Pexp_construct _ -> apply_all [ "Stdlib.not" ]
      | _ -> List.map parse_expression [ "true"; "false" ]
    else if is_type Predef.type_unit && list_operands e <> [] then [ parse_expression "()" ]
    else []
  in
  let rec list_swaps = function
    | [] -> []
    | a :: others ->
        let is_swappable b =
          Option.fold (find_typed a) ~none:false ~some:(fun a -> has_type a.Typedtree.exp_type b)
        in
        List.map (swap_operands e a) (List.filter is_swappable others) @ list_swaps others
  in
  let rearrange_operands ~is_commutative =
    List.filter (has_type typed.exp_type) (list_operands e)
    @ if is_commutative then [] else list_swaps (list_operands e)
  in
  match e.pexp_desc with
  | Pexp_ident _ when has_function_type typed -> replace_operator e
  | _ when has_function_type typed -> []
  | Pexp_ident _ -> replace_variable (get_identifier e) @ perturb_value ()
  | Pexp_constant _ | Pexp_setfield _ -> perturb_value ()
  | Pexp_apply (f, arguments) ->
      let is_commutative =
        List.mem (get_identifier f) [ "+"; "*"; "+."; "*."; "="; "<>"; "&&"; "||"; "min"; "max" ]
      in
      List.map (fun f -> Exp.apply f arguments) (replace_operator f)
      @ rearrange_operands ~is_commutative @ perturb_value ()
  | Pexp_construct _ | Pexp_tuple _ -> rearrange_operands ~is_commutative:false @ perturb_value ()
  | Pexp_sequence _ -> rearrange_operands ~is_commutative:true
  | _ -> []

(* Returns an expression that is one of [replacements] if its mutant is active, and otherwise
   [original]. The switch is no application, so it counts no step. *)
let add_switch position replacements original =
  let make_case replacement =
    mutant_positions := position :: !mutant_positions;
    Exp.case (Pat.constant (Const.int (List.length !mutant_positions - 1))) replacement
  in
  if replacements = [] then original
  else
    Exp.match_
      (parse_expression "Fhuff_runtime.switch.Fhuff_runtime.active_mutant")
      (List.map make_case replacements @ [ Exp.case (Pat.any ()) original ])

let list_variables binding =
  let names = ref [] in
  let pat self p =
    (match p.ppat_desc with Ppat_var { txt; _ } -> names := txt :: !names | _ -> ());
    Ast_iterator.default_iterator.pat self p
  in
  let iterator = { Ast_iterator.default_iterator with pat } in
  iterator.expr iterator binding.pvb_expr;
  List.sort_uniq compare !names

(* Indexes the typed expressions, and the bindings of functions, by their span. *)
let index_typed_tree typed =
  let expressions = Hashtbl.create 256 and function_bindings = Hashtbl.create 16 in
  let open Tast_iterator in
  let expr self (e : Typedtree.expression) =
    default_iterator.expr self e;
    Hashtbl.replace expressions (get_span e.exp_loc) e
  in
  let value_binding self (binding : Typedtree.value_binding) =
    if has_function_type binding.vb_expr then
      Hashtbl.add function_bindings (get_span binding.vb_loc) ();
    default_iterator.value_binding self binding
  in
  let iterator = { default_iterator with expr; value_binding } in
  iterator.structure iterator typed;
  ( (fun e ->
    if e.pexp_loc.loc_ghost then None else Hashtbl.find_opt expressions (get_span e.pexp_loc)),
    fun binding -> Hashtbl.mem function_bindings (get_span binding.pvb_loc) )

let instrument_typed_items items typed =
  let find_typed, is_function_binding = index_typed_tree typed in
  let depth = ref 0 and local_names = ref [] in
  let report_branch index =
    Exp.sequence (apply_source "Fhuff_runtime.enter_branch" (Exp.constant (Const.int index)))
  in
  let open Ast_mapper in
  let instrument_branch self keyword loc e =
    let position = Source.position_of_location loc and index = List.length !branches in
    branches :=
      { position; keyword; only_raises = is_raise e; is_in_local_function = !depth > 1 }
      :: !branches;
    report_branch index (self.expr self e)
  in
  let case self c =
    if c.pc_rhs.pexp_desc = Pexp_unreachable then c
    else
      { c with
        pc_guard = Option.map (self.expr self) c.pc_guard;
        pc_rhs = instrument_branch self "case" c.pc_lhs.ppat_loc c.pc_rhs }
  in
  let instrument_operands self e =
    let with_desc pexp_desc = { e with pexp_desc } in
    match e.pexp_desc with
    | Pexp_ifthenelse (condition, if_true, if_false) ->
        let pexp_loc = { e.pexp_loc with loc_ghost = true } in
        let unit = { (parse_expression "()") with pexp_loc } in
        let if_false = Option.value if_false ~default:unit in
        let if_true = instrument_branch self "`then`" if_true.pexp_loc if_true in
        let if_false = instrument_branch self "`else`" if_false.pexp_loc if_false in
        with_desc (Pexp_ifthenelse (self.expr self condition, if_true, Some if_false))
    | Pexp_for (index, first, last, direction, body) ->
        let first = self.expr self first and last = self.expr self last in
        with_desc
          (Pexp_for (index, first, last, direction, report_branch (-1) (self.expr self body)))
    | Pexp_while (condition, body) ->
        with_desc (Pexp_while (self.expr self condition, report_branch (-1) (self.expr self body)))
    (* Behind a switch, && and || would lose their short circuit. *)
    | Pexp_apply (({ pexp_desc = Pexp_ident _; _ } as f), arguments) ->
        with_desc (Pexp_apply (f, List.map (fun (label, x) -> (label, self.expr self x)) arguments))
    | _ -> default_mapper.expr self e
  in
  let expr self e =
    match (e.pexp_desc, find_typed e) with
    | Pexp_assert _, _ -> e
    | _ when is_raise e -> e
    | _, None -> instrument_operands self e
    | _, Some typed ->
        add_switch (Source.position_of_location e.pexp_loc)
          (list_replacements find_typed !local_names e typed)
          (instrument_operands self e)
  in
  (* A top-level value that is not a function is computed once, when no mutant is active. *)
  let value_binding self binding =
    let outer_depth = !depth in
    if !depth = 0 then local_names := list_variables binding;
    if is_function_binding binding then incr depth;
    let binding = if !depth = 0 then binding else default_mapper.value_binding self binding in
    depth := outer_depth;
    binding
  in
  let mapper = { default_mapper with expr; case; value_binding; attribute = (fun _ a -> a) } in
  mapper.structure mapper items

(* These definitions tell the teacher's own exceptions from those of the standard library. *)
let raise_functions = {|
  let raise error = Fhuff_runtime.deliberate_exception := Some error; raise error
  let failwith message = raise (Failure message)
  let invalid_arg message = raise (Invalid_argument message)
|}

let instrument_project items =
  branches := [];
  mutant_positions := [];
  Source.parse_file "" raise_functions
  @ Fhuff_cells.with_typed_tree items (instrument_typed_items items)
