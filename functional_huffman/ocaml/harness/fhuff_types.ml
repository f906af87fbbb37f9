(* An immutable representation of types. The compiler's representation is mutable and differs
   between OCaml versions, so only this module inspects it. *)

type t =
  | Variable of Types.type_expr
  | Arrow of string * t * t  (** the label is "", "~name:" or "?name:" *)
  | Tuple of t list
  | Named of named_type * t list
  | Other of (Obj.t -> string)

and named_type = {
  name : string;
  location : Location.t;
  declaration : declaration Lazy.t;
  printer : Obj.t -> string;
}

and declaration = { parameters : t list; constructors : constructor list }

(* A record is a constructor whose name is "". A positional field has the label "". *)
and constructor = { constructor_name : string; fields : (string * t) list }

(* Every OCaml version stores a type's description in its first field. *)
let get_desc (t : Types.type_expr) : Types.type_desc = Obj.obj (Obj.field (Obj.repr t) 0)

let rec follow_links t = match get_desc t with Tlink t | Tpoly (t, _) -> follow_links t | _ -> t

(* Copies [t], because backtracking will undo its unifications. *)
let make_printer env t =
  let t = Subst.type_expr Subst.identity t in
  fun value ->
    let buffer = Buffer.create 80 in
    let formatter = Format.formatter_of_buffer buffer in
    Format.pp_set_margin formatter 100_000;
    Format.fprintf formatter "%a%!" (Toploop.print_value env value) t;
    Buffer.contents buffer

(* Each declaration is converted once, on first use. It is lazy because it may be recursive. *)
let declarations = ref Path.Map.empty

let rec of_type_expr env t =
  let t = follow_links (Ctype.expand_head env (follow_links t)) in
  match get_desc t with
  | Tvar _ | Tunivar _ -> Variable t
  | Tarrow (Nolabel, a, b, _) -> Arrow ("", of_type_expr env a, of_type_expr env b)
  | Tarrow (Labelled name, a, b, _) ->
      Arrow ("~" ^ name ^ ":", of_type_expr env a, of_type_expr env b)
  | Tarrow (Optional name, a, b, _) ->
      Arrow ("?" ^ name ^ ":", of_type_expr env a, of_type_expr env b)
  | Ttuple _ ->
      Tuple (List.rev (Btype.fold_type_expr (fun acc t -> of_type_expr env t :: acc) [] t))
  | Tconstr (path, arguments, _) -> (
      match Env.find_type path env with
      | type_decl ->
          if not (Path.Map.mem path !declarations) then begin
            let declaration = lazy (convert_declaration env type_decl) in
            declarations := Path.Map.add path declaration !declarations;
            ignore (Lazy.force declaration)
          end;
          let declaration = Path.Map.find path !declarations and printer = make_printer env t in
          let named =
            { name = Path.last path; location = type_decl.type_loc; declaration; printer }
          in
          Named (named, List.map (of_type_expr env) arguments)
      | exception Not_found -> Other (make_printer env t))
  | _ -> Other (make_printer env t)

and convert_declaration env type_decl =
  let convert_field (label : Types.label_declaration) =
    (Ident.name label.ld_id, of_type_expr env label.ld_type)
  in
  let convert_constructor (constructor : Types.constructor_declaration) =
    let constructor_name = Ident.name constructor.cd_id in
    match constructor.cd_args with
    | Cstr_tuple types ->
        { constructor_name; fields = List.map (fun t -> ("", of_type_expr env t)) types }
    | Cstr_record labels -> { constructor_name; fields = List.map convert_field labels }
  in
  let constructors =
    match type_decl.type_kind with
    | Type_variant (constructors, Variant_regular) -> List.map convert_constructor constructors
    | Type_record (labels, (Record_regular | Record_float)) ->
        [ { constructor_name = ""; fields = List.map convert_field labels } ]
    | _ -> []
  in
  { parameters = List.map (of_type_expr env) type_decl.type_params; constructors }

(* Maps type variables to types. *)
type substitution = (Types.type_expr * t) list

let rec apply_subst (subst : substitution) = function
  | Variable v as t -> Option.value (List.assq_opt v subst) ~default:t
  | Arrow (label, a, b) -> Arrow (label, apply_subst subst a, apply_subst subst b)
  | Tuple components -> Tuple (List.map (apply_subst subst) components)
  | Named (named, arguments) -> Named (named, List.map (apply_subst subst) arguments)
  | Other _ as t -> t

let rec is_polymorphic = function
  | Variable _ -> true
  | Arrow (_, a, b) -> is_polymorphic a || is_polymorphic b
  | Tuple types | Named (_, types) -> List.exists is_polymorphic types
  | Other _ -> false

(* Extends [subst] with the bindings found by matching [scheme] against [instance]. *)
let rec extend_subst (subst : substitution) scheme instance =
  let extend_pairwise xs ys =
    if List.compare_lengths xs ys = 0 then List.fold_left2 extend_subst subst xs ys else subst
  in
  match (scheme, instance) with
  | _, Variable _ -> subst
  | Variable v, _ ->
      if is_polymorphic (apply_subst subst scheme) then (v, instance) :: subst else subst
  | Arrow (_, a, b), Arrow (_, c, d) -> extend_pairwise [ a; b ] [ c; d ]
  | Tuple xs, Tuple ys -> extend_pairwise xs ys
  | Named (a, xs), Named (b, ys) when a.name = b.name && a.location = b.location ->
      extend_pairwise xs ys
  | _ -> subst

let instantiate_constructors named arguments =
  let { parameters; constructors } = Lazy.force named.declaration in
  let subst = List.fold_left2 extend_subst [] parameters arguments in
  let instantiate_field (label, t) = (label, apply_subst subst t) in
  List.map (fun c -> { c with fields = List.map instantiate_field c.fields }) constructors

(* The name of a predefined type, such as "list". It is "" for any other type, including one that
   shadows a predefined name. *)
let builtin_name = function
  | Named ({ name; location; _ }, _) when location.loc_start.pos_cnum < 0 -> name
  | _ -> ""

(* Returns up to [count] parameters of [t], as (label, type) pairs, and the remaining result type. *)
let rec split_arrow count t =
  match t with
  | Arrow (label, a, b) when count > 0 ->
      let parameters, result = split_arrow (count - 1) b in
      ((label, a) :: parameters, result)
  | _ -> ([], t)
