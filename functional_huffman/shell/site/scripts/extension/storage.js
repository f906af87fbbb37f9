// The client of the worker in writer.js.
import { resolvePath } from "./paths.js";

const writer = new Worker(new URL("writer.js", import.meta.url), { type: "module" });
const loadFailure = new Promise((resolve) => {
  writer.onerror = () => resolve({ errorName: "NetworkError" });
});

/** Return the result of one of writer.js's operations on `storage`. */
export async function callWriter(storage, operation, parameters) {
  const { port1, port2 } = new MessageChannel();
  writer.postMessage({ operation, databaseName: storage.config("name"), ...parameters }, [port2]);
  const reply = new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  const { result, errorName } = await Promise.race([reply, loadFailure]);
  port1.close();
  if (errorName) throw new DOMException(`The browser's storage failed: ${errorName}`, errorName);
  return result;
}

/**
 * Store `file`, unless another tab has stored a version that matches neither `baseSources` nor
 * `lastModified`. In the result, `isUpToDate` is then false, and `path` is the current path.
 */
export function writeFile(storage, path, file, baseSources, lastModified) {
  file &&= { ...file, last_modified: new Date().toISOString() };
  file &&= { ...file, size: new Blob([JSON.stringify(file.content)]).size };
  return callWriter(storage, "writeFile", { path, file, lastModified, baseSources });
}

export async function findUnusedCopyPath(storage, path, number = 1) {
  const copyPath = path.replace(/(\.[^./]*)?$/, ` (copy ${number})$1`);
  const isTaken = await storage.getItem(await resolvePath(storage, copyPath));
  return isTaken ? findUnusedCopyPath(storage, path, number + 1) : copyPath;
}
