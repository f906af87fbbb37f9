// A worker that writes to JupyterLite's storage, so that a busy or frozen page delays no save.
import { getBaseName, getPathHistory, RENAMES_KEY, resolvePath } from "./paths.js";
import { serializeSources } from "./content.js";

const TIMEOUT_MILLISECONDS = 5000;
const lastWrittenSources = new Map(); // by path, the sources that this tab wrote last
let lastTransaction = Promise.resolve();

const getResult = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Return `action(storage)`, once it is committed. Other tabs wait until the transaction ends. */
async function runTransaction(databaseName, action) {
  const database = await getResult(indexedDB.open(databaseName));
  try {
    const transaction = database.transaction("files", "readwrite");
    const commit = new Promise((resolve, reject) => {
      [transaction.oncomplete, transaction.onabort] = [resolve, () => reject(transaction.error)];
    });
    const files = transaction.objectStore("files");
    const storage = {
      getItem: (key) => getResult(files.get(key)),
      setItem: (key, value) => files.put(value, key),
      removeItem: (key) => files.delete(key),
    };
    const [result] = await Promise.all([action(storage), commit]);
    return result;
  } finally {
    database.close();
  }
}

const operations = {
  /** Store `file` under its current path, unless the stored version has edits from another tab. */
  async writeFile({ databaseName, path: requestedPath, file, lastModified, baseSources }) {
    const result = await runTransaction(databaseName, async (storage) => {
      const path = await resolvePath(storage, requestedPath);
      const stored = await storage.getItem(path);
      const newSources = file && serializeSources(file.content);
      const knownSources = [baseSources, lastWrittenSources.get(path), newSources];
      const isUpToDate =
        !stored ||
        stored.last_modified === lastModified ||
        knownSources.includes(serializeSources(stored.content));
      if (isUpToDate && file) storage.setItem(path, { ...file, path, name: getBaseName(path) });
      return { isUpToDate, path };
    });
    if (result.isUpToDate && file) {
      lastWrittenSources.set(result.path, serializeSources(file.content));
    }
    return result;
  },

  /** Move a file and record the move. `file` stands for a published one that was never stored. */
  rename: ({ databaseName, oldPath, newPath, file }) =>
    runTransaction(databaseName, async (storage) => {
      const stored = (await storage.getItem(oldPath)) ?? file;
      const renamed = { ...stored, path: newPath, name: getBaseName(newPath) };
      const renames = (await storage.getItem(RENAMES_KEY)) ?? new Map();
      for (const formerPath of await getPathHistory(storage, oldPath)) {
        renames.set(formerPath, newPath);
      }
      storage.removeItem(oldPath);
      storage.setItem(newPath, renamed);
      storage.setItem(RENAMES_KEY, renames);
      return renamed;
    }),
};

onmessage = ({ data: { operation, ...parameters }, ports: [page] }) => {
  // The page uses only the first reply.
  setTimeout(() => page.postMessage({ errorName: "TimeoutError" }), TIMEOUT_MILLISECONDS);
  lastTransaction = lastTransaction
    .then(() => operations[operation](parameters))
    .then(
      (result) => page.postMessage({ result }),
      (error) => page.postMessage({ errorName: String(error?.name) }),
    );
};
