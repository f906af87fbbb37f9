(* Serializes any value as a line of JSON, by its memory layout, so abstract types need no code.

   An immediate is a number, a string is its bytes in hex, and a block is [tag, fields...].
   A chain of pairs, such as a list, is [-1, heads..., last tail]. Anything else is null. *)

(* A string of length 1 may represent a character, so these strings are interned and == works on
   them. Any other string is newly allocated, as a computed string would be. *)
let interned_strings = Array.init 256 (fun code -> String.make 1 (Char.chr code))

let string_of_hex hex =
  let digit_at index = Char.code hex.[index] - if hex.[index] > '9' then 87 else 48 in
  let byte_at index = (16 * digit_at (2 * index)) + digit_at ((2 * index) + 1) in
  match String.length hex / 2 with
  | 1 -> interned_strings.(byte_at 0)
  | length -> String.init length (fun index -> Char.chr (byte_at index))

let make_block tag fields =
  let block = Obj.new_block tag (List.length fields) in
  List.iteri (Obj.set_field block) fields;
  block

let deserialize_value line =
  let position = ref 0 in
  let rec parse_number acc =
    match line.[!position] with
    | '0' .. '9' as digit -> incr position; parse_number ((10 * acc) + Char.code digit - 48)
    | _ -> acc
  in
  let rec parse_value () =
    match line.[!position] with
    | '-' -> incr position; Obj.repr (-parse_number 0)
    | '"' ->
        let start = !position + 1 in
        position := String.index_from line start '"' + 1;
        Obj.repr (string_of_hex (String.sub line start (!position - start - 1)))
    | '[' -> (
        incr position;
        let tag : int = Obj.obj (parse_value ()) in
        match parse_fields [] with
        | last :: heads when tag < 0 ->
            List.fold_left (fun tail head -> Obj.repr (head, tail)) last heads
        | rev_fields -> make_block tag (List.rev rev_fields))
    | _ -> Obj.repr (parse_number 0)
  and parse_fields acc =
    incr position;
    if line.[!position - 1] = ']' then acc else parse_fields (parse_value () :: acc)
  in
  parse_value ()

let serialize_value root =
  let buffer = Buffer.create 256 in
  let add_string = Buffer.add_string buffer in
  let is_pair v = Obj.is_block v && Obj.tag v = 0 && Obj.size v = 2 in
  let rec add_value v =
    (* The size limit also ends the traversal of a cyclic value. *)
    if Buffer.length buffer > 4_000_000 then raise Fhuff_runtime.Limit_exceeded
    else if Obj.is_int v then add_string (string_of_int (Obj.obj v))
    else if is_pair v then (add_string "[-1"; add_chain v)
    else if Obj.tag v = Obj.string_tag then begin
      let add_digit n = Buffer.add_char buffer "0123456789abcdef".[n land 15] in
      add_string "\"";
      String.iter (fun c -> add_digit (Char.code c lsr 4); add_digit (Char.code c)) (Obj.obj v);
      add_string "\""
    end
    else if Obj.tag v > Obj.last_non_constant_constructor_tag then add_string "null"
    else begin
      add_string ("[" ^ string_of_int (Obj.tag v));
      for index = 0 to Obj.size v - 1 do add_string ","; add_value (Obj.field v index) done;
      add_string "]"
    end
  and add_chain v =
    add_string ",";
    if is_pair v then (add_value (Obj.field v 0); add_chain (Obj.field v 1))
    else (add_value v; add_string "]")
  in
  add_value (Obj.repr root);
  Buffer.contents buffer
