// Update a stored notebook when the teacher publishes a new version of it.
import { showBanner, removeBanner } from "./notices.js";
import { getPathHistory } from "./paths.js";
import { writeFile } from "./storage.js";
import { addVersionHash, hashSources, isPublishedFile, serializeSources } from "./content.js";

/** Fetch JSON from `url`. This also refreshes the browser's cache, which JupyterLite then reads. */
export async function fetchFreshJson(url) {
  const response = await fetch(url, { cache: "no-cache", signal: AbortSignal.timeout(1e4) });
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

/** Fetch the site's version of the notebook at `path`, which it may have under a former path. */
async function fetchPublished(drive, path) {
  const publishedFiles = await drive._getServerDirectory("");
  const history = await getPathHistory(await drive.storage, path);
  const name = history.find((formerPath) => publishedFiles.has(formerPath));
  if (!name) throw new Error(`${path} is not one of the site's notebooks`);
  return fetchFreshJson(`${drive.serverSettings.baseUrl}files/${encodeURIComponent(name)}`);
}

/** Return the hash of `notebook`'s base version, from its metadata or its first checkpoint. */
async function getBaseVersion(drive, path, notebook) {
  const [first] = (await (await drive.checkpoints).getItem(path)) ?? [];
  const checkpointHash = first && isPublishedFile(first) ? hashSources(first.content) : null;
  return notebook.metadata?.fhuff_version ?? checkpointHash;
}

/** Replace the stored notebook at `path` with the published version, if it has no edits. */
export async function updateUneditedNotebook(drive, path) {
  const storage = await drive.storage;
  const [saved, latest] = await Promise.all([storage.getItem(path), fetchPublished(drive, path)]);
  const version = saved && (await getBaseVersion(drive, path, saved.content));
  if (!saved || version !== hashSources(saved.content) || version === hashSources(latest)) return;
  const updated = { ...saved, content: addVersionHash(latest) };
  await writeFile(storage, path, updated, serializeSources(saved.content));
}

/** Offer a new version of an edited notebook, when it opens and whenever its tab gets the focus. */
export function offerNewVersions(drive, context, acceptNewVersion) {
  let declinedHash = null;
  async function checkForNewVersion() {
    const latest = await fetchPublished(drive, context.path).catch(() => null);
    const notebook = context.model.toJSON();
    const version = await getBaseVersion(drive, context.path, notebook);
    const knownHashes = [version, declinedHash, hashSources(notebook)];
    if (!latest || knownHashes.includes(hashSources(latest))) return removeBanner("version");
    const text = `Your teacher ${version ? "has" : "may have"} published a new version of this
      notebook. If you take it, yours is kept as a copy, from which you can paste your answers.`;
    showBanner("version", text, {
      "Take the new version": () => acceptNewVersion(addVersionHash(latest)),
      "Not now": () => ((declinedHash = hashSources(latest)), removeBanner("version")),
    });
  }
  addEventListener("focus", checkForNewVersion);
  checkForNewVersion();
}
