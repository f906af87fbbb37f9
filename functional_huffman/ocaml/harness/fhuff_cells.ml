(* Runs notebook cells as the standard toplevel runs phrases. *)

module Runtime = Fhuff_runtime
module T = Fhuff_types
module Trace = Fhuff_trace
module Values = Fhuff_values

type request =
  | Run of string * bool  (** the source of a cell, and whether to trace its last phrase *)
  | Draw of string list
  | Fetch of string * Values.python_value list * string
      (** an expression, its arguments, and an unused name to bind a function to *)
  | Load_project of (string * string) list  (** a student's files, as they were graded *)

type event =
  | Message of string * int * string  (** kind, offset in the cell or -1, and text *)
  | Progress of int  (** the cell has run up to this offset *)
  | Calls of Trace.call list * int * bool * bool
      (** calls, omitted count, whether any ran right to left, and whether any code is untraced *)
  | Graph of Values.node list * int list
  | Function of string * string  (** an expression that refers to the function, and its type *)
  | Unserializable of string

let events = ref []
let emit_event event = events := event :: !events
let emit_message kind text = if text <> "" then emit_event (Message (kind, -1, text))

(* Saved before Fhuff_server changes them for grading. *)
let default_warnings = Warnings.backup ()
let default_print_phrase = !Toploop.print_out_phrase

exception Uncaught_exception of string
exception Type_error of event

let make_lexbuf text =
  let lexbuf = Lexing.from_string text and phrase_buffer = Buffer.create 80 in
  Buffer.add_string phrase_buffer text;
  Location.input_name := "//toplevel//";
  Trace.sources := [ (!Location.input_name, text) ];
  Location.input_phrase_buffer := Some phrase_buffer;
  Location.init lexbuf !Location.input_name;
  lexbuf

let event_of_report kind (report : Location.report) =
  Location.reset ();
  Message
    (kind, report.main.loc.loc_start.pos_cnum, Format.asprintf "%a" Location.print_report report)

let event_of_compile_error error =
  match Location.error_of_exn error with
  | Some (`Ok report) -> event_of_report "error" report
  | _ -> raise error

(* Runs [phrase] and returns the toplevel's output for it. *)
let execute_phrase phrase =
  let buffer = Buffer.create 80 and raised = ref None in
  Location.reset ();
  (Toploop.print_out_phrase :=
     fun formatter outcome ->
       (match outcome with Ophr_exception (error, _) -> raised := Some error | _ -> ());
       default_print_phrase formatter outcome);
  let formatter = Format.formatter_of_buffer buffer in
  let run_phrase () = Toploop.execute_phrase true formatter phrase in
  let has_succeeded = Warnings.without_warnings run_phrase in
  Format.pp_print_flush formatter ();
  match !raised with
  | Some ((Runtime.Limit_exceeded | Runtime.Exit_called | Stack_overflow | Out_of_memory) as error)
    ->
      raise error
  | _ ->
      if has_succeeded then Buffer.contents buffer
      else raise (Uncaught_exception (Buffer.contents buffer))

(* Type-checks [items], which reports their warnings, and applies [f] to the typed tree. The type
   checker's state is then restored. *)
let with_typed_tree items f =
  let snapshot = Btype.snapshot () in
  Fun.protect ~finally:(fun () -> Btype.backtrack snapshot) @@ fun () ->
  Typecore.reset_delayed_checks ();
  (* Format an error before backtracking, which would turn its [int option] into ['a option]. *)
  let result =
    try Obj.repr (Typemod.type_toplevel_phrase !Toploop.toplevel_env items)
    with error -> raise (Type_error (event_of_compile_error error))
  in
  Typecore.force_delayed_checks ();
  (* The length of this tuple depends on the OCaml version; its first field does not. *)
  f (Obj.obj (Obj.field result 0) : Typedtree.structure)

let has_untraced_code = ref false

(* Instrumentation can hide a type annotation from the type checker. If the instrumented code does
   not type-check, [items] are returned unchanged and are not traced. *)
let try_instrument items =
  let instrumented = with_typed_tree items (fun typed -> Trace.instrument_items typed items) in
  match Warnings.without_warnings (fun () -> with_typed_tree instrumented ignore) with
  | () -> instrumented
  | exception Type_error _ -> has_untraced_code := true; items

(* Returns the type of [e] as a [T.t] and as a string. *)
let infer_type e =
  let extract_type (typed : Typedtree.structure) =
    match typed.str_items with
    | [ { str_desc = Tstr_eval (e, _); _ } ] ->
        (T.of_type_expr e.exp_env e.exp_type, Format.asprintf "%a" Printtyp.type_scheme e.exp_type)
    | _ -> assert false
  in
  Warnings.without_warnings (fun () -> with_typed_tree [ Ast_helper.Str.eval e ] extract_type)

(* Returns the value of [e] and the toplevel's output. [hook] runs the thunk that evaluates [e]. *)
let evaluate_expression ?(hook = fun thunk -> thunk ()) e =
  match try_instrument [ Ast_helper.Str.eval e ] with
  | [ { pstr_desc = Pstr_eval (e, _); _ } ] ->
      Runtime.evaluation_hook := hook;
      let wrapped = Trace.fill_template "Fhuff_runtime.evaluate_and_store (fun _ -> [%hole])" e in
      let output = execute_phrase (Ptop_def [ Ast_helper.Str.eval wrapped ]) in
      (!Runtime.stored_result, output)
  | _ -> assert false

let run_cell ~take_output text is_traced =
  let run_phrase is_last (phrase : Parsetree.toplevel_phrase) =
    match phrase with
    | Ptop_dir { pdir_loc; _ } -> (execute_phrase phrase, pdir_loc)
    | Ptop_def [ { pstr_desc = Pstr_eval (e, _); pstr_loc = loc } ] when is_last && is_traced ->
        let hook = Trace.run_traced (Trace.source_at loc) (fst (infer_type e)) in
        (snd (evaluate_expression ~hook e), loc)
    | Ptop_def items ->
        (execute_phrase (Ptop_def (try_instrument items)), (List.hd (List.rev items)).pstr_loc)
  in
  let rec run_phrases = function
    | [] -> ()
    | phrase :: rest ->
        let toplevel_output, loc = run_phrase (rest = []) phrase in
        emit_event (Progress loc.loc_end.pos_cnum);
        emit_message "printed" (take_output ());
        emit_message "answer" toplevel_output;
        run_phrases rest
  in
  run_phrases (Parse.use_file (make_lexbuf text))

let emit_graph ~for_drawing expressions =
  let evaluate_typed e = let value, _ = evaluate_expression e in (fst (infer_type e), value) in
  let nodes, roots = Values.build_graph ~for_drawing (List.map evaluate_typed expressions) in
  emit_event (Graph (nodes, roots))

let fetch_value code arguments name =
  let parse_expression code = Parse.expression (make_lexbuf code) in
  let format_call () =
    Values.format_application code (fst (infer_type (parse_expression code))) arguments
  in
  let e = parse_expression (if arguments = [] then code else format_call ()) in
  match infer_type e with
  | (Arrow _ as t), _ ->
      (* Evaluating it again for each call keeps [insert ( < )] polymorphic. *)
      let code = if T.is_polymorphic t then name ^ " ()" else name in
      let binding = Parse.implementation (Lexing.from_string ("let " ^ name ^ " = 0")) in
      let value = if T.is_polymorphic t then Trace.fill_template "fun () -> [%hole]" e else e in
      let mapper = { Ast_mapper.default_mapper with expr = (fun _ _ -> value) } in
      ignore (execute_phrase (Ptop_def (try_instrument (mapper.structure mapper binding))));
      emit_event (Function (code, snd (infer_type (parse_expression code))))
  | _ -> emit_graph ~for_drawing:false [ e ]

let prelude =
  lazy
    (let text =
       "let fhuff_types = Fhuff_runtime.empty_substitution \
        let exit _ = raise Fhuff_runtime.Exit_called"
     in
     ignore (execute_phrase (Ptop_def (Parse.implementation (Lexing.from_string text)))))

let handle_request ~take_output request =
  let emit_report kind report =
    Option.iter (fun report -> emit_event (event_of_report kind report)) report; None
  in
  Warnings.restore default_warnings;
  (Location.warning_reporter :=
     fun loc warning -> emit_report "warning" (Location.default_warning_reporter loc warning));
  (Location.alert_reporter :=
     fun loc alert -> emit_report "warning" (Location.default_alert_reporter loc alert));
  Lazy.force prelude;
  try
    match request with
    | Run (text, is_traced) -> run_cell ~take_output text is_traced
    | Draw names ->
        emit_graph ~for_drawing:true
          (List.map (fun name -> Parse.expression (make_lexbuf name)) names)
    | Fetch (code, arguments, name) -> fetch_value code arguments name
    | Load_project files ->
        Trace.sources := List.mapi (fun index (_, text) -> (string_of_int index, text)) files;
        ignore (execute_phrase (Ptop_def (try_instrument (Fhuff_source.parse_project files))))
  with
  | Uncaught_exception message ->
      emit_message "printed" (take_output ()); emit_message "exception" message
  | Values.Unserializable reason -> emit_event (Unserializable reason)
  | Type_error event -> emit_event event
  | error -> emit_event (event_of_compile_error error)

(* Returns and clears the events of the last request, even if that request was aborted. *)
let take_events () =
  Runtime.tracer.is_enabled <- false;
  if !Trace.calls <> [] then
    emit_event
      (Calls
         (List.rev !Trace.calls, !Trace.omitted_count, !Trace.ran_right_to_left, !has_untraced_code));
  Trace.reset_state ();
  let ordered_events = List.rev !events in
  events := [];
  ordered_events
