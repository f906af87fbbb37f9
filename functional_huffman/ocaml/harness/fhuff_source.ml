(* Parses, analyses and instruments a student's files with the compiler's parser and type checker.
   The syntax trees differ between OCaml versions, so few of their constructors are named here. *)

open Ast_helper

(* Encodes the file index, which is used as the file name, and the offset. -1 for other files. *)
let position_of_location { Location.loc_start = { pos_fname; pos_cnum; _ }; _ } =
  match int_of_string_opt pos_fname with Some index -> (index * 10_000_000) + pos_cnum | None -> -1

(* Parses as [#use] does. No directive but [#rectypes] changes what the code means. *)
let parse_phrases lexbuf =
  let get_items : Parsetree.toplevel_phrase -> _ = function
    | Ptop_def items -> items
    | Ptop_dir { pdir_name; _ } ->
        if pdir_name.txt = "rectypes" then Clflags.recursive_types := true;
        []
  in
  List.concat_map get_items (Parse.use_file lexbuf)

(* Each cell of a notebook ends with the character 28 (CELL_SEPARATOR in text.py), and is parsed
   separately. Locations are relative to the whole text. *)
let parse_file name text =
  let parse_cell (offset, line) cell =
    let lexbuf = Lexing.from_string cell in
    Location.init lexbuf name;
    Lexing.set_position lexbuf
      { pos_fname = name; pos_lnum = line; pos_bol = offset; pos_cnum = offset };
    let newline_count = List.length (String.split_on_char '\n' cell) - 1 in
    ((offset + String.length cell + 1, line + newline_count), parse_phrases lexbuf)
  in
  List.concat (snd (List.fold_left_map parse_cell (0, 1) (String.split_on_char '\028' text)))

(* Removes module signatures, which hide definitions and no longer match once one is skipped. Also
   removes extension items such as let%test, which need a preprocessor. *)
let cleanup_mapper =
  let rec strip_signature m =
    match m.Parsetree.pmod_desc with Pmod_constraint (m, _) -> strip_signature m | _ -> m
  in
  let open Ast_mapper in
  let is_not_extension item =
    match item.Parsetree.pstr_desc with Pstr_extension _ -> false | _ -> true
  in
  let structure_item self (item : Parsetree.structure_item) =
    (* A recursive module must have a signature. *)
    match item.pstr_desc with
    | Pstr_recmodule _ -> item
    | _ -> default_mapper.structure_item self item
  in
  { default_mapper with
    structure_item;
    module_expr = (fun self m -> default_mapper.module_expr self (strip_signature m));
    structure =
      (fun self items -> default_mapper.structure self (List.filter is_not_extension items)) }

let wrap_in_module name items =
  Str.module_ (Mb.mk (Location.mknoloc (Some name)) (Mod.structure items))

(* The names that [item] declares, of the kinds that must be unique in a module. An [include] may
   declare any name. *)
let list_declarations (item : Parsetree.structure_item) =
  let open Parsetree in
  let of_module binding = "module " ^ Option.value binding.pmb_name.txt ~default:"_" in
  let of_extension constructor = "exception " ^ constructor.pext_name.txt in
  let of_class decl = "type " ^ decl.pci_name.txt in
  match item.pstr_desc with
  | Pstr_type (_, decls) -> List.map (fun decl -> "type " ^ decl.ptype_name.txt) decls
  | Pstr_class decls -> List.map of_class decls
  | Pstr_class_type decls -> List.map of_class decls
  | Pstr_exception decl -> [ of_extension decl.ptyexn_constructor ]
  | Pstr_typext extension -> List.map of_extension extension.ptyext_constructors
  | Pstr_module binding -> [ of_module binding ]
  | Pstr_recmodule bindings -> List.map of_module bindings
  | Pstr_modtype decl -> [ "signature " ^ decl.pmtd_name.txt ]
  | Pstr_include _ -> [ "*" ]
  | _ -> []

(* The toplevel allows a name to be declared again. A module allows that only for a name that it
   has included, so each declaration that a later one may shadow moves to a separate module. *)
let allow_redeclarations items =
  let add_item item (later_names, later_items) =
    let names = list_declarations item in
    let is_shadowed name =
      List.exists (fun other -> List.mem "*" [ name; other ] || name = other) later_names
    in
    let module_name = "Fhuff_shadowed_" ^ string_of_int (position_of_location item.pstr_loc) in
    let replacement =
      if List.exists is_shadowed names then
        wrap_in_module module_name [ item ] :: parse_file "" ("include " ^ module_name)
      else [ item ]
    in
    (names @ later_names, replacement @ later_items)
  in
  snd (List.fold_right add_item items ([], []))

(* Parses (module name, source) pairs into one structure, with a module for each file. A file whose
   name is "" is inlined, so all later files see its definitions. *)
let parse_project files =
  let parse_unit index (name, text) =
    let items = cleanup_mapper.structure cleanup_mapper (parse_file (string_of_int index) text) in
    if name = "" then items else [ wrap_in_module name (allow_redeclarations items) ]
  in
  Clflags.recursive_types := false;
  List.concat (List.mapi parse_unit files)

(* Returns the position, length and bound names of each phrase. In [let ... and ...], each binding
   is a phrase, which starts at its keyword. *)
let rec list_phrases items =
  let bound_names pattern =
    let names = ref [] in
    let pat self p =
      (match p.Parsetree.ppat_desc with Ppat_var { txt; _ } -> names := txt :: !names | _ -> ());
      Ast_iterator.default_iterator.pat self p
    in
    pat { Ast_iterator.default_iterator with pat } pattern;
    !names
  in
  let phrases_of_item { Parsetree.pstr_desc; pstr_loc = loc } =
    let make_phrase (loc : Location.t) names =
      (position_of_location loc, loc.loc_end.pos_cnum - loc.loc_start.pos_cnum, names)
    in
    let rec phrases_of_module m =
      match m.Parsetree.pmod_desc with
      | Pmod_structure items -> list_phrases items
      | Pmod_functor (_, body) -> phrases_of_module body
      | _ -> [ make_phrase loc [] ]
    in
    match pstr_desc with
    | Pstr_module { pmb_expr = m; _ } | Pstr_include { pincl_mod = m; _ } -> phrases_of_module m
    | Pstr_value (_, bindings) ->
        List.map (fun b -> make_phrase b.Parsetree.pvb_loc (bound_names b.pvb_pat)) bindings
    | _ -> [ make_phrase loc [] ]
  in
  List.filter (fun (position, _, _) -> position >= 0) (List.concat_map phrases_of_item items)

(* Returns each use of something defined outside the enclosing top-level binding, as: the position
   of the use, the position (or -1) and the file of the definition, and "Module.name". *)
let list_uses items typed =
  let uses = ref [] and binding_range = ref (0, -1) in
  let value_binding self (binding : Typedtree.value_binding) =
    let outer_range = !binding_range and loc = binding.vb_loc in
    if outer_range = (0, -1) then
      binding_range :=
        (position_of_location loc, position_of_location { loc with loc_start = loc.loc_end });
    Tast_iterator.default_iterator.value_binding self binding;
    binding_range := outer_range
  in
  let add_use loc (definition : Location.t) name =
    let file = Filename.basename definition.loc_start.pos_fname in
    if
      position_of_location definition < fst !binding_range
      || position_of_location definition > snd !binding_range
    then uses := (position_of_location loc, position_of_location definition, file, name) :: !uses
  in
  let expr self (e : Typedtree.expression) =
    let add_keyword keyword = add_use e.exp_loc Location.none ("." ^ keyword) in
    let add_operator (op : Typedtree.binding_op) = add_use e.exp_loc op.bop_op_val.val_loc "" in
    (match e.exp_desc with
    | Texp_ident (path, _, value) ->
        let module_name = match path with Pdot (parent, _) -> Path.last parent | _ -> "" in
        add_use e.exp_loc value.val_loc (module_name ^ "." ^ Path.last path)
    | Texp_letop { let_; ands; _ } -> List.iter add_operator (let_ :: ands)
    | Texp_new (_, _, class_decl) -> add_use e.exp_loc class_decl.cty_loc ""
    | Texp_record { fields; _ } ->
        for index = 0 to Array.length fields - 1 do
          let label = fst fields.(index) in
          if label.lbl_mut = Mutable then add_use e.exp_loc label.lbl_loc ""
        done
    | Texp_while _ -> add_keyword "while"
    | Texp_for _ -> add_keyword "for"
    | Texp_array _ ->
        (* From OCaml 5.4, the same literal may build an immutable array. *)
        let expanded = Ctype.expand_head e.exp_env e.exp_type in
        let type_text = Format.asprintf "%a" Printtyp.type_scheme expanded in
        if not (String.ends_with ~suffix:"iarray" type_text) then add_keyword "[|"
    | Texp_setfield _ | Texp_setinstvar _ -> add_keyword "<-"
    | _ -> ());
    Tast_iterator.default_iterator.expr self e
  in
  let label_declaration _ (label : Parsetree.label_declaration) =
    if label.pld_mutable = Mutable then add_use label.pld_loc Location.none ".mutable"
  in
  let typed_iterator = { Tast_iterator.default_iterator with expr; value_binding } in
  let syntax_iterator = { Ast_iterator.default_iterator with label_declaration } in
  typed_iterator.structure typed_iterator typed;
  syntax_iterator.structure syntax_iterator items;
  !uses

(* Type-checks [items] without running them. Returns their uses, and the position and type of each
   of [names]. *)
let analyse_items items names =
  (* The length of this tuple depends on the OCaml version; its first and last fields do not. *)
  let result = Obj.repr (Typemod.type_toplevel_phrase !Toploop.toplevel_env items) in
  let env : Env.t = Obj.obj (Obj.field result (Obj.size result - 1)) in
  let find_signature name =
    match Env.find_value_by_name (Parse.longident (Lexing.from_string name)) env with
    | _, value ->
        ( position_of_location value.val_loc,
          Format.asprintf "%a" Printtyp.type_scheme value.val_type )
    | exception Not_found -> (-1, "")
  in
  (list_uses items (Obj.obj (Obj.field result 0)), List.map find_signature names)

(* Returns the result of [thunk], and the position and text of each warning that suggests a bug. *)
let collect_warnings thunk =
  let warnings = ref []
  and saved_state = Warnings.backup ()
  and saved_reporter = !Location.warning_reporter in
  let add_warning (report : Location.report) =
    warnings :=
      (position_of_location report.main.loc, Format.asprintf "%a" Location.print_report report)
      :: !warnings
  in
  ignore (Warnings.parse_options false "-a+5+8+10+11+12+26+27");
  (Location.warning_reporter :=
     fun loc w -> Option.iter add_warning (Location.default_warning_reporter loc w); None);
  let restore_state () =
    Warnings.restore saved_state;
    Warnings.reset_fatal ();
    Location.warning_reporter := saved_reporter
  in
  Fun.protect ~finally:restore_state @@ fun () ->
  Typecore.reset_delayed_checks ();
  let result = thunk () in
  Typecore.force_delayed_checks ();
  (result, List.rev !warnings)

(* Makes [items] report the start of each phrase. If [count_steps], they also count applications
   and iterations of while loops. *)
let instrument_items items =
  let make_runtime_call name loc =
    let path = Parse.longident (Lexing.from_string ("Fhuff_runtime." ^ name)) in
    Exp.apply
      (Exp.ident (Location.mknoloc path))
      [ (Nolabel, Exp.constant (Const.int (position_of_location loc))) ]
  in
  let open Ast_mapper in
  let expr self e =
    let e = default_mapper.expr self e in
    let prepend_step = Exp.sequence ~loc:e.pexp_loc (make_runtime_call "count_step" e.pexp_loc) in
    match e.pexp_desc with
    | Pexp_apply _ -> prepend_step e
    | Pexp_while (test, body) -> { e with pexp_desc = Pexp_while (test, prepend_step body) }
    | _ -> e
  in
  let instrument_item (item : Parsetree.structure_item) =
    let instrument_binding (binding : Parsetree.value_binding) =
      let call = make_runtime_call "begin_phrase" binding.pvb_pat.ppat_loc in
      { binding with pvb_expr = Exp.sequence call binding.pvb_expr }
    in
    (* Use the pattern's location: the keyword may be left over from a skipped binding. *)
    match item.pstr_desc with
    | Pstr_value (_, [ binding ]) ->
        [ Str.eval (make_runtime_call "begin_phrase" binding.pvb_pat.ppat_loc); item ]
    | Pstr_value (flag, bindings) ->
        [ { item with pstr_desc = Pstr_value (flag, List.map instrument_binding bindings) } ]
    | _ -> [ Str.eval (make_runtime_call "begin_phrase" item.pstr_loc); item ]
  in
  let structure self items =
    List.concat_map instrument_item (default_mapper.structure self items)
  in
  fun ~count_steps ->
    let mapper =
      { default_mapper with structure; expr = (if count_steps then expr else fun _ e -> e) }
    in
    mapper.structure mapper items
