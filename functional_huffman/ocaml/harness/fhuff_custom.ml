(* Support for custom exercises: formats the result and the effects of a call as source, describes a
   type, and runs batches of calls on a reference solution and on its mutants. *)

module Runtime = Fhuff_runtime
module T = Fhuff_types
module Values = Fhuff_values

(* Observing a call *)

let capture_descriptors =
  lazy (Unix.openfile "fhuff-stdout" [ O_RDWR; O_CREAT; O_TRUNC ] 0o600, Unix.dup Unix.stdout)

(* Returns the result of [thunk], and the start of what it wrote to the standard output. *)
let capture_output thunk =
  let file, original = Lazy.force capture_descriptors in
  let redirect_output target =
    (try Format.print_flush () with Sys_error _ -> ());
    Unix.dup2 target Unix.stdout
  in
  redirect_output file;
  ignore (Unix.lseek file 0 SEEK_SET);
  let result = try Ok (thunk ()) with error -> Error error in
  redirect_output original;
  let output = Bytes.create (min (Values.max_text_length + 1) (Unix.lseek file 0 SEEK_CUR)) in
  if Bytes.length output > 0 then begin
    ignore (Unix.lseek file 0 SEEK_SET);
    ignore (Unix.read file output 0 (Bytes.length output));
    Unix.ftruncate file 0
  end;
  match result with Ok value -> (value, Bytes.to_string output) | Error error -> raise error

(* The toplevel's printer is slow, and truncates a string. A type variable stands for [int]. *)
let view_as_source ((t, value) as typed) : Values.view =
  match (t, T.builtin_name t) with
  | T.Variable _, _ when Obj.is_int value -> Atom (string_of_int (Obj.obj value))
  | _, "string" -> Atom (Printf.sprintf "%S" (Obj.obj value))
  | _, "bytes" -> Atom (Printf.sprintf "(Bytes.of_string %S)" (Obj.obj value))
  | _, "char" -> Atom (Printf.sprintf "%C" (Obj.obj value))
  | _ -> Values.view_of_value typed

let format_source ~is_argument typed = Values.format_value ~view:view_as_source ~is_argument typed

(* The type and the value of each component of a tuple. Any other value is its only component. *)
let list_components (t : T.t) value =
  match t with
  | Tuple types -> List.mapi (fun index t -> (t, Obj.field value index)) types
  | _ -> [ (t, value) ]

(* Describing a type *)

(* Returns JSON: [t], and the parameters and constructors of each named type that it reaches. *)
let describe_type t =
  let variables = ref [] and declarations = ref [] in
  let format_array items = "[" ^ String.concat "," items ^ "]" and quote = Printf.sprintf "%S" in
  let rec describe (t : T.t) =
    let format_node tag types = format_array (quote tag :: List.map describe types) in
    match t with
    | Variable v ->
        if not (List.mem_assq v !variables) then
          variables := (v, List.length !variables) :: !variables;
        format_node ("'" ^ string_of_int (List.assq v !variables)) []
    | Arrow (_, a, b) -> format_node "->" [ a; b ]
    | Tuple components -> format_node "*" components
    | Other _ -> format_node "an object or a polymorphic variant" []
    | Named (named, arguments) ->
        let { Location.loc_start = { pos_fname; pos_cnum; _ }; _ } = named.location in
        let key =
          if pos_cnum < 0 then named.name
          else Printf.sprintf "%s %d %s" named.name pos_cnum (Filename.basename pos_fname)
        in
        if not (List.mem_assoc key !declarations) then begin
          let text = ref "" and { T.parameters; constructors } = Lazy.force named.declaration in
          declarations := (key, text) :: !declarations;
          let describe_field (label, t) = format_array [ quote label; describe t ] in
          let describe_constructor { T.constructor_name; fields } =
            format_array (quote constructor_name :: List.map describe_field fields)
          in
          text :=
            format_array
              (format_array (List.map describe parameters) ::
                List.map describe_constructor constructors)
        end;
        format_node key arguments
  in
  let root = describe t in
  format_array
    (root :: List.map (fun (key, text) -> format_array [ quote key; !text ]) !declarations)

(* Running a reference solution *)

(* How to build a value. Each call gets a new copy, which it may mutate. *)
type recipe =
  | Immediate of int
  | Text of string
  | Float of string
  | Items of recipe list
  | Array of recipe list  (** or a record of floats *)
  | Block of int * recipe list
  | Compiled of int  (** an index into [compiled_values] *)

(* The layout of the tuple that fhuff writes for one exercise. Arguments are a tuple, after (). *)
type driver = {
  call : Obj.t -> Obj.t;
  precondition : Obj.t -> bool;
  postcondition : (Obj.t -> Obj.t -> bool) option;
  compiled_values : (unit -> Obj.t) array;
}

type outcome =
  | Returned of Obj.t * string * Obj.t  (** the result, the output, and the arguments afterwards *)
  | Raised of exn
  | Aborted

let rec build_value driver = function
  | Immediate n -> Obj.repr n
  | Text text -> Obj.repr (Bytes.of_string text)
  | Float text -> Obj.repr (float_of_string text)
  | Items items -> Obj.repr (List.map (build_value driver) items)
  | Array items -> Obj.repr (Array.of_list (List.map (build_value driver) items))
  | Block (tag, fields) -> Fhuff_wire.make_block tag (List.map (build_value driver) fields)
  | Compiled index -> driver.compiled_values.(index) ()

(* Runs [f] on new arguments. Returns its outcome and its step count. *)
let run_function ?(mutant = -1) driver step_limit f recipe =
  let arguments = build_value driver recipe in
  let run_limited () =
    Runtime.start_reference_call step_limit;
    Runtime.switch.active_mutant <- mutant;
    f arguments
  in
  let outcome =
    match capture_output run_limited with
    | result, output -> Returned (result, output, arguments)
    | exception (Runtime.Limit_exceeded | Runtime.Exit_called | Out_of_memory | Stack_overflow) ->
        Aborted
    | exception error -> Raised error
  in
  let step_count = step_limit - !Runtime.steps_left in
  Runtime.switch.active_mutant <- -1;
  Runtime.start_reference_call max_int;
  ((if step_count > step_limit then Aborted else outcome), step_count)

(* A condition has its own step limit, because it may be slower than the reference solution. *)
let check_condition driver condition recipe =
  match run_function driver 1_000_000 (fun arguments -> Obj.repr (condition arguments)) recipe with
  | Returned (result, _, _), _ -> Obj.obj result
  | _ -> false

let satisfies_postcondition driver result recipe =
  let check_result holds =
    check_condition driver (fun arguments -> holds arguments result) recipe
  in
  Option.fold driver.postcondition ~none:true ~some:check_result

(* Structural equality that tolerates rounding, and ignores functions. *)
let rec is_close a b =
  let get_field block index = (Obj.obj block : Obj.t array).(index) in
  let rec has_close_fields index =
    index = Obj.size a
    || (is_close (get_field a index) (get_field b index) && has_close_fields (index + 1))
  in
  if a == b || Obj.is_int a || Obj.is_int b || Obj.tag a <> Obj.tag b then a == b
  else if Obj.tag a = Obj.double_tag then
    compare a b = 0 || abs_float ((Obj.obj a /. Obj.obj b) -. 1.) <= 1e-9
  else if Obj.tag a = Obj.closure_tag || Obj.tag a = Obj.infix_tag then true
  else if Obj.tag a >= Obj.no_scan_tag && Obj.tag a <> Obj.double_array_tag then compare a b = 0
  else Obj.size a = Obj.size b && has_close_fields 0

(* True if [t] contains an array, bytes or a record, any field of which may be mutable. *)
let rec is_mutable ?(visited = []) (t : T.t) =
  match t with
  | Tuple components -> List.exists (is_mutable ~visited) components
  | Named ({ declaration; _ }, arguments) ->
      let is_mutable_field (label, t) =
        label <> "" || is_mutable ~visited:(declaration :: visited) t
      in
      List.mem (T.builtin_name t) [ "array"; "bytes" ]
      || List.exists (is_mutable ~visited) arguments
      || (not (List.memq declaration visited))
         && List.exists
             (fun c -> List.exists is_mutable_field c.T.fields)
             (Lazy.force declaration).constructors
  | _ -> false

(* Returns a status, texts, the indices of the arguments that changed, the branches entered and the
   step count. The texts of a call that returns are its result, its output, and its arguments, with
   "" for each immutable one. *)
let execute_call driver (argument_type, result_type) step_limit recipe =
  if not (check_condition driver driver.precondition recipe) then ("precondition", [], [], [], 0)
  else begin
    Hashtbl.reset Runtime.entered_branches;
    Runtime.deliberate_exception := None;
    let outcome, step_count = run_function driver step_limit driver.call recipe in
    let branches = List.of_seq (Hashtbl.to_seq_keys Runtime.entered_branches) in
    match outcome with
    | Aborted -> ("steps", [], [], branches, step_count)
    | Raised error ->
        let is_deliberate =
          Option.fold !Runtime.deliberate_exception ~none:false ~some:(( == ) error)
        in
        ((if is_deliberate then "raised" else "crashed"),
        [ Printexc.to_string error ], [], branches, step_count)
    | Returned (result, output, final) ->
        let list_arguments tuple = List.tl (list_components argument_type tuple) in
        let original = build_value driver recipe and arguments = list_arguments final in
        let has_changed index =
          not (is_close (Obj.field original (index + 1)) (Obj.field final (index + 1)))
        in
        let changed_indices = List.filter has_changed (List.init (List.length arguments) Fun.id) in
        let format_argument ((t, _) as typed) =
          if is_mutable t then fst (format_source ~is_argument:false typed) else ""
        in
        let result_text, is_complete = format_source ~is_argument:false (result_type, result) in
        let is_printed = output <> "" && T.builtin_name result_type = "unit" in
        let output = if is_printed then Printf.sprintf "%S" output else "" in
        let texts = result_text :: output :: List.map format_argument arguments in
        let is_long index = String.length (List.nth texts index) > Values.max_text_length in
        let status =
          if (not is_complete) || List.exists is_long (1 :: List.map (( + ) 2) changed_indices) then
            "incomplete"
          else if satisfies_postcondition driver result recipe then "returned"
          else "postcondition"
        in
        (status, texts, changed_indices, branches, step_count)
  end

(* Returns, for each of [mutants], the index of the first call on which it is wrong, or -1. An
   exception whose name is in [exception_names] must be raised, not replaced by another. *)
let run_mutants driver (_, result_type) step_limit exception_names calls mutants =
  let is_named error =
    let path = String.split_on_char '.' (Printexc.exn_slot_name error) in
    List.mem (List.hd (List.rev path)) exception_names
  in
  let run_call ?mutant recipe = fst (run_function ?mutant driver step_limit driver.call recipe) in
  let expected = List.map (fun recipe -> lazy (run_call recipe)) calls in
  let is_correct mutant recipe expected =
    match (run_call ~mutant recipe, Lazy.force expected) with
    | Returned (result, _, _), Returned _ when Option.is_some driver.postcondition ->
        satisfies_postcondition driver result recipe
    | Returned (a, a_output, a_arguments), Returned (b, b_output, b_arguments) ->
        is_close (Obj.repr (a, a_arguments)) (Obj.repr (b, b_arguments))
        && (a_output = b_output || T.builtin_name result_type <> "unit")
    | Raised a, Raised b -> (not (is_named b)) || Printexc.exn_slot_id a = Printexc.exn_slot_id b
    | _, expected -> (match expected with Aborted -> true | _ -> false)
  in
  let find_failure mutant =
    let index = ref (-1) in
    let check_call call expected = incr index; is_correct mutant call expected in
    if List.for_all2 check_call calls expected then -1 else !index
  in
  List.map find_failure mutants

type request =
  | Describe of unit
  | Execute of int * recipe list
  | Run_mutants of int * string list * recipe list * int list

let handle_request types driver = function
  | Describe () ->
      let description = describe_type (Tuple [ fst types; snd types ]) in
      Obj.repr
        (description, List.rev !Fhuff_mutants.branches, List.rev !Fhuff_mutants.mutant_positions)
  | Execute (step_limit, recipes) ->
      Obj.repr (List.map (execute_call driver types step_limit) recipes)
  | Run_mutants (step_limit, exception_names, calls, mutants) ->
      Obj.repr (run_mutants driver types step_limit exception_names calls mutants)

let infer_type code =
  fst (Fhuff_cells.infer_type (Parse.expression (Lexing.from_string ("Work.(" ^ code ^ ")"))))

(* Returns the wrapper that the directive comment at the start of [code] selects.

   - "driver": [code] is a [driver], and the wrapper takes a [request].
   - "arguments": [code] returns a tuple, and the wrapper formats each component as an argument.
   - "observed": [code] is a tuple of thunks. The wrapper takes an index, calls that thunk, and
     formats each component of its result. "written" does so as the recordings of version 1 do. *)
let make_wrapper code : Obj.t -> Obj.t =
  let has_directive name = String.starts_with ~prefix:("(* " ^ name ^ " *)") code in
  let format_result format (t, f) argument =
    List.map format (list_components (snd (T.split_arrow 1 t)) ((Obj.obj f : _ -> Obj.t) argument))
  in
  if has_directive "arguments" then
    let t = infer_type code in
    fun f -> Obj.repr (format_result (format_source ~is_argument:true) (t, f))
  else if has_directive "observed" || has_directive "written" then
    let t = infer_type code
    and view = if has_directive "written" then Values.view_of_value else view_as_source in
    let call_thunk thunks index =
      format_result
        (fun typed -> Values.format_value ~view ~is_argument:false typed)
        (List.nth (list_components t thunks) index) ()
    in
    fun thunks -> Obj.repr (call_thunk thunks)
  else if has_directive "driver" then
    match infer_type code with
    | Tuple (Arrow (_, arguments, result) :: _) ->
        fun driver -> Obj.repr (handle_request (arguments, result) (Obj.obj driver))
    | _ -> invalid_arg "make_wrapper: the first component of a driver must be a function"
  else Fun.id
