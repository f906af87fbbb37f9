(* Records the calls that a program makes. Each function is instrumented to report its calls while
   the tracer is enabled. Values carry no runtime type, so each use of a function passes its
   instantiated type to the call, and each call passes its type substitution to nested functions. *)

module Runtime = Fhuff_runtime
module T = Fhuff_types
module Values = Fhuff_values

(* A variable that a closure captures. [is_shown] is false for a local helper function. *)
type capture = { variable : string; variable_type : T.t; is_shown : bool }

(* The [name] of an anonymous function is its source text. *)
type definition = { name : string; has_name : bool; scheme : T.t; captures : capture list }

(* [used_name] is [None] for a parameter. Calls inside the standard library are not traced. *)
type use = { used_name : string option; instance : T.t; is_library : bool }

(* Indexing definitions and uses by location *)

(* Maps the file name in a location to the source of that cell or file. *)
let sources : (string * string) list ref = ref []

(* The source text at a location, with whitespace collapsed. *)
let source_at { Location.loc_start = first; loc_end = last; _ } =
  let source = List.assoc first.pos_fname !sources in
  let text = String.sub source first.pos_cnum (last.pos_cnum - first.pos_cnum) in
  let words = String.split_on_char ' ' (String.map (fun c -> if c < ' ' then ' ' else c) text) in
  String.concat " " (List.filter (( <> ) "") words)

(* The source at [loc] without enclosing parentheses, truncated after its first arrow if long. *)
let anonymous_function_name loc =
  let rec strip_parentheses text =
    if text.[0] <> '(' then text
    else strip_parentheses (String.trim (String.sub text 1 (String.length text - 2)))
  in
  let rec truncate_after_arrow text n =
    if n = String.length text || String.sub text (n - 2) 2 = "->" then String.sub text 0 n
    else truncate_after_arrow text (n + 1)
  in
  match strip_parentheses (source_at loc) with
  | text when not (String.starts_with ~prefix:"fun" text) -> "<fun>"
  | text when String.length text <= 44 -> text
  | text -> truncate_after_arrow text 2 ^ " …"
  | exception (Not_found | Invalid_argument _) -> "<fun>"

(* Returns the function definitions and the function uses in [typed], each keyed by location. *)
let index_functions typed =
  let definitions = Hashtbl.create 16 and uses = Hashtbl.create 16 in
  let names = Hashtbl.create 16 and function_ids = ref [] in
  let outermost_env = ref None and used_locals = ref [] in
  let is_bound env id = try ignore (Env.find_value (Pident id) env); true with Not_found -> false in
  let is_local id = not (is_bound (Option.get !outermost_env) id) in
  let open Tast_iterator in
  let value_bindings self ((_, bindings) as group) =
    let register_name (binding : Typedtree.value_binding) =
      match (Typedtree.pat_bound_idents binding.vb_pat, binding.vb_expr.exp_desc) with
      | [ id ], Texp_function _ ->
          Hashtbl.replace names binding.vb_expr.exp_loc (Ident.name id);
          function_ids := id :: !function_ids
      | _ -> ()
    in
    List.iter register_name bindings;
    default_iterator.value_bindings self group
  in
  let format_name name = if Oprint.parenthesized_ident name then "( " ^ name ^ " )" else name in
  let add_use (e : Typedtree.expression) (path : Path.t) ident (value : Types.value_description) =
    let is_parameter =
      match path with
      | Pident id when is_local id ->
          used_locals := (id, value.val_type) :: !used_locals;
          not (List.exists (Ident.same id) !function_ids)
      | _ -> false
    in
    let file = value.val_loc.loc_start.pos_fname in
    let is_library = Filename.extension file <> "" || value.val_kind <> Val_reg in
    let name = String.concat "." (List.map format_name (Longident.flatten ident)) in
    match T.of_type_expr e.exp_env e.exp_type with
    | Arrow _ as instance ->
        let used_name = if is_parameter then None else Some name in
        Hashtbl.replace uses e.exp_loc { used_name; instance; is_library }
    | _ -> ()
  in
  let add_definition (e : Typedtree.expression) =
    let name = Option.value (Hashtbl.find_opt names e.exp_loc) ~default:"" in
    let is_helper id = List.exists (Ident.same id) !function_ids in
    let is_free (id, _) = is_bound e.exp_env id && not (Ident.name id = name && is_helper id) in
    let compare_names (a, _) (b, _) = compare (Ident.name a) (Ident.name b) in
    let make_capture (id, t) =
      { variable = Ident.name id;
        variable_type = T.of_type_expr e.exp_env t;
        is_shown = not (is_helper id) }
    in
    let captures =
      List.map make_capture (List.sort_uniq compare_names (List.filter is_free !used_locals))
    in
    let has_name = name <> "" and scheme = T.of_type_expr e.exp_env e.exp_type in
    let name = if has_name then format_name name else anonymous_function_name e.exp_loc in
    Hashtbl.replace definitions e.exp_loc { name; has_name; scheme; captures }
  in
  let expr self (e : Typedtree.expression) =
    let saved_env = !outermost_env and saved_locals = !used_locals in
    if Option.is_none saved_env then outermost_env := Some e.exp_env;
    (match e.exp_desc with
    | Texp_ident (path, ident, value) -> add_use e path ident.txt value
    | Texp_function _ ->
        used_locals := [];
        default_iterator.expr self e;
        add_definition e;
        used_locals := !used_locals @ saved_locals
    | _ -> default_iterator.expr self e);
    outermost_env := saved_env
  in
  let iterator = { default_iterator with value_bindings; expr } in
  iterator.structure iterator typed;
  (definitions, uses)

(* Instrumentation. The syntax tree constructors for functions differ between OCaml versions, so
   none is named here. *)

(* By site id: each definition with its arity, and each use with the location of its call. *)
let definition_sites : (int, definition * int) Hashtbl.t = Hashtbl.create 64
let use_sites : (int, use * Location.t option) Hashtbl.t = Hashtbl.create 64

let register_site table entry =
  let site_id = Hashtbl.length table in
  Hashtbl.add table site_id entry; site_id

(* Parses [template], and replaces each [%hole] with the expression [replacement]. *)
let fill_template template replacement =
  let expr self (e : Parsetree.expression) =
    match e.pexp_desc with
    | Pexp_extension _ -> replacement
    | _ -> Ast_mapper.default_mapper.expr self e
  in
  expr { Ast_mapper.default_mapper with expr } (Parse.expression (Lexing.from_string template))

(* Returns the parameter count of the function [e], and its body, or [None] if it has cases. *)
let split_function e =
  let count = ref 0 and body = ref None and has_cases = ref false in
  let pat _ _ = incr count and expr _ e = body := Some e and cases _ _ = has_cases := true in
  let open Ast_iterator in
  default_iterator.expr { default_iterator with pat; expr; cases } e;
  if !has_cases then (!count + 1, None) else (!count, !body)

let instrument_items typed items =
  let definitions, uses = index_functions typed and merged_functions = Hashtbl.create 16 in
  (* Counts the parameters written together, plus that of a [function] directly after them. *)
  let rec compute_arity e =
    let rec count_nested_parameters (body : Parsetree.expression) =
      match body.pexp_desc with
      | Pexp_constraint (body, _) -> count_nested_parameters body
      | _ when not (Hashtbl.mem definitions body.pexp_loc) -> 0
      | _ when body.pexp_loc.loc_ghost || Option.is_none (snd (split_function body)) ->
          Hashtbl.replace merged_functions body.pexp_loc ();
          compute_arity body
      | _ -> 0
    in
    let count, body = split_function e in
    count + Option.fold ~none:0 ~some:count_nested_parameters body
  in
  let instrument_definition definition arity =
    let format_parameter index (label, _) = Printf.sprintf "%sfhuff_%d" label index in
    let parameters = List.mapi format_parameter (fst (T.split_arrow arity definition.scheme)) in
    let prepend_capture capture = Printf.sprintf "(( %s ), %s)" capture.variable in
    Printf.ksprintf fill_template
      "let fhuff_metadata = (Fhuff_runtime.metadata_token, %d, fhuff_types, %s) in fun %s -> \
       let fhuff_f fhuff_types = [%%hole] in \
       (if Fhuff_runtime.(tracer.is_enabled) then Fhuff_runtime.trace_entry fhuff_metadata fhuff_f \
       else fhuff_f fhuff_types) %s"
      (register_site definition_sites (definition, List.length parameters))
      (List.fold_right prepend_capture definition.captures "0")
      (String.concat " " parameters) (String.concat " " parameters)
  in
  (* Only for the callee and the arguments of an application. Anywhere else, the value restriction
     could make a polymorphic name monomorphic. *)
  let instrument_use ?call_loc (e : Parsetree.expression) =
    match (e.pexp_desc, Hashtbl.find_opt uses e.pexp_loc) with
    | Pexp_ident _, Some use
      when if call_loc = None then use.used_name <> None else not use.is_library ->
        Printf.ksprintf fill_template
          "if Fhuff_runtime.(tracer.is_enabled) \
           then Fhuff_runtime.trace_use %d fhuff_types [%%hole] else [%%hole]"
          (register_site use_sites (use, call_loc)) e
    | _ -> e
  in
  (* A student's exception handler must not catch [Limit_exceeded]. *)
  let make_reraise_case =
    let open Ast_helper in
    let name =
      Location.mknoloc (Parse.constr_ident (Lexing.from_string "Fhuff_runtime.Limit_exceeded"))
    in
    let body = Parse.expression (Lexing.from_string "Stdlib.raise Fhuff_runtime.Limit_exceeded") in
    fun wrap_pattern -> Exp.case (wrap_pattern (Pat.construct name None)) body
  in
  let rec catches_exception (p : Parsetree.pattern) =
    match p.ppat_desc with
    | Ppat_exception _ -> true
    | Ppat_or (a, b) -> catches_exception a || catches_exception b
    | _ -> false
  in
  let expr self (e : Parsetree.expression) =
    let definition =
      if Hashtbl.mem merged_functions e.pexp_loc then None
      else Hashtbl.find_opt definitions e.pexp_loc
    in
    let arity = if Option.is_some definition then compute_arity e else 0 in
    let e = Ast_mapper.default_mapper.expr self e in
    let with_desc pexp_desc = { e with pexp_desc } in
    match e.pexp_desc with
    | _ when arity > 0 -> instrument_definition (Option.get definition) arity e
    | Pexp_apply (({ pexp_desc = Pexp_ident { txt = Lident ("==" | "!=") } } as callee), operands)
      ->
        let unwrap_operand (label, e) =
          (label, fill_template "Fhuff_runtime.unwrap_function [%hole]" e)
        in
        with_desc (Pexp_apply (callee, List.map unwrap_operand operands))
    | Pexp_apply (callee, arguments) ->
        let instrument_argument (label, e) = (label, instrument_use e) in
        with_desc
          (Pexp_apply
             (instrument_use ~call_loc:e.pexp_loc callee, List.map instrument_argument arguments))
    | Pexp_try (body, cases) -> with_desc (Pexp_try (body, make_reraise_case Fun.id :: cases))
    | Pexp_match (body, cases)
      when List.exists (fun case -> catches_exception case.Parsetree.pc_lhs) cases ->
        with_desc
          (Pexp_match (body, make_reraise_case (fun p -> Ast_helper.Pat.exception_ p) :: cases))
    | _ -> e
  in
  let mapper = { Ast_mapper.default_mapper with expr } in
  mapper.structure mapper items

(* Inspecting closures *)

(* The tuple that [instrument_definition] makes a closure capture. [captured] is a chain of pairs. *)
type metadata = { token : Obj.t; site_id : int; subst : T.substitution; captured : Obj.t }

let find_metadata f =
  let is_metadata v =
    Values.is_block_of_size 4 v && Obj.field v 0 == Obj.repr Runtime.metadata_token
  in
  let rec search_from index =
    if index = Obj.size f then None
    else if is_metadata (Obj.field f index) then Some (Obj.obj (Obj.field f index) : metadata)
    else search_from (index + 1)
  in
  (* The second field of a closure is the index at which its environment starts. *)
  if Obj.tag f = Obj.closure_tag && Obj.field f 1 == Obj.repr 2 then search_from 2 else None

let read_captured_values definition subst metadata =
  let read_next chain capture =
    (Obj.field chain 1, (capture, (T.apply_subst subst capture.variable_type, Obj.field chain 0)))
  in
  snd (List.fold_left_map read_next metadata.captured definition.captures)

(* Maps each closure seen so far to a unique id and to the first name that it was used under. *)
let closures : (Obj.t * (int * string option)) list ref = ref []
let closure_count = ref 0
let max_closures = 2000

(* Returns the id and the name of [f], and registers it if it is new. *)
let register_closure ?name f =
  let f = Runtime.unwrap_function f in
  match List.assq_opt f !closures with
  | Some entry when snd entry <> None || name = None -> entry
  | previous_entry ->
      incr closure_count;
      let entry = (Option.fold previous_entry ~none:!closure_count ~some:fst, name) in
      if !closure_count < max_closures then closures := (f, entry) :: !closures;
      entry

(* Returns the name of [f] and the captured variables to show. *)
let describe_function (t, f) =
  let name = snd (register_closure f) in
  match find_metadata (Runtime.unwrap_function f) with
  | None -> (Option.value name ~default:"<fun>", [])
  | Some metadata ->
      let definition, _ = Hashtbl.find definition_sites metadata.site_id in
      let captured =
        read_captured_values definition (T.extend_subst metadata.subst definition.scheme t) metadata
      in
      let keep_if_shown (capture, typed) =
        if capture.is_shown then Some (capture.variable, typed) else None
      in
      (Option.value name ~default:definition.name, List.filter_map keep_if_shown captured)

let format_traced_value ?(is_argument = false) typed =
  let text, _ = Values.format_value ~describe_function ~abbreviate:true ~is_argument typed in
  match Values.view_of_value typed with
  | (Atom _ | Abstract _)
    when is_argument && String.contains text ' ' && not (String.contains "\"'(" text.[0]) ->
      "(" ^ text ^ ")"
  | _ -> text

(* Returns a string that identifies the value, or [None] if it is abstract or too long. *)
let compute_fingerprint typed =
  let describe_function (_, f) = (string_of_int (fst (register_closure f)), []) in
  match Values.format_value ~describe_function ~is_argument:false typed with
  | text, true -> Some text
  | _ -> None

(* Recording calls *)

type call = {
  depth : int;
  function_name : string;
  arguments : string list;
  captured_variables : string list;
  is_repeat : bool;
  mutable status : string;
  mutable result : string;
}

let max_calls = 100
let max_depth = 30
let calls = ref [] and depth = ref 0 and omitted_count = ref 0
let seen_calls = Hashtbl.create 64

(* The locations of the call that is starting, and of the previous call by the same caller. *)
let current_call_loc : Location.t option ref = ref None
let previous_call_loc : Location.t option ref = ref None
let ran_right_to_left = ref false

(* Runs [thunk], and records it as a call with its result or exception. *)
let record_call function_name arguments captured_variables is_repeat result_type thunk =
  let call =
    { depth = !depth; function_name; arguments; captured_variables; is_repeat;
      status = "waits"; result = "" }
  in
  let call_loc = !current_call_loc in
  (match (call_loc, !previous_call_loc) with
  | Some current, Some previous when current.loc_end.pos_cnum <= previous.loc_start.pos_cnum ->
      ran_right_to_left := true
  | _ -> ());
  calls := call :: !calls; current_call_loc := None; previous_call_loc := None; incr depth;
  let set_outcome status result = call.status <- status; call.result <- result in
  let pop_frame () = depth := call.depth; previous_call_loc := call_loc in
  match thunk () with
  | value -> pop_frame (); set_outcome "returns" (format_traced_value (result_type, value)); value
  | exception
      ((Runtime.Limit_exceeded | Runtime.Exit_called | Stack_overflow | Out_of_memory) as error) ->
      pop_frame (); raise error
  | exception error ->
      pop_frame ();
      set_outcome "raises" (T.make_printer !Toploop.toplevel_env Predef.type_exn (Obj.repr error));
      raise error

(* The name and the types that a use site passes to the call that it is making. *)
type call_hint = {
  callee_name : string option;
  rev_arguments : Values.typed_value list;
  result_type : T.t;
}

let current_hint = ref None
let is_recording () = Runtime.tracer.is_enabled && !omitted_count = 0
let apply_untyped f argument = (Obj.obj f : Obj.t -> Obj.t) argument

(* Wraps [f], of type [t], so that applying it sets [current_hint]. *)
let rec wrap_with_hint callee_name call_loc rev_arguments t f =
  let apply_with_hint argument =
    match t with
    | T.Arrow (label, argument_type, result_type) when is_recording () ->
        let rev_arguments = (argument_type, argument) :: rev_arguments in
        let hint = Some { callee_name; rev_arguments; result_type } in
        current_hint := hint;
        if !current_call_loc = None then current_call_loc := call_loc;
        let clear_hint () = current_hint := None; current_call_loc := None in
        let result = try apply_untyped f argument with error -> clear_hint (); raise error in
        let is_partial =
          !current_hint == hint && match result_type with Arrow _ -> true | _ -> false
        in
        clear_hint ();
        if not is_partial then result
        else begin
          let format_argument = format_traced_value ~is_argument:true in
          let prefix =
            if List.length rev_arguments = 1 then format_argument (t, f)
            else fst (describe_function (t, f))
          in
          ignore
            (register_closure
               ~name:(prefix ^ " " ^ label ^ format_argument (argument_type, argument))
               result);
          wrap_with_hint callee_name call_loc rev_arguments result_type result
        end
    | _ -> apply_untyped f argument
  in
  let wrapper = Obj.repr apply_with_hint in
  Runtime.wrappers := (wrapper, f) :: !Runtime.wrappers;
  wrapper

let on_use site_id subst f =
  if not (is_recording ()) || !closure_count >= max_closures then f
  else begin
    let { used_name; instance; is_library }, call_loc = Hashtbl.find use_sites site_id in
    ignore (register_closure ?name:used_name f);
    incr closure_count;
    if is_library then f
    else wrap_with_hint used_name call_loc [] (T.apply_subst (Obj.obj subst) instance) f
  end

(* Infers the types of [arguments] from [current_hint], then applies [f] and records the call. *)
let apply_and_record metadata f arguments =
  let definition, arity = Hashtbl.find definition_sites metadata.site_id in
  let parameters, result_type = T.split_arrow arity definition.scheme in
  let rec extend_from_hint subst pairs hinted_arguments =
    match (pairs, hinted_arguments) with
    | ((_, scheme), argument) :: pairs, (instance, hinted) :: rest when argument == hinted ->
        extend_from_hint (T.extend_subst subst scheme instance) pairs rest
    | _ -> subst
  in
  let pairs = List.combine parameters arguments in
  let subst, callee_name =
    match (!current_hint, List.rev pairs) with
    | Some hint, ((_, last) :: _ as rev_pairs) when last == snd (List.hd hint.rev_arguments) ->
        let uses_hinted_name = List.length hint.rev_arguments = arity && not definition.has_name in
        let callee_name = if uses_hinted_name then hint.callee_name else None in
        ( extend_from_hint
            (T.extend_subst metadata.subst result_type hint.result_type)
            rev_pairs hint.rev_arguments,
          callee_name )
    | _ -> (metadata.subst, None)
  in
  current_hint := None;
  let typed_arguments =
    List.map (fun ((label, t), value) -> (label, (T.apply_subst subst t, value))) pairs
  in
  let captured = read_captured_values definition subst metadata in
  let fingerprints =
    List.map compute_fingerprint (List.map snd typed_arguments @ List.map snd captured)
  in
  let is_repeat =
    Hashtbl.mem seen_calls (metadata.site_id, fingerprints) && not (List.mem None fingerprints)
  in
  Hashtbl.replace seen_calls (metadata.site_id, fingerprints) ();
  let format_argument (label, typed) = label ^ format_traced_value ~is_argument:true typed in
  let format_capture (capture, typed) =
    if capture.is_shown then Some (capture.variable ^ "=" ^ format_traced_value typed) else None
  in
  let default_name = if definition.has_name then definition.name else "(" ^ definition.name ^ ")" in
  record_call
    (Option.value callee_name ~default:default_name)
    (List.map format_argument typed_arguments)
    (List.filter_map format_capture captured)
    is_repeat
    (T.apply_subst subst result_type)
    (fun () -> List.fold_left apply_untyped f (Obj.repr subst :: arguments))

(* Past [max_calls] or [max_depth], a call is only counted, so tail calls need no stack again. *)
let on_entry metadata f =
  let metadata : metadata = Obj.obj metadata in
  let rec collect_arguments count arguments =
    if count = 0 then apply_and_record metadata f (List.rev arguments)
    else Obj.repr (fun argument -> collect_arguments (count - 1) (argument :: arguments))
  in
  if is_recording () && List.length !calls <= max_calls && !depth <= max_depth then
    collect_arguments (snd (Hashtbl.find definition_sites metadata.site_id)) []
  else (incr omitted_count; current_hint := None; apply_untyped f (Obj.repr metadata.subst))

let reset_state () =
  calls := []; depth := 0; omitted_count := 0; closures := []; closure_count := 0;
  current_hint := None; current_call_loc := None; previous_call_loc := None;
  ran_right_to_left := false; Runtime.wrappers := [];
  Hashtbl.reset seen_calls

(* Runs [thunk] with the tracer enabled, and records it as the root call, named [name]. *)
let run_traced name result_type thunk =
  reset_state ();
  Runtime.on_entry := on_entry;
  Runtime.on_use := on_use;
  Runtime.tracer.is_enabled <- true;
  record_call name [] [] false result_type thunk
