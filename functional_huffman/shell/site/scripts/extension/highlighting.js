// Highlight a cell that starts with `%%ocaml` as OCaml.
import { ocamlParser } from "./ocaml-parser.js";
import { importShared } from "./shared.js";

const { IEditorLanguageRegistry } = await importShared("@jupyterlab/codemirror");
const OCAML_MIME_TYPE = "text/x-ocaml-cell";

async function loadLanguage() {
  const { LanguageSupport, StreamLanguage } = await importShared("@codemirror/language");
  return new LanguageSupport(StreamLanguage.define(ocamlParser));
}

/** Keep the MIME type of each code cell of `notebook` consistent with the cell's first line. */
function trackCellLanguages({ content: notebook, model }) {
  function updateMimeType(cell) {
    const isOcaml = /^\s*%%ocaml\b/.test(cell.sharedModel.getSource());
    cell.mimeType = isOcaml ? OCAML_MIME_TYPE : notebook.codeMimetype;
  }
  function connectCells() {
    for (const cell of model.cells) {
      if (cell.type !== "code") continue;
      cell.contentChanged.connect(updateMimeType); // a signal ignores a duplicate connection
      cell.mimeTypeChanged.connect(updateMimeType); // Jupyter resets it when the kernel starts
      updateMimeType(cell);
    }
  }
  model.cells.changed.connect(connectCells);
  connectCells();
}

export const highlightingPlugin = {
  id: "fhuff-site:highlighting",
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate(app, languages) {
    languages.addLanguage({ name: "OCaml cell", mime: OCAML_MIME_TYPE, load: loadLanguage });
    app.docRegistry.addWidgetExtension("Notebook", { createNew: trackCellLanguages });
  },
};
