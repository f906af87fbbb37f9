// Appended to ocamlrun.js, as the value of that script. Given Python's file system and the directory
// in it that holds OCaml, it compiles the interpreter once and returns a function to start a harness.
;(pythonFS, ocamlDirectory) => {
  const wasmModule = new WebAssembly.Module(pythonFS.readFile(`${ocamlDirectory}/ocamlrun.wasm`));
  return (optionsJson) =>
    ocamlrun({ ...JSON.parse(optionsJson), wasmModule, pythonFS, ocamlDirectory }).sendRequest;
};
