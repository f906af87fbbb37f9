// The plugin that persists a student's edits in the browser's storage.
import { installAutosave } from "./autosave.js";
import { redirectFormerPath } from "./renaming.js";
import { attachNotebook, offerRestart, saveBeforeRunning } from "./running.js";
import { fetchFreshJson, offerNewVersions, updateUneditedNotebook } from "./versions.js";
import { addVersionHash, clearExecutionState, isPublishedFile } from "./content.js";

async function activate(app) {
  const { contents, serverSettings } = app.serviceManager;
  const [drive, baseUrl] = [contents.defaultDrive, serverSettings.baseUrl];
  const styleUrl = new URL("style.css", import.meta.url);
  document.head.insertAdjacentHTML("beforeend", `<link rel="stylesheet" href="${styleUrl}">`);

  // A link between lessons opens the file browser. Redirect it, as a Jupyter server would.
  const path = new URLSearchParams(location.search).get("path");
  if (location.href.startsWith(`${baseUrl}tree/`) && path?.endsWith(".ipynb")) {
    return location.replace(`${baseUrl}notebooks/index.html${location.search}`);
  }

  const get = contents.get.bind(contents);
  contents.get = async (...request) => {
    const file = await get(...request);
    if (!file.content?.cells) return file;
    const content = isPublishedFile(file) ? addVersionHash(file.content) : file.content;
    return { ...file, content: clearExecutionState(content) };
  };

  // Ignore a failed checkpoint, or a notebook would not open when the storage is full.
  const createCheckpoint = contents.createCheckpoint.bind(contents);
  contents.createCheckpoint = (path) => createCheckpoint(path).catch(console.warn);

  // On a first visit this upgrades the database. If a file is read in the same task, localForage
  // deadlocks and the kernel never starts. So it gets a task of its own.
  const listCheckpoints = contents.listCheckpoints.bind(contents);
  contents.listCheckpoints = (path) =>
    new Promise((resolve) => setTimeout(resolve)).then(() => listCheckpoints(path));

  const patchedContexts = new WeakSet();
  async function patchContext(context, editor) {
    if (patchedContexts.has(context)) return;
    patchedContexts.add(context);
    await context.ready;
    const storage = await drive.storage;
    const { savePendingEdits, acceptNewVersion } = installAutosave(context, drive, storage);
    // File → Download aborts if it cannot save first.
    app.commands.commandExecuted.connect((_, { id, result }) => {
      if (id === "docmanager:download") result.catch(context.download);
    });
    if (editor !== "Notebook") return;
    saveBeforeRunning(context.sessionContext, savePendingEdits);
    attachNotebook(context);
    offerRestart(context.sessionContext, app.commands);
    offerNewVersions(drive, context, acceptNewVersion);
  }
  for (const editor of ["Notebook", "Editor"]) {
    const createNew = (_, context) => void patchContext(context, editor);
    app.docRegistry.addWidgetExtension(editor, { createNew });
  }

  // Jupyter opens no document until this resolves. A failure here leaves the file unchanged.
  const [{ value: currentPath }] = await Promise.allSettled([
    drive.storage.then(redirectFormerPath),
    fetchFreshJson(`${baseUrl}static/pyodide/pyodide-lock.json`), // a new lesson needs its library
    fetchFreshJson(`${baseUrl}api/contents/all.json`),
  ]);
  if (currentPath) await Promise.allSettled([updateUneditedNotebook(drive, currentPath)]);
}

export const savingPlugin = { id: "fhuff-site:saving", autoStart: true, activate };
