(* Converts typed runtime values to text or to a graph, and Python values to OCaml source. *)

module T = Fhuff_types

type typed_value = T.t * Obj.t

type view =
  | Atom of string  (** the printed value *)
  | Abstract of string  (** text with a placeholder, since the type does not reveal the value *)
  | Function
  | Cons_cell of typed_value * typed_value
  | Block of string * (string * typed_value) list
      (** the name is a constructor, "" for a tuple or a record, or "[|" for an array *)

let is_block_of_size size value =
  let tag = Obj.tag value in
  (tag <= Obj.last_non_constant_constructor_tag || tag = Obj.double_array_tag)
  && Obj.size value = size

let view_of_value ((t, value) : typed_value) =
  (* Unlike Obj.field, this also reads unboxed floats. *)
  let get_field index = (Obj.obj value : Obj.t array).(index) in
  let view_block name fields =
    if not (is_block_of_size (List.length fields) value) then Abstract "<abstr>"
    else Block (name, List.mapi (fun index (label, t) -> (label, (t, get_field index))) fields)
  in
  let view_with_printer printer =
    let text = printer value in
    if String.contains text '<' && T.builtin_name t = "" then Abstract text else Atom text
  in
  match (t, T.builtin_name t) with
  | Variable _, _ -> Abstract "<poly>"
  | Arrow _, _ -> Function
  | Tuple components, _ -> view_block "" (List.map (fun t -> ("", t)) components)
  | Other printer, _ -> view_with_printer printer
  | _, "int" -> Atom (string_of_int (Obj.obj value))
  | Named (_, [ item_type ]), "list" when is_block_of_size 2 value ->
      Cons_cell ((item_type, get_field 0), (t, get_field 1))
  | Named (_, [ item_type ]), "array" ->
      Block
        ("[|", List.init (Array.length (Obj.obj value)) (fun i -> ("", (item_type, get_field i))))
  | Named (named, arguments), _ -> (
      let constructors = T.instantiate_constructors named arguments in
      let constant, non_constant = List.partition (fun c -> c.T.fields = []) constructors in
      let tag = if Obj.tag value = Obj.double_array_tag then 0 else Obj.tag value in
      let candidates, index =
        if Obj.is_int value then (constant, Obj.obj value) else (non_constant, tag)
      in
      match if index < 0 then None else List.nth_opt candidates index with
      | Some { constructor_name; fields = [] } -> Atom constructor_name
      | Some { constructor_name; fields } -> view_block constructor_name fields
      | None -> view_with_printer named.printer)

(* Formatting *)

let max_text_length = 2000

(* Returns up to [max_count] items of a possibly cyclic list, in reverse, and whether it ended. *)
let rec take_list_items typed max_count acc =
  match view_of_value typed with
  | Cons_cell (head, tail) when max_count > 0 -> take_list_items tail (max_count - 1) (head :: acc)
  | Cons_cell _ -> (acc, false)
  | _ -> (acc, true)

(* Returns [root] in OCaml syntax, and whether that text is complete. [describe_function] returns a
   function's name and captured variables. If [abbreviate], a long list shows only its two ends.
   Recordings of custom exercises store the default format, so it must never change. *)
let format_value ?(describe_function = fun _ -> ("<fun>", [])) ?(abbreviate = false)
    ?(view = view_of_value) ~is_argument (root : typed_value) =
  let buffer = Buffer.create 80 and is_complete = ref true and in_closure = ref false in
  let add_text text =
    if Buffer.length buffer > max_text_length then raise Exit else Buffer.add_string buffer text
  in
  let rec add_value is_argument typed =
    let parenthesize_if is_compound add_body =
      if is_compound && is_argument then (add_text "("; add_body (); add_text ")") else add_body ()
    in
    match view typed with
    | Atom text -> parenthesize_if (text.[0] = '-') (fun () -> add_text text)
    | Abstract text -> is_complete := false; add_text text
    | Function -> (
        match describe_function typed with
        | name, [] ->
            parenthesize_if (String.contains name ' ' && name.[0] <> '(') (fun () -> add_text name)
        | name, _ when !in_closure -> add_text (if String.contains name ' ' then "<fun>" else name)
        | name, captured ->
            in_closure := true;
            add_delimited ("<" ^ name ^ " with ") ", " ">" ~equals:"=" captured;
            in_closure := false)
    | Cons_cell _ ->
        add_list (take_list_items typed (if abbreviate then 200_000 else max_text_length) [])
    | Block ("[|", items) -> add_delimited "[|" "; " "|]" items
    | Block ("", fields) -> add_fields fields
    | Block (name, [ ("", argument) ]) ->
        parenthesize_if true (fun () -> add_text (name ^ " "); add_value true argument)
    | Block (name, fields) ->
        parenthesize_if true (fun () -> add_text (name ^ " "); add_fields fields)
  and add_list (rev_items, has_ended) =
    let items = List.rev_map (fun item -> ("", item)) rev_items and count = List.length rev_items in
    let filter_by_index predicate = List.filteri (fun i _ -> predicate i) items in
    if count <= 16 || not abbreviate then add_delimited "[" "; " "]" items
    else if not has_ended then add_delimited "[" "; " "; …]" (filter_by_index (fun i -> i < 6))
    else begin
      add_delimited "[" "; "
        (Printf.sprintf "; …%d more…; " (count - 8))
        (filter_by_index (fun i -> i < 6));
      add_delimited "" "; " "]" (filter_by_index (fun i -> i >= count - 2))
    end
  and add_fields = function
    | ("", _) :: _ as components -> add_delimited "(" ", " ")" components
    | fields -> add_delimited "{" "; " "}" fields
  and add_delimited ?(equals = " = ") opening separator closing fields =
    let add_field index (label, typed) =
      if index > 0 then add_text separator;
      if label <> "" then add_text (label ^ equals);
      add_value false typed
    in
    add_text opening; List.iteri add_field fields; add_text closing
  in
  (try add_value is_argument root with Exit -> ());
  let length = Buffer.length buffer in
  ( Buffer.sub buffer 0 (min length (max_text_length + 100)),
    !is_complete && length <= max_text_length )

(* Object graphs *)

(* A child is the index of an earlier node. *)
type node =
  | Int_node of int
  | Cons_node of int * int
  | Constant_node of string  (** a constant constructor, or any atom in a drawing *)
  | Float_node of string
  | Char_node of int
  | String_node of string
  | Block_node of string * string list * int list
  | Opaque_node of string

exception Unserializable of string

let max_nodes = 200_000

(* List.map in constant stack space. *)
let map_tail_recursive f items = List.rev (List.rev_map f items)

(* Returns the nodes, with one node for each shared block, and the index of each root. If
   [for_drawing], every atom is a [Constant_node]. *)
let build_graph ~for_drawing (roots : typed_value list) =
  let module Address_table = Hashtbl.Make (struct
    type t = Obj.t
    let equal = ( == )
    let hash block = Hashtbl.hash ((Obj.obj block : int) lsr 1) (* its address *)
  end) in
  let nodes = ref [] and count = ref 0 and visited = Address_table.create 64 in
  let add_node node =
    if !count = max_nodes then raise (Unserializable "large");
    nodes := node :: !nodes; incr count; !count - 1
  in
  (* The index -1 marks a block that is still being visited. *)
  let find_visited value =
    match Address_table.find_opt visited value with
    | Some -1 -> raise (Unserializable "circular")
    | index -> index
  in
  let finish_block value node = Address_table.replace visited value (add_node node); !count - 1 in
  let node_of_atom (t, value) text =
    match if for_drawing then "" else T.builtin_name t with
    | "int" -> Int_node (Obj.obj value)
    | "char" -> Char_node (Obj.obj value)
    | "float" -> Float_node (Printf.sprintf "%h" (Obj.obj value))
    | "string" | "bytes" -> String_node (Obj.obj value)
    | "" when for_drawing || (Obj.is_int value && text.[0] <> '`') -> Constant_node text
    | "bool" | "unit" | "list" | "option" -> Constant_node text
    | _ -> Opaque_node text
  in
  (* [pending] holds the preceding cells of a list, so that a long list needs no stack. *)
  let rec visit_value ?(pending = []) ((_, value) as typed) =
    let finish_cell tail (cell, head) = finish_block cell (Cons_node (head, tail)) in
    let finish_pending tail = List.fold_left finish_cell tail pending in
    match (view_of_value typed, find_visited value) with
    | Atom text, _ -> finish_pending (add_node (node_of_atom typed text))
    | Abstract text, _ -> add_node (if for_drawing then Constant_node text else Opaque_node text)
    | Function, _ -> add_node (if for_drawing then Constant_node "<fun>" else Opaque_node "<fun>")
    | _, Some index -> finish_pending index
    | Cons_cell (head, tail), None ->
        Address_table.add visited value (-1);
        visit_value ~pending:((value, visit_value head) :: pending) tail
    | Block (name, fields), None ->
        Address_table.add visited value (-1);
        let children = map_tail_recursive (fun (_, child) -> visit_value child) fields in
        finish_block value
          (Block_node (name, List.filter (( <> ) "") (map_tail_recursive fst fields), children))
  in
  (* Disable compaction and empty the minor heap, so that existing blocks keep their addresses. *)
  Gc.set { (Gc.get ()) with max_overhead = 1_000_000 };
  Gc.minor ();
  let root_indices = List.map (fun root -> visit_value root) roots in
  (List.rev !nodes, root_indices)

(* Python values *)

type python_value =
  | Py_none
  | Py_source of string  (** already OCaml source *)
  | Py_str of string * int list  (** the UTF-8 encoding and the code points *)
  | Py_bytes of string
  | Py_list of python_value list
  | Py_tuple of python_value list
  | Py_constructor of string * (string * python_value) list

exception Not_a_char

(* Returns OCaml source for [value], guided by the expected type [t]; the type checker validates it
   later. If [prefer_chars], a string whose expected type is a variable must convert to a char. *)
let rec source_of_python ~prefer_chars t value =
  let unknown_type = T.Variable (Btype.newgenvar ()) in
  let format_items t items =
    String.concat "; " (map_tail_recursive (source_of_python ~prefer_chars t) items)
  in
  let str_of_code_point code =
    let buffer = Buffer.create 4 in
    Buffer.add_utf_8_uchar buffer (Uchar.of_int code);
    Py_str (Buffer.contents buffer, [ code ])
  in
  let get_items = function
    | Py_str (_, codes) -> map_tail_recursive str_of_code_point codes
    | Py_bytes text ->
        List.init (String.length text) (fun i -> Py_source (string_of_int (Char.code text.[i])))
    | Py_list items | Py_tuple items -> items
    | _ -> []
  in
  let nth_type types index = Option.value (List.nth_opt types index) ~default:unknown_type in
  let format_tuple types items =
    "("
    ^ String.concat ", "
        (List.mapi (fun index -> source_of_python ~prefer_chars (nth_type types index)) items)
    ^ ")"
  in
  let item_type = match t with Named (_, arguments) -> nth_type arguments 0 | _ -> unknown_type in
  match (T.builtin_name t, t, value) with
  | "unit", _, Py_none -> "()"
  | _, _, Py_none -> "None"
  | "option", _, (Py_constructor ("Some", [ (_, value) ]) | value) ->
      "(Some " ^ source_of_python ~prefer_chars item_type value ^ ")"
  | "float", _, Py_source code when int_of_string_opt code <> None -> "(" ^ code ^ ".)"
  | _, _, Py_source code -> "(" ^ code ^ ")"
  | "array", _, (Py_str _ | Py_bytes _ | Py_list _ | Py_tuple _) ->
      "[|" ^ format_items item_type (get_items value) ^ "|]"
  | _, Tuple types, (Py_list items | Py_tuple items) -> format_tuple types items
  | "list", _, (Py_str _ | Py_bytes _ | Py_tuple _) | _, _, Py_list _ ->
      let items = get_items value in
      (* The compiler recurses once for each item of a list literal. *)
      if List.length items < 1000 then "[" ^ format_items item_type items ^ "]"
      else "(Stdlib.Array.to_list [|" ^ format_items item_type items ^ "|])"
  | "char", _, Py_str (_, [ code ]) when code < 256 -> Printf.sprintf "%C" (Char.chr code)
  | _, Variable _, Py_str (_, codes) when prefer_chars -> (
      match codes with
      | [ code ] when code < 256 -> Printf.sprintf "%C" (Char.chr code)
      | _ -> raise Not_a_char)
  | "bytes", _, (Py_str (text, _) | Py_bytes text) ->
      Printf.sprintf "(Stdlib.Bytes.of_string %S)" text
  | _, _, (Py_str (text, _) | Py_bytes text) -> Printf.sprintf "%S" text
  | _, _, Py_tuple items -> format_tuple [] items
  | _, _, Py_constructor (name, fields) -> (
      let constructors =
        match t with
        | Named (named, arguments) -> T.instantiate_constructors named arguments
        | _ -> []
      in
      let fields_if_matching c = if c.T.constructor_name = name then c.fields else [] in
      let expected_fields = List.concat_map fields_if_matching constructors in
      let format_field (label, value) =
        let t = Option.value (List.assoc_opt label expected_fields) ~default:unknown_type in
        label ^ " = " ^ source_of_python ~prefer_chars t value
      in
      match (fields, List.map snd expected_fields) with
      | [], _ -> name
      | ("", _) :: _ :: _, [ Tuple types ] | ("", _) :: _, types ->
          "(" ^ name ^ " " ^ format_tuple types (List.map snd fields) ^ ")"
      | _ -> "(" ^ name ^ " {" ^ String.concat "; " (List.map format_field fields) ^ "})")

(* Returns source that applies [code], of type [t], to the Python values [arguments]. *)
let format_application code t arguments =
  let types = List.map snd (fst (T.split_arrow (List.length arguments) t)) in
  let expected_type index = Option.value (List.nth_opt types index) ~default:(T.Tuple []) in
  let format_argument prefer_chars index = source_of_python ~prefer_chars (expected_type index) in
  let format_call prefer_chars =
    String.concat " " (code :: List.mapi (format_argument prefer_chars) arguments)
  in
  try format_call true with Not_a_char -> format_call false
