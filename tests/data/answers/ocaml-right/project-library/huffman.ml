type 'a huffmantree =
  | Symbol of 'a
  | Fork of { zero : 'a huffmantree; one : 'a huffmantree }

let histogram symbols =
  let tally runs x =
    match runs with
    | (n, y) :: others when x = y -> (n + 1, y) :: others
    | _ -> (1, x) :: runs
  in
  List.sort compare symbols |> List.fold_left tally []

let lighter (v, _) (w, _) = Int.compare v w

(* Two queues: the joined trees are made in order of weight, so nothing is sorted twice. *)
let pop = function
  | leaf :: leaves, fork :: forks when lighter fork leaf < 0 -> (fork, (leaf :: leaves, forks))
  | leaf :: leaves, forks -> (leaf, (leaves, forks))
  | [], fork :: forks -> (fork, ([], forks))
  | [], [] -> invalid_arg "Huffman.build_tree: empty list"

let rec grow queues =
  match pop queues with
  | (_, tree), ([], []) -> tree
  | (v, zero), queues ->
    let (w, one), (leaves, forks) = pop queues in
    grow (leaves, forks @ [ (v + w, Fork { zero; one }) ])

let build_tree symbols =
  let leaves = histogram symbols |> List.map (fun (n, x) -> (n, Symbol x)) in
  match grow (List.stable_sort lighter leaves, []) with
  (* A lone symbol stands on both sides, so that it costs a bit. *)
  | Symbol _ as lone -> Fork { zero = lone; one = lone }
  | tree -> tree

let rec table = function
  | Symbol x -> [ (x, []) ]
  | Fork { zero; one } ->
    let under bit tree = List.map (fun (x, code) -> (x, bit :: code)) (table tree) in
    under false zero @ under true one

let encode symbols =
  let tree = build_tree symbols in
  (tree, List.concat_map (Fun.flip List.assoc (table tree)) symbols)

let decode (root, bits) =
  let step (here, acc) bit =
    match here with
    | Symbol _ -> assert false
    | Fork { zero; one } ->
      (match if bit then one else zero with
       | Symbol x -> (root, x :: acc)
       | fork -> (fork, acc))
  in
  match List.fold_left step (root, []) bits with
  | here, acc when here == root -> List.rev acc
  | _ -> invalid_arg "Huffman.decode: unfinished code"
