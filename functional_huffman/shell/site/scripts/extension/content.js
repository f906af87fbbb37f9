// Compare notebooks by their cell sources, and track the published version that each is based on.

const WIDGET_MIME_TYPE = "application/vnd.jupyter.widget-view+json";
const HASH_MODULUS = 2n ** 89n - 1n;

/** Return the part of `content` that a student edits, as a string: no outputs or empty cells. */
export function serializeSources(content) {
  if (!Array.isArray(content?.cells)) return JSON.stringify(content);
  const cells = content.cells.map((cell) => [cell.cell_type, [cell.source].flat().join("")]);
  return JSON.stringify(cells.filter(([, source]) => source !== ""));
}

export function hashSources(content) {
  const addCharacter = (hash, character) =>
    (hash * 1_114_111n + BigInt(character.codePointAt(0))) % HASH_MODULUS;
  return [...serializeSources(content)].reduce(addCharacter, 0n).toString(36);
}

/** A browser's timestamps have milliseconds, and those of the site's build never do. */
export const isPublishedFile = (file) => !/\.\d{3}Z$/.test(file.last_modified);

/** Store the hash of the sources in the metadata, where it also survives a download. */
export const addVersionHash = (notebook) => ({
  ...notebook,
  metadata: { ...notebook.metadata, fhuff_version: hashSources(notebook) },
});

/** The kernel of a saved notebook no longer exists, so remove execution counts and widget views. */
export const clearExecutionState = (notebook) =>
  JSON.parse(JSON.stringify(notebook), (key, value) =>
    key === WIDGET_MIME_TYPE ? undefined : key === "execution_count" ? null : value,
  );
