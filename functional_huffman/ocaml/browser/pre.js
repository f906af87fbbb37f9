// Runs the test harness in a browser. emcc inserts this at the start of the function `ocamlrun`,
// whose file system is FS and whose argument is Module. `ocamlDirectory` is a path in `pythonFS`.
const { wasmModule, pythonFS, ocamlDirectory } = Module;
const { workingDirectory, environment, maxFileBytes, maxResponseBytes } = Module;

const EFBIG = 22;
let requestBytes, requestOffset, responseBytes, resetDeadline, deadline, isStarted;

const listDirectory = (fileSystem, path) =>
  fileSystem.readdir(path).filter((name) => !/^\.\.?$/.test(name));

function removeRecursively(fileSystem, path) {
  if (!fileSystem.isDir(fileSystem.lstat(path).mode)) return fileSystem.unlink(path);
  for (const name of listDirectory(fileSystem, path)) {
    removeRecursively(fileSystem, `${path}/${name}`);
  }
  fileSystem.rmdir(path);
}

// Make the directory `target` in `targetFS` a copy of `source` in `sourceFS`.
function syncDirectory(sourceFS, targetFS, source, target = source) {
  targetFS.mkdirTree(target);
  const sourceNames = listDirectory(sourceFS, source);
  for (const name of listDirectory(targetFS, target)) {
    if (!sourceNames.includes(name)) removeRecursively(targetFS, `${target}/${name}`);
  }
  for (const name of sourceNames) {
    const [sourcePath, targetPath] = [`${source}/${name}`, `${target}/${name}`];
    const { mode } = sourceFS.lstat(sourcePath);
    if (sourceFS.isDir(mode)) syncDirectory(sourceFS, targetFS, sourcePath, targetPath);
    else if (sourceFS.isFile(mode)) targetFS.writeFile(targetPath, sourceFS.readFile(sourcePath));
  }
}

// Emscripten's `dup` reopens the file, so its two descriptors would not share a file position.
function duplicateDescriptor(fd, newFd) {
  const stream = FS.getStream(fd);
  const position = { get: () => stream.position, set: (offset) => (stream.position = offset) };
  FS.streams[newFd] = Object.create(stream, { fd: { value: newFd, writable: true }, position });
  return newFd;
}

function getTimeBeforeDeadline() {
  const now = performance.now();
  if (now > deadline) throw "timeout";
  return now;
}

function writeResponseByte(byte) {
  if (responseBytes.push(byte) > maxResponseBytes) throw "RESULT_TOO_LARGE";
  if (byte === 10) resetDeadline();
}

Module.instantiateWasm = (imports, onInstance) => {
  const instance = new WebAssembly.Instance(wasmModule, imports);
  onInstance(instance);
  return instance.exports;
};

Module.preRun = () => {
  syncDirectory(pythonFS, FS, ocamlDirectory, "/ocaml");
  FS.mkdirTree(workingDirectory);
  FS.chdir(workingDirectory);
  FS.init(() => requestBytes[requestOffset++] ?? null, writeResponseByte, () => {});
  const paths = { OCAMLLIB: "/ocaml/lib", HOME: workingDirectory, TMPDIR: workingDirectory };
  Object.assign(ENV, environment, paths);
  const originalWrite = FS.write;
  FS.write = (stream, ...rest) => {
    const isFull = FS.isFile(stream.node.mode) && stream.position >= maxFileBytes;
    if (isFull) throw new FS.ErrnoError(EFBIG);
    return originalWrite(stream, ...rest);
  };
};

// Returns the response bytes, and the reason why the harness aborted, or "". `timeoutSeconds` is the
// maximum interval between two lines. The first request starts the harness and must be empty,
// because the program then runs to completion and calls its `at_exit` handlers.
Module.sendRequest = (bytes, timeoutSeconds) => {
  const finalDeadline = performance.now() + 10_000 * timeoutSeconds;
  resetDeadline = () =>
    (deadline = Math.min(finalDeadline, performance.now() + 1000 * timeoutSeconds));
  [requestBytes, requestOffset, responseBytes] = [bytes, 0, []];
  let abortReason = "";
  FS.ignorePermissions = true; // otherwise a file without read permission could not be copied
  resetDeadline();
  try {
    syncDirectory(pythonFS, FS, workingDirectory);
    isStarted ? _serve_requests() : _start_harness();
    isStarted = true;
    syncDirectory(FS, pythonFS, workingDirectory);
  } catch (error) {
    abortReason = typeof error === "string" ? error : "CRASHED";
    try {
      syncDirectory(FS, pythonFS, workingDirectory); // for the output file, which has the error
    } catch {}
  }
  return [new Uint8Array(responseBytes), abortReason];
};
