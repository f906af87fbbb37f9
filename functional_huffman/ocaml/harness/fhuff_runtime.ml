(* Runtime support for instrumented student code. *)

(* Called by code that Fhuff_source has instrumented. A position is an int that encodes a file index
   and an offset. *)

exception Limit_exceeded
exception Exit_called

let steps_left = ref max_int
let last_position = ref (-1)
let stored_result = ref (Obj.repr ())
let on_phrase = ref (fun (_ : int) -> ())

let count_step position =
  last_position := position;
  decr steps_left;
  if !steps_left < 0 then raise Limit_exceeded

let begin_phrase position = !on_phrase position
let store_result result = stored_result := Obj.repr result

(* Called by code that Fhuff_cost has instrumented. *)

(* Maps a function name to its insertion index and its step count. *)
let costs : (string, int * int ref) Hashtbl.t = Hashtbl.create 16

let add_cost name steps =
  (match Hashtbl.find costs name with
  | _, total -> total := !total + steps
  | exception Not_found -> Hashtbl.add costs name (Hashtbl.length costs, ref steps));
  steps_left := !steps_left - 1 - (steps / 16);
  if !steps_left < 0 then raise Limit_exceeded

let add_unit_cost name = add_cost name 1

(* Traverses [a] and [b] as far as a polymorphic comparison would. [skip_shared] is true only for
   [compare], which skips physically equal values. *)
let add_comparison_cost ~skip_shared (a : 'a) (b : 'a) =
  let rec equal_values a b =
    if Obj.is_int a || Obj.is_int b || (skip_shared && a == b) then a == b
    else if Obj.tag a <> Obj.tag b || Obj.tag a = Obj.closure_tag then false
    else if Obj.tag a = Obj.string_tag then equal_strings (Obj.obj a) (Obj.obj b) 0
    else if Obj.tag a >= Obj.no_scan_tag then a = b
    else (add_unit_cost "comparisons"; Obj.size a = Obj.size b && equal_fields a b 0)
  and equal_fields a b i =
    if i >= Obj.size a - 1 then i = Obj.size a || equal_values (Obj.field a i) (Obj.field b i)
    else equal_values (Obj.field a i) (Obj.field b i) && equal_fields a b (i + 1)
  and equal_strings a b i =
    if i < String.length a && i < String.length b && a.[i] = b.[i] then equal_strings a b (i + 1)
    else (if i > 1 then add_cost "comparisons" i; String.equal a b)
  in
  ignore (equal_values (Obj.repr a) (Obj.repr b))

(* Called by code that Fhuff_trace has instrumented. A site id identifies a definition or a use. *)

type substitution = Obj.t
type tracer = { mutable is_enabled : bool }

let tracer = { is_enabled = false }
let empty_substitution : substitution = Obj.repr []

(* Identifies the metadata tuple (Fhuff_trace.metadata) that each instrumented closure captures. *)
let metadata_token = ref ()
let on_entry = ref (fun (_ : Obj.t) (f : Obj.t) -> f)
let on_use = ref (fun (_ : int) (_ : substitution) (f : Obj.t) -> f)

let trace_entry metadata (f : substitution -> 'f) : 'f =
  Obj.obj (!on_entry (Obj.repr metadata) (Obj.repr f))

let trace_use site_id substitution (f : 'f) : 'f =
  Obj.obj (!on_use site_id substitution (Obj.repr f))

(* Pairs of a tracing wrapper and the function that it wraps. == must treat the two as equal. *)
let wrappers : (Obj.t * Obj.t) list ref = ref []

let rec unwrap_function (x : 'a) : 'a =
  match List.assq_opt (Obj.repr x) !wrappers with
  | Some f -> unwrap_function (Obj.obj f)
  | None -> x

let evaluation_hook = ref (fun (thunk : unit -> Obj.t) -> thunk ())

let evaluate_and_store (thunk : unit -> 'a) : 'a =
  stored_result := !evaluation_hook (fun () -> Obj.repr (thunk ()));
  Obj.obj !stored_result

(* Called by code that Fhuff_mutants has instrumented. *)

type switch = { mutable active_mutant : int }

let switch = { active_mutant = -1 }
let entered_branches : (int, unit) Hashtbl.t = Hashtbl.create 16
let deliberate_exception : exn option ref = ref None
let allocation_limit = ref infinity

(* One step may copy a whole list or string, so a call's allocation is limited with its steps. *)
let start_reference_call step_limit =
  steps_left := step_limit;
  allocation_limit := Gc.allocated_bytes () +. 1e7 +. (400. *. float step_limit)

(* [index] is -1 for the body of a loop. *)
let enter_branch index =
  if switch.active_mutant < 0 && index >= 0 then Hashtbl.replace entered_branches index ();
  if Gc.allocated_bytes () > !allocation_limit then steps_left := -1
