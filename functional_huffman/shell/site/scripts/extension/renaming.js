// Rename a file without losing it: its former path leads to it, from any link and in any tab.
import { showBanner, removeBanner } from "./notices.js";
import { getBaseName, resolvePath } from "./paths.js";
import { importShared } from "./shared.js";
import { callWriter } from "./storage.js";
import { isPublishedFile } from "./content.js";

const [{ IDocumentManager }, { ILiteRouter }] = await Promise.all(
  ["@jupyterlab/docmanager", "@jupyterlite/application"].map(importShared),
);
const NOTEBOOK_EXTENSION = ".ipynb";

function setUrlPath(path) {
  const url = new URL(location.href);
  url.searchParams.set("path", path);
  history.replaceState(history.state, "", url);
}

function announceRename(oldPath, newPath) {
  const text = `You renamed “${oldPath}” to “${newPath}”. Your work is here, under the new name.`;
  showBanner("rename", text, { OK: () => removeBanner("rename") });
}

/** If the URL has the former path of a file, give it the current one. Return the URL's path. */
export async function redirectFormerPath(storage) {
  const requestedPath = new URLSearchParams(location.search).get("path");
  const path = requestedPath && (await resolvePath(storage, requestedPath));
  if (path !== requestedPath) {
    setUrlPath(path);
    announceRename(requestedPath, path);
  }
  return path;
}

/** Move this tab's open document to `newPath`, which another tab has given it. */
export function followRename(drive, oldPath, newPath) {
  emitRename(drive, oldPath, newPath);
  announceRename(oldPath, newPath);
}

/** The event has no `last_modified`, or a tab that is behind would seem to be up to date. */
function emitRename(drive, oldPath, newPath) {
  const newValue = { path: newPath, name: getBaseName(newPath) };
  drive._fileChanged.emit({ type: "rename", oldValue: { path: oldPath }, newValue });
}

/** JupyterLite's rename takes three steps, and a save between them would be lost. */
function makeRenameAtomic(contents, storage) {
  const drive = contents.defaultDrive;
  const renameDirectory = drive.rename.bind(drive); // it calls `drive.rename` for each file
  drive.rename = async (oldPath, newPath) => {
    const file = await contents.get(oldPath, { content: true });
    if (file.type === "directory") return renameDirectory(oldPath, newPath);
    const renamed = await callWriter(storage, "rename", { oldPath: file.path, newPath, file });
    emitRename(drive, oldPath, newPath);
    return renamed;
  };
}

/** A published file cannot be removed. After a rename, its stubs would look like lost work. */
function hidePublishedOriginals(contents, storage) {
  const get = contents.get.bind(contents);
  const getCurrentPath = (file) =>
    isPublishedFile(file) ? resolvePath(storage, file.path) : file.path;
  contents.get = async (path, options) => {
    const file = await get(path, options);
    if (file.type === "directory" && file.content) {
      const paths = await Promise.all(file.content.map(getCurrentPath));
      return { ...file, content: file.content.filter(({ path }, index) => path === paths[index]) };
    }
    const currentPath = await getCurrentPath(file);
    return currentPath === file.path ? file : get(currentPath, options);
  };
}

/** For the user interface only: Python's `os.replace` must overwrite. */
function validateRenames(documentManager, storage) {
  const rename = documentManager.rename.bind(documentManager);
  documentManager.rename = async (oldPath, requestedPath) => {
    // Without its extension, a notebook would neither open as one nor be graded.
    const lacksExtension =
      oldPath.endsWith(NOTEBOOK_EXTENSION) && !requestedPath.endsWith(NOTEBOOK_EXTENSION);
    const newPath = lacksExtension ? requestedPath + NOTEBOOK_EXTENSION : requestedPath;
    if (newPath !== oldPath && (await storage.getItem(newPath))) {
      throw new Error(`“${newPath}” already exists. Choose another name, or delete that file.`);
    }
    return rename(oldPath, newPath);
  };
}

function trackDocumentPath(context, documentManager) {
  context.rename = (name) =>
    documentManager.rename(context.path, context.path.replace(/[^/]*$/, () => name));
  context.pathChanged.connect((_, path) => {
    removeBanner("rename"); // the notice of an earlier rename
    setUrlPath(path);
    const title = getBaseName(path).replace(/\.ipynb$/, "");
    document.querySelector("#jp-title h1")?.replaceChildren(title);
  });
}

/** After a rename, Jupyter navigates to `notebooks/NAME`, which a static host does not have. */
function ignoreServerRoutes(router) {
  const navigate = router.navigate.bind(router);
  router.navigate = (url, options) => {
    if (!/^\/(notebooks|edit)\//.test(url)) navigate(url, options);
  };
}

export const renamingPlugin = {
  id: "fhuff-site:renaming",
  autoStart: true,
  requires: [IDocumentManager, ILiteRouter],
  async activate(app, documentManager, router) {
    const { contents } = app.serviceManager;
    const storage = await contents.defaultDrive.storage;
    makeRenameAtomic(contents, storage);
    hidePublishedOriginals(contents, storage);
    validateRenames(documentManager, storage);
    ignoreServerRoutes(router);
    for (const editor of ["Notebook", "Editor"]) {
      const createNew = (_, context) => trackDocumentPath(context, documentManager);
      app.docRegistry.addWidgetExtension(editor, { createNew });
    }
  },
};
