// The plugins that the site adds to JupyterLite.
import { highlightingPlugin } from "./highlighting.js";
import { renamingPlugin } from "./renaming.js";
import { cellExecutorPlugin } from "./running.js";
import { savingPlugin } from "./saving.js";

export default [cellExecutorPlugin, highlightingPlugin, renamingPlugin, savingPlugin];
