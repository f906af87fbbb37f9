(* The course's program: -e FILE writes FILE.fhz, and -d FILE.fhz writes FILE.decoded.
   Files, the clock and printing are here, and nowhere else in the pipeline. *)

open Fhz

(* The stages are quadratic, and the matrix of one block already takes 400 MB. *)
let block_size = 4096
let longest_text = 16384

(* Room for the longest text, even with a block for each byte. *)
let longest_fhz = 32 * longest_text

(* One stage on every block, and its time. *)
let timed name stage blocks =
  let start = Sys.time () in
  let results = List.map stage blocks in
  Printf.printf "%-16s %.3f s\n%!" name (Sys.time () -. start);
  results

let encode text =
  let texts = pieces block_size text in
  let positions, columns = List.split (timed "Burrows-Wheeler" Burrows_wheeler.encode texts) in
  let codes = timed "Move-to-front" (Movetofront.encode Fun.id) columns in
  let coded = timed "Huffman" Huffman.encode codes in
  let block text (row, coded) =
    let size = List.length text in
    { size; crc = crc32 text; position = Some row; moved = true; payload = Coded coded }
  in
  write (List.map2 block texts (List.combine positions coded))

let decode file =
  let huffman block =
    let codes = match block.payload with Coded coded -> Huffman.decode coded | Plain p -> p in
    if List.length codes = block.size then (block, codes) else damaged "a block has the wrong size"
  in
  let move_to_front (block, codes) =
    (block, if block.moved then Movetofront.decode Fun.id codes else codes)
  in
  let burrows_wheeler (block, column) =
    match block.position with
    | Some row -> (block, Burrows_wheeler.decode (row, column))
    | None -> (block, column)
  in
  let checked (block, text) =
    if crc32 text = block.crc then text else damaged "a block fails its checksum"
  in
  try
    read longest_text file
    |> timed "Huffman" huffman
    |> timed "Move-to-front" move_to_front
    |> timed "Burrows-Wheeler" burrows_wheeler
    |> List.concat_map checked
  with
  | Huffman.Code_error | Stack_overflow -> damaged "the bits do not fit their tree"
  | Burrows_wheeler.Position_error _ -> damaged "a position names no row"

(* Not by the file's length, which a pipe does not have. *)
let read_file limit name =
  let channel = open_in_bin name in
  let rec more count bytes =
    match input_byte channel with
    | exception End_of_file -> List.rev bytes
    | _ when count = limit ->
        raise (Refused (Printf.sprintf "it has more than %d bytes, the limit; use fhuff" limit))
    | byte -> more (count + 1) (byte :: bytes)
  in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () -> more 0 [])

let write_file name bytes =
  let channel = open_out_gen [ Open_wronly; Open_creat; Open_excl; Open_binary ] 0o666 name in
  try
    List.iter (output_byte channel) bytes;
    close_out channel
  with Sys_error _ as error ->
    close_out_noerr channel;
    Sys.remove name;
    raise error

let fail status message =
  prerr_endline message;
  exit status

(* The sizes of the source and of the target. *)
let convert limit change source target =
  if Sys.file_exists target then fail 1 (target ^ " already exists. Remove it, or rename it.")
  else
    try
      if Sys.is_directory source then raise (Refused "it is a directory");
      let before = read_file limit source in
      let after = change before in
      write_file target after;
      (List.length before, List.length after)
    with
    | Refused reason -> fail 1 (source ^ ": " ^ reason ^ ". Nothing was written.")
    | Sys_error reason -> fail 1 (reason ^ ". Nothing was written.")

let report target ~text ~fhz =
  Printf.printf "Wrote %s. Original: %d, compressed: %d bytes" target text fhz;
  if text > 0 then Printf.printf " (%.1f%% of the original size)" (100. *. float fhz /. float text);
  print_newline ()

let () =
  match Array.to_list Sys.argv with
  | [ _; "-e"; source ] ->
      let target = source ^ ".fhz" in
      let text, fhz = convert longest_text encode source target in
      report target ~text ~fhz
  | [ _; "-d"; source ] ->
      let stem = Option.value (Filename.chop_suffix_opt ~suffix:".fhz" source) ~default:source in
      let target = stem ^ ".decoded" in
      let fhz, text = convert longest_fhz decode source target in
      report target ~text ~fhz
  | _ -> fail 2 "Usage: -e FILE writes FILE.fhz, and -d FILE.fhz writes FILE.decoded."
