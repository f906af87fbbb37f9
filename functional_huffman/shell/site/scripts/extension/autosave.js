// Save an open file on each change, without overwriting another tab's edits, and report failures.
import { showBanner, downloadText, showDialog, removeBanner } from "./notices.js";
import { followRename } from "./renaming.js";
import { findUnusedCopyPath, writeFile } from "./storage.js";
import { serializeSources } from "./content.js";

const SAVE_DELAY_MILLISECONDS = 500; // from a change to its save
const ERROR_MESSAGES = {
  QuotaExceededError: "This browser's storage is full.",
  TimeoutError: "This browser's storage does not answer. Close the site's other tabs.",
};

/** Replace the save, revert and download methods of a Jupyter `context`, which must be ready. */
export function installAutosave(context, drive, storage) {
  const getFileModel = () => ({ ...context.contentsModel, ...context._createSaveOptions() });
  const getCurrentSources = () => serializeSources(getFileModel().content);
  let baseSources = getCurrentSources(); // as this tab last loaded or saved it
  let lastRequest = { sources: baseSources }; // the most recent save request
  let [changeCount, timer, replacement] = [0, null, null];

  /** Return false if another tab has stored conflicting edits. Without `file`, only check that. */
  async function storeFile(file) {
    const [oldPath, lastModified] = [context.path, context.contentsModel.last_modified];
    const { isUpToDate, path } = await writeFile(storage, oldPath, file, baseSources, lastModified);
    if (path !== oldPath && context.path === oldPath) followRename(drive, oldPath, path);
    return isUpToDate;
  }

  async function saveDocument() {
    if (replacement) return replacement;
    const [file, changeCountBefore] = [getFileModel(), changeCount];
    lastRequest = { sources: serializeSources(file.content), outcome: storeFile(file) };
    const request = lastRequest;
    if (!(await request.outcome)) return replaceDocument(resolveConflict);
    baseSources = request.sources;
    context.model.dirty = changeCount !== changeCountBefore;
    removeBanner("unsaved");
  }

  /** Save, unless these sources were already sent: the cells of one Run All share one save. */
  function savePendingEdits() {
    if (getCurrentSources() !== lastRequest.sources) context.save();
    return lastRequest.outcome;
  }

  function reportSaveError(error) {
    const cause = ERROR_MESSAGES[error.name] ?? "This browser's storage cannot be used.";
    const text = `Your work is not being saved. ${cause} Download it before you leave this page.`;
    showBanner("unsaved", text, { Download: context.download });
    context.model.dirty = true; // so that the save is retried
    throw error;
  }

  /** Run `action`, which replaces the document. Saves are suspended until it ends. */
  const replaceDocument = (action) =>
    (replacement ??= action().finally(() => (replacement = null)));

  /** Save a copy unless the sources equal `savedSources`, and return its path. Repeat on edits. */
  async function saveCopy(savedSources, copyPath) {
    if (getCurrentSources() === savedSources) return copyPath;
    copyPath ??= await findUnusedCopyPath(storage, context.path);
    const file = getFileModel();
    const { isUpToDate } = await writeFile(storage, copyPath, file);
    if (!isUpToDate) return saveCopy();
    return saveCopy(serializeSources(file.content), copyPath);
  }

  async function resolveConflict() {
    const copyPath = await saveCopy(baseSources);
    const text = `“${context.path}” was changed in another tab. This tab will now load that
      version. Work in one tab at a time.`;
    await reloadAfter(showDialog(text, copyPath));
  }

  async function loadNewVersion(content) {
    const copyPath = await saveCopy();
    const dialogClosed = showDialog("This page will now load the new version.", copyPath);
    if (!(await storeFile({ ...getFileModel(), content }))) return resolveConflict();
    await reloadAfter(dialogClosed);
  }

  /** Without a reload, the kernel would keep the definitions of the replaced cells. */
  async function reloadAfter(dialogClosed) {
    await dialogClosed;
    context.model.dirty = false;
    location.reload();
    await new Promise(() => {});
  }

  const revert = context.revert.bind(context);
  context.revert = () => revert().then(() => (baseSources = getCurrentSources()));
  context.save = () => saveDocument().catch(reportSaveError);
  context.download = async () => {
    const { name, format, content } = getFileModel();
    downloadText(name, format === "json" ? JSON.stringify(content, null, 1) : content);
  };

  function saveIfDirty() {
    timer = clearTimeout(timer);
    if (context.model.dirty) context.save();
  }
  context.model.contentChanged.connect(() => {
    changeCount += 1;
    timer ??= setTimeout(saveIfDirty, SAVE_DELAY_MILLISECONDS);
  });
  for (const event of ["blur", "beforeunload"]) addEventListener(event, saveIfDirty);
  addEventListener("focus", async () => {
    if (replacement || (await storeFile())) return;
    replaceDocument(resolveConflict).catch(reportSaveError);
  });
  const acceptNewVersion = (content) =>
    replaceDocument(() => loadNewVersion(content)).catch(reportSaveError);
  return { savePendingEdits, acceptNewVersion };
}
