"""A correct whole program for the preset `project`."""

from tests.support.common import PACKAGE

OCAML_SOURCE = (
    (PACKAGE / "ocaml" / "hf.ml").read_bytes()
    + b"""
let () =
  let source = open_in_bin Sys.argv.(2) in
  let data = really_input_string source (in_channel_length source) in
  let target = open_out_bin Sys.argv.(3) in
  output_string target (if Sys.argv.(1) = "-c" then write_hf data else read_hf data);
  close_out target
"""
)
MAKEFILE = b"hf: hf.ml\n\tocamlopt -o hf hf.ml\n"
