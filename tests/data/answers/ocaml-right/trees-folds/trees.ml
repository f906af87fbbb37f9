(** Trees and Huffman codes, with folds and the standard library wherever they fit. *)

type 'a tree =
  | Leaf of 'a
  | Node of 'a tree * 'a tree

exception Bad_word

let rec fold ~leaf ~node = function
  | Leaf x -> leaf x
  | Node (l, r) -> node (fold ~leaf ~node l) (fold ~leaf ~node r)

let ( ^^ ) l r = Node (l, r)
let explode s = s |> String.to_seq |> List.of_seq
let implode cs = cs |> List.to_seq |> String.of_seq

let three_trees () =
  let a, e, n, t, x = (Leaf 'a', Leaf 'e', Leaf 'n', Leaf 't', Leaf 'x') in
  (a, t ^^ (x ^^ e), ((a ^^ e) ^^ n) ^^ t)

let nodes t = fold t ~leaf:(Fun.const 0) ~node:(fun l r -> l + r + 1)
let height t = fold t ~leaf:(Fun.const 0) ~node:(fun l r -> succ (max l r))
let max_tree t = fold t ~leaf:Fun.id ~node:max

let child t bit =
  match t with
  | Node (l, r) -> if bit then r else l
  | Leaf _ -> raise Bad_word

let sub_tree t word = List.fold_left child t word

let rec read t word =
  match t with
  | Leaf x -> (x, word)
  | Node _ -> read (child t (List.hd word)) (List.tl word)

let decode root word =
  let step (here, acc) bit =
    match child here bit with
    | Leaf c -> (root, c :: acc)
    | below -> (below, acc)
  in
  let last, acc = List.fold_left step (root, []) word in
  if last == root then implode (List.rev acc) else raise Bad_word

let tentant_forests () =
  let ea = Leaf 'e' ^^ Leaf 'a' in
  let ean = ea ^^ Leaf 'n' in
  [ List.map (fun (w, c) -> (w, Leaf c)) [ (1, 'e'); (1, 'a'); (2, 'n'); (3, 't') ]
  ; [ (2, ea); (2, Leaf 'n'); (3, Leaf 't') ]
  ; [ (3, Leaf 't'); (4, ean) ]
  ; [ (7, Leaf 't' ^^ ean) ]
  ]

let insert x sorted = List.merge compare [ x ] sorted
let by_weight (v, _) (w, _) = Int.compare v w

let rec merge = function
  | (v, l) :: (w, r) :: others -> merge (List.merge by_weight [ (v + w, l ^^ r) ] others)
  | forest -> snd (List.hd forest)

let huffman counts =
  counts |> List.map (fun (w, c) -> (w, Leaf c)) |> List.stable_sort by_weight |> merge

let occurences s =
  let cs = explode s in
  List.sort_uniq Char.compare cs
  |> List.map (fun c -> (List.length (List.filter (Char.equal c) cs), c))

let extract = function
  | Leaf c -> [ (c, [ false ]) ]
  | t ->
    let under bit = List.map (fun (c, w) -> (c, bit :: w)) in
    fold t ~leaf:(fun c -> [ (c, []) ]) ~node:(fun l r -> under true r @ under false l)

module Table = Map.Make (Char)

let code t s =
  let table = extract t |> List.to_seq |> Table.of_seq in
  List.fold_right (fun c bits -> Table.find c table @ bits) (explode s) []

let tree_to_string t = fold t ~leaf:(Printf.sprintf "l%c") ~node:(Printf.sprintf "n%s%s")

let tree_of_string s =
  let rec parse i =
    if s.[i] = 'l'
    then (Leaf s.[i + 1], i + 2)
    else (
      let l, j = parse (i + 1) in
      let r, k = parse j in
      (l ^^ r, k))
  in
  fst (parse 0)

let bytes_of_bin_word word =
  let push (full, byte, n) bit =
    let byte = (byte lsl 1) lor if bit then 1 else 0 in
    if n = 7 then (byte :: full, 0, 0) else (full, byte, n + 1)
  in
  let full, byte, n = List.fold_left push ([], 0, 0) word in
  n :: List.rev_append full [ byte ]

let bytes_to_bin_word bytes =
  let spare, body = (List.hd bytes, List.tl bytes) in
  let last = List.length body - 1 in
  let bits n byte = List.rev (List.init n (fun k -> byte land (1 lsl k) <> 0)) in
  List.concat (List.mapi (fun i -> bits (if i = last then spare else 8)) body)

let slurp name =
  let ic = open_in_bin name in
  Fun.protect ~finally:(fun () -> close_in ic) @@ fun () ->
  really_input_string ic (in_channel_length ic)

let spit name s =
  let oc = open_out_bin name in
  Fun.protect ~finally:(fun () -> close_out oc) @@ fun () -> output_string oc s

let zip source target =
  let s = slurp source in
  let counts = occurences s in
  let spare = List.filter (fun (_, c) -> not (String.contains s c)) [ (0, 'a'); (0, 'b') ] in
  let t = huffman (counts @ List.filteri (fun i _ -> i < 2 - List.length counts) spare) in
  let header = tree_to_string t in
  let size = List.map (fun k -> (String.length header lsr k) land 0xff) [ 24; 16; 8; 0 ] in
  let chars ns = implode (List.map Char.chr ns) in
  spit target (String.concat "" [ chars size; header; chars (bytes_of_bin_word (code t s)) ])

let unzip source target =
  let s = slurp source in
  let numbers from n = List.init n (fun i -> Char.code s.[from + i]) in
  let size = List.fold_left (fun n b -> (n lsl 8) + b) 0 (numbers 0 4) in
  numbers (4 + size) (String.length s - 4 - size)
  |> bytes_to_bin_word
  |> decode (tree_of_string (String.sub s 4 size))
  |> spit target
