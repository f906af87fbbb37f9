(* With none of what is given, and with the constructors the other way round. *)
type 'a tree = Node of 'a tree * 'a tree | Leaf of 'a

exception Bad of string

let digit yes = if yes then '1' else '0'
let number_to_bits w n = String.init w (fun i -> digit ((n lsr (w - 1 - i)) land 1 = 1))

let rec number bits at width =
  if width = 0 then 0
  else
    let last = at + width - 1 in
    (2 * number bits at (width - 1)) + Bool.to_int (last < String.length bits && bits.[last] = '1')

let pack_bits bits = String.init ((String.length bits + 7) / 8) (fun k -> Char.chr (number bits (8 * k) 8))

let unpack_bits data =
  String.init (8 * String.length data) (fun i -> digit (Char.code data.[i / 8] land (128 lsr (i mod 8)) <> 0))

let write_tree tree =
  let rec onto t rest =
    match t with
    | Node (l, r) -> "1" ^ onto l (onto r rest)
    | Leaf s -> (if s >= 255 then number_to_bits 10 (s + 255) else number_to_bits 9 s) ^ rest
  in
  onto tree ""

let read_tree bits start =
  let rec at i k =
    if bits.[i] <> '0' then at (i + 1) (fun l j -> at j (fun r -> k (Node (l, r))))
    else if number bits i 9 = 255 then k (Leaf (255 + number bits (i + 9) 1)) (i + 10)
    else k (Leaf (number bits i 9)) (i + 9)
  in
  at start (fun t i -> (t, i))

let rec way s = function
  | Leaf other -> if s = other then Some "" else None
  | Node (l, r) -> (
      match way s l with Some w -> Some ("0" ^ w) | None -> Option.map (( ^ ) "1") (way s r))

let symbols data = List.init (String.length data + 1) (fun i -> if i = String.length data then 256 else Char.code data.[i])
let write_codes tree data = String.concat "" (List.filter_map (fun s -> way s tree) (symbols data))

let rec read_codes tree bits start =
  let rec down t i = match t with Leaf s -> (s, i) | Node (l, r) -> down (if bits.[i] = '0' then l else r) (i + 1) in
  let s, i = down tree start in
  if s > 255 then ("", i)
  else
    let rest, j = read_codes tree bits i in
    (String.make 1 (Char.chr s) ^ rest, j)

let frame header body trailer =
  let count s = Char.chr (String.length s) in
  Printf.sprintf "\135J\031H%c%s%s%c%s" (count header) header body (count trailer) trailer

let read_range blob offset = String.sub blob (offset + 1) (int_of_char blob.[offset])

let write_hf data =
  let all = symbols data in
  let rec grow forest =
    match List.stable_sort (fun (a, _) (b, _) -> a - b) forest with
    | (a, l) :: (b, r) :: rest -> grow ((a + b, Node (r, l)) :: rest)
    | last -> snd (List.hd last)
  in
  let count s = List.fold_left (fun n other -> if other = s then n + 1 else n) 0 all in
  let tree = grow (List.map (fun s -> (count s, Leaf s)) (List.sort_uniq compare all)) in
  frame "" (pack_bits (write_tree tree ^ write_codes tree data)) "end"

let read_hf blob =
  let bits = unpack_bits blob in
  if number bits 0 32 <> 0x874A1F48 then raise (Bad "magic")
  else
    let tree, i = read_tree bits (40 + (8 * Char.code blob.[4])) in
    let data, j = read_codes tree bits i in
    let rec aligned j = if j mod 8 = 0 then j / 8 else if bits.[j] = '1' then raise (Bad "padding") else aligned (j + 1) in
    let trailer = aligned j in
    if trailer + Char.code blob.[trailer] >= String.length blob then raise (Bad "trailer") else data
