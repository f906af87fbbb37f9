// The record of renamed files. Both the page and writer.js read it.

/** The storage key of a Map from each former path to the current one. No listing shows this key. */
export const RENAMES_KEY = "/renames";

/** Return the current path of the file that has, or last had, `path`. */
export async function resolvePath(storage, path) {
  const target = (await storage.getItem(RENAMES_KEY))?.get(path);
  const isRenamed = target && !(await storage.getItem(path)) && (await storage.getItem(target));
  return isRenamed ? target : path;
}

/** Return the paths that the file at `path` has had, oldest first, and then `path`. */
export async function getPathHistory(storage, path) {
  const renames = [...((await storage.getItem(RENAMES_KEY)) ?? [])];
  return [...renames.filter(([, target]) => target === path).map(([former]) => former), path];
}

export const getBaseName = (path) => path.split("/").pop();
