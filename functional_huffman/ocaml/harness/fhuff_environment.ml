(* Prints the environment variables, the real interpreter and its shared libraries, one per line, as
   they are after any wrapper script has run. The last two are available only on Linux. *)

let () =
  Array.iter (Printf.printf "variable %s\n") (Unix.environment ());
  try
    Printf.printf "interpreter %s\n" (Unix.readlink "/proc/self/exe");
    let maps = open_in "/proc/self/maps"
    and executable_mapping = Str.regexp "[^ ]+ r.x[^/]*\\(/.*\\)" in
    while true do
      let line = input_line maps in
      if Str.string_match executable_mapping line 0 then
        Printf.printf "library %s\n" (Str.matched_group 1 line)
    done
  with End_of_file | Unix.Unix_error _ -> ()
