// Call a Python function in the browser's Python, under Node.js.
// Usage: node pyodide.mjs RUNTIME_DIRECTORY MODULE:FUNCTION DIRECTORY
// Every package of the runtime is loaded, and the function's argument is the path of DIRECTORY.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [runtimeDirectory, entryPoint, directory] = process.argv.slice(2);
const [moduleName, functionName] = entryPoint.split(":");
const { loadPyodide } = await import(pathToFileURL(resolve(runtimeDirectory, "pyodide.mjs")));
const lock = JSON.parse(readFileSync(resolve(runtimeDirectory, "pyodide-lock.json"), "utf8"));
try {
  const packages = Object.keys(lock.packages);
  const python = await loadPyodide({ indexURL: resolve(runtimeDirectory), packages });
  python.mountNodeFS("/mounted", resolve(directory));
  python.pyimport(moduleName)[functionName]("/mounted");
} catch (error) {
  console.error(error.message); // node's own report would quote a megabyte of source
  process.exit(1);
}
