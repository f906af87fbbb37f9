(* The entry point of the test harness: a toplevel that reads one request per line of standard input
   and writes responses to standard output. It reports results; fhuff grades them. *)

module Runtime = Fhuff_runtime
module Source = Fhuff_source

type files = (string * string) list
type limits = {
  steps : int;
  milliseconds : int;
  bytes : int;
  calibration : int;  (** the microseconds that [milliseconds] assumes for [measure_slowdown] *)
}

type counting_mode = No_counting | Total_steps | Steps_per_function | Steps_and_branches

type request =
  | Analyse of files * string list
  | Load of files * counting_mode * limits
  | Select of string  (** the source of the function that later [Call] requests apply *)
  | Call of Obj.t list list * limits
  | Cell of Fhuff_cells.request * limits
  | Translate of files * int list  (** with the positions of the functions to grade *)

type response =
  | Compile_error of int * string * (int * int * string list) list
      (** position, message and phrases *)
  | Analysis of
      (int * int * string list) list
      * (int * int * string * string) list
      * (int * string) list
      * (int * string) list  (** phrases, uses, signatures and warnings *)
  | Phrase_started of int
  | Outcome of string * Obj.t * int * int * string
      (** status, value or exception, last position, microseconds and output *)
  | Cell_events of Fhuff_cells.event list
  | Terms of Fhuff_calls.term * int list  (** with the binder of each function to grade *)

(* The protocol uses duplicates of the standard streams. Student code reads the null device and
   writes to [output_descriptor]. *)
let request_channel = Unix.in_channel_of_descr (Unix.dup Unix.stdin)
let response_descriptor = Unix.dup Unix.stdout
let response_channel = Unix.out_channel_of_descr response_descriptor
let output_descriptor = Unix.openfile "fhuff-output" [ O_RDWR; O_CREAT; O_TRUNC ] 0o600
let send_line line = output_string response_channel (line ^ "\n"); flush response_channel
let send_response (response : response) = send_line (Fhuff_wire.serialize_value response)
let max_output_bytes = ref 400

(* Returns up to [max_output_bytes] of captured output and discards the rest. Only the standard
   streams are flushed, not files that the student has left open. *)
let take_output () =
  (* Flushing a formatter also flushes its channel. *)
  let flush_formatter formatter = try Format.pp_print_flush formatter () with Sys_error _ -> () in
  List.iter flush_formatter [ Format.std_formatter; Format.err_formatter ];
  let prefix = Bytes.create (min !max_output_bytes (Unix.lseek output_descriptor 0 SEEK_CUR)) in
  if prefix <> Bytes.empty then begin
    ignore (Unix.lseek output_descriptor 0 SEEK_SET);
    ignore (Unix.read output_descriptor prefix 0 (Bytes.length prefix));
    Unix.ftruncate output_descriptor 0;
    ignore (Unix.lseek output_descriptor 0 SEEK_SET)
  end;
  Bytes.to_string prefix

let on_tick = ref ignore
let start_time = ref 0.

let truncate_message message =
  if String.length message > 2000 then String.sub message 0 2000 ^ "..." else message

(* The factor, at least 1, by which this processor is slower than [limits] assumes. *)
let measure_slowdown limits =
  let numbers = List.init 50 Fun.id and started = Sys.time () in
  for _ = 1 to 6000 do ignore (List.rev_map succ numbers < List.rev numbers) done;
  max 1. ((Sys.time () -. started) *. 1e6 /. float limits.calibration)

(* An empty line resets fhuff's wall-clock timeout, which would otherwise expire on a busy machine
   before the code has had its processor time. *)
let send_heartbeat () = ignore (Unix.write_substring response_descriptor "\n" 0 1)

(* Runs [thunk] and sends its [Outcome]. Returns true if it returned or raised within [limits]. *)
let run_with_limits limits thunk =
  let abort_reason = ref "" and seconds = ref 0. in
  (* Raises again on every tick, because student code may catch all exceptions. *)
  let abort_run reason =
    abort_reason := reason; Runtime.steps_left := 0; raise Runtime.Limit_exceeded
  in
  let slowdown = ref None and tick_count = ref 0 in
  let is_timed_out factor =
    Sys.time () -. !start_time > factor *. float limits.milliseconds /. 1000.
  in
  let rec check_limits () =
    incr tick_count;
    if is_timed_out 1. && !slowdown = None then begin
      on_tick := ignore;
      slowdown := Some (measure_slowdown limits);
      on_tick := check_limits
    end;
    if Option.fold ~none:false ~some:is_timed_out !slowdown then abort_run "time"
    else if (Gc.quick_stat ()).heap_words > limits.bytes / 8 then abort_run "memory"
    else if !tick_count mod 5 = 0 then send_heartbeat ()
  in
  let serialize_outcome status value =
    on_tick := ignore;
    let microseconds = truncate (!seconds *. 1e6) in
    Fhuff_wire.serialize_value
      (Outcome (status, value, !Runtime.last_position, microseconds, take_output ()))
  in
  start_time := Sys.time ();
  Runtime.steps_left := limits.steps;
  Runtime.last_position := -1;
  on_tick := check_limits;
  let status, value =
    match (try thunk () with error -> on_tick := ignore; raise error) with
    | value -> ("value", value)
    | exception Stack_overflow -> ("stack", Obj.repr 0)
    | exception Out_of_memory -> ("memory", Obj.repr 0)
    | exception Runtime.Exit_called -> ("exit", Obj.repr 0)
    | exception error -> ("raised", Obj.repr (truncate_message (Printexc.to_string error)))
  in
  on_tick := ignore;
  seconds := max 0. (Sys.time () -. !start_time);
  let status =
    if !abort_reason <> "" then !abort_reason
    else if !Runtime.steps_left < 0 then "steps"
    else status
  in
  let line, is_within_limits =
    try (serialize_outcome status value, status = "value" || status = "raised")
    with Runtime.Limit_exceeded | Stack_overflow ->
      (serialize_outcome "endless" (Obj.repr 0), false)
  in
  send_line line;
  (* Garbage from this call must not count against the memory limit of the next. *)
  if (not is_within_limits) || (Gc.quick_stat ()).heap_words > limits.bytes / 16 then Gc.compact ();
  is_within_limits

let execute_items items =
  let raised = ref None in
  (Toploop.print_out_phrase :=
     fun _ -> function Outcometree.Ophr_exception (error, _) -> raised := Some error | _ -> ());
  ignore (Toploop.execute_phrase false Format.str_formatter (Ptop_def items));
  Option.iter raise !raised

let send_compile_error error phrases =
  match Location.error_of_exn error with
  | Some (`Ok report) ->
      let message = Format.asprintf "%a" Location.print_report report in
      send_response (Compile_error (Source.position_of_location report.main.loc, message, phrases))
  | _ -> send_response (Compile_error (-1, Printexc.to_string error, phrases))

let is_profiling = ref false
let compiled_functions = Hashtbl.create 32
let selected_function = ref (fun () -> Obj.repr ())

let handle_request = function
  | Analyse (files, names) -> (
      let items = Source.parse_project files in
      let phrases = Source.list_phrases items in
      match Source.collect_warnings (fun () -> Source.analyse_items items names) with
      | (uses, signatures), warnings ->
          send_response (Analysis (phrases, uses, signatures, warnings))
      | exception error -> send_compile_error error phrases)
  | Load (files, mode, limits) ->
      is_profiling := mode = Steps_per_function;
      let items = Source.parse_project files and is_reference = mode = Steps_and_branches in
      let items =
        Source.instrument_items
          (if is_reference then Fhuff_mutants.instrument_project items else items)
          ~count_steps:(mode = Total_steps || is_reference)
      in
      let project =
        Source.wrap_in_module "Work"
          (if !is_profiling then Fhuff_cost.instrument_project ~sources:(List.map snd files) items
           else items)
      in
      let start_phrase position =
        start_time := Sys.time ();
        Runtime.steps_left := limits.steps;
        send_response (Phrase_started position)
      in
      (Runtime.on_phrase :=
         fun position ->
           if !Runtime.steps_left > 0 then start_phrase position else raise Runtime.Limit_exceeded);
      Hashtbl.reset compiled_functions;
      (* The time limit is for each phrase, and does not include compilation. *)
      let load_project () = start_time := infinity; Obj.repr (execute_items [ project ]) in
      ignore (run_with_limits limits load_project);
      Runtime.on_phrase := ignore
  | Translate (files, positions) ->
      let term, binders = Fhuff_calls.translate_items (Source.parse_project files) positions in
      send_response (Terms (term, binders))
  | Select code ->
      if not (Hashtbl.mem compiled_functions code) then begin
        let wrap_function = Fhuff_custom.make_wrapper code in
        (* A partial application may run student code, so it is delayed until each call. *)
        execute_items
          (Source.parse_file ""
             ("let () = Fhuff_runtime.store_result (fun () -> Work.(" ^ code ^ "))"));
        let thunk : unit -> Obj.t = Obj.obj !Runtime.stored_result in
        Hashtbl.add compiled_functions code (fun () -> wrap_function (thunk ()))
      end;
      selected_function := Hashtbl.find compiled_functions code
  | Call (argument_lists, limits) ->
      let apply_untyped f argument = (Obj.obj f : Obj.t -> Obj.t) argument in
      let call_selected arguments () =
        List.fold_left apply_untyped (!selected_function ()) arguments
      in
      let profile_selected arguments () =
        Obj.repr (Fhuff_cost.profile_call ~max_steps:limits.steps (call_selected arguments))
      in
      let run_call arguments =
        run_with_limits limits
          ((if !is_profiling then profile_selected else call_selected) arguments)
      in
      ignore (take_output ());
      ignore (List.for_all run_call argument_lists)
  | Cell (request, limits) ->
      max_output_bytes := 20_000;
      ignore
        (run_with_limits limits (fun () ->
             Obj.repr (Fhuff_cells.handle_request ~take_output request)));
      max_output_bytes := 400;
      let try_send_events events =
        try send_response (Cell_events events); true with Runtime.Limit_exceeded -> false
      in
      ignore
        (try_send_events (Fhuff_cells.take_events ()) || try_send_events [ Unserializable "large" ])

(* In a browser, the input ends after each request, and this is called again for the next one. *)
let serve_requests () =
  try
    while true do
      let request : request = Obj.obj (Fhuff_wire.deserialize_value (input_line request_channel)) in
      (try handle_request request with error -> send_compile_error error []);
      send_line "0"
    done
  with End_of_file -> ()

external set_argv : string array -> unit = "caml_sys_modify_argv"

let () =
  Unix.dup2 (Unix.openfile Filename.null [ O_RDONLY ] 0) Unix.stdin;
  List.iter (Unix.dup2 output_descriptor) [ Unix.stdout; Unix.stderr ];
  if not Sys.win32 then begin
    Sys.set_signal Sys.sigvtalrm (Signal_handle (fun _ -> !on_tick ()));
    ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.02; it_value = 0.02 })
  end;
  ignore (Warnings.parse_options false "-a");
  Toploop.set_paths ();
  Toploop.initialize_toplevel_env ();
  List.iter Topdirs.dir_directory [ Sys.argv.(1); "+unix"; "+str" ];
  set_argv [| "main" |];
  Callback.register "fhuff_serve_requests" serve_requests;
  serve_requests ()
