(* The program: -e FILE writes FILE.encoded, and -d FILE.encoded writes FILE.decoded.
   This file is given: it is not marked. Files, the clock and printing are here, and nowhere else.

   Defaut stands in for a stage that is not written yet. To leave out one that is, add a line
   such as this, just below: module Movetofront = Defaut.Movetofront *)

(* The stages are quadratic, so a file goes through them in blocks. *)
let block_size = 2000

let fail status message =
  prerr_endline message;
  exit status

(* List.map, for a list of any length. *)
let each change values = List.rev (List.rev_map change values)

(* Stages *)

(* One stage on every block, and its time; or None, if it is still a stub. *)
let timed name stage blocks =
  let start = Sys.time () in
  match each stage blocks with
  | results ->
      Printf.printf "%-16s %.3f s\n%!" name (Sys.time () -. start);
      Some results
  | exception Failure words when words = "to do" -> None
  | exception error -> fail 1 (name ^ " raised " ^ Printexc.to_string error ^ ".")

(* Whether the stage is yours, and what it gives. *)
let forwards name yours idle blocks =
  match timed name yours blocks with
  | Some results -> (true, results)
  | None ->
      Printf.printf "%s is not written yet, so Defaut stands in for it.\n" name;
      (false, Option.get (timed name idle blocks))

let backwards name is_yours yours idle blocks =
  match timed name (if is_yours then yours else idle) blocks with
  | Some results -> results
  | None -> fail 1 (name ^ " has an encode, but its decode is not written yet.")

(* The tree's type is abstract, so Marshal is the only way to store it. The bits go eight to a
   byte. What was encoded with one type of tree cannot be decoded with another. *)
let stored stage codes =
  let tree, bits = stage codes in
  let all = Array.of_list bits in
  let digit at = Bool.to_int (at < Array.length all && all.(at)) lsl (at mod 8) in
  let byte n = Char.chr (List.fold_left ( + ) 0 (List.init 8 (fun k -> digit ((8 * n) + k)))) in
  let packed = String.init ((Array.length all + 7) / 8) byte in
  Marshal.to_string (tree, Array.length all, packed) [ Marshal.Closures ]

let restored stage block =
  let tree, count, packed = Marshal.from_string block 0 in
  stage (tree, List.init count (fun at -> (Char.code packed.[at / 8] lsr (at mod 8)) land 1 = 1))

(* Which stages were yours; then each block's position, and its tree and bits. *)
type contents = (bool * bool * bool) * int list * string list

let compressed text =
  let size = String.length text in
  let block start = List.init (min block_size (size - start)) (fun k -> text.[start + k]) in
  let count = (size + block_size - 1) / block_size in
  let blocks = List.init count (fun n -> block (n * block_size)) in
  let first, pairs =
    forwards "Burrows-Wheeler" Burrows_wheeler.encode Defaut.Burrows_wheeler.encode blocks
  in
  let second, codes =
    forwards "Move-to-front" (Movetofront.encode Char.code) (Defaut.Movetofront.encode Char.code)
      (each snd pairs)
  in
  let third, coded =
    forwards "Huffman" (stored Huffman.encode) (stored Defaut.Huffman.encode) codes
  in
  let body = Marshal.to_string (((first, second, third), each fst pairs, coded) : contents) [] in
  Digest.string body ^ body

(* Marshal trusts what it reads, so a checksum of 16 bytes comes first. *)
let decompressed file =
  let body = if String.length file > 16 then String.sub file 16 (String.length file - 16) else "" in
  if Digest.string body ^ body <> file then fail 1 "That file is damaged, or -e did not write it."
  else
    let ((first, second, third), positions, coded : contents) = Marshal.from_string body 0 in
    coded
    |> backwards "Huffman" third (restored Huffman.decode) (restored Defaut.Huffman.decode)
    |> backwards "Move-to-front" second (Movetofront.decode Char.chr)
         (Defaut.Movetofront.decode Char.chr)
    |> List.combine positions
    |> backwards "Burrows-Wheeler" first Burrows_wheeler.decode Defaut.Burrows_wheeler.decode
    |> each (fun block -> String.of_seq (List.to_seq block))
    |> String.concat ""

(* Files *)

(* The sizes of the source and of the target, which is replaced if it exists. *)
let convert change source target =
  try
    if Sys.is_directory source then raise (Sys_error (source ^ ": it is a directory"));
    let input = open_in_bin source in
    let before = really_input_string input (in_channel_length input) in
    close_in input;
    let after = change before in
    let output = open_out_bin target in
    output_string output after;
    close_out output;
    (String.length before, String.length after)
  with Sys_error reason -> fail 1 reason

let report target original encoded =
  Printf.printf "Wrote %s. Original: %d, compressed: %d bytes" target original encoded;
  if original > 0 then
    Printf.printf " (rate: %.1f%% of the original size)" (100. *. float encoded /. float original);
  print_newline ()

let () =
  match Sys.argv with
  | [| _; "-e"; source |] ->
      let target = source ^ ".encoded" in
      let original, encoded = convert compressed source target in
      report target original encoded
  | [| _; "-d"; source |] ->
      let stem = Filename.chop_suffix_opt ~suffix:".encoded" source in
      let target = Option.value stem ~default:source ^ ".decoded" in
      let encoded, original = convert decompressed source target in
      report target original encoded
  | _ -> fail 2 "Usage: -e FILE writes FILE.encoded, and -d FILE.encoded writes FILE.decoded."
