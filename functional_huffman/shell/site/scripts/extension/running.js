// Hooks around cell execution: wait for the kernel, save first, and offer a restart on interrupt.
import { showBanner, removeBanner } from "./notices.js";
import { importShared } from "./shared.js";

const { INotebookCellExecutor, runCell } = await importShared("@jupyterlab/notebook");

/** Before the kernel is attached, Jupyter's own executor skips the cell or opens a dialog. */
async function runCellWhenAttached(options) {
  const { cell, sessionContext } = options;
  if (cell.model.type === "code" && sessionContext) {
    if (!sessionContext.isReady) cell.model.executionState = "running"; // it shows as [*]
    await sessionContext.ready;
  }
  return runCell(options);
}

// It overrides Jupyter's, since it is registered later.
export const cellExecutorPlugin = {
  id: "fhuff-site:cell-executor",
  autoStart: true,
  provides: INotebookCellExecutor,
  activate: () => ({ runCell: runCellWhenAttached }),
};

/** Delay each execute request until the pending edits are saved, or the save has failed. */
export function saveBeforeRunning(session, savePendingEdits) {
  let queue = Promise.resolve();
  function delayExecuteRequests(kernel) {
    const send = kernel._sendMessage.bind(kernel);
    kernel._sendMessage = (message, ...rest) => {
      if (message.header.msg_type !== "execute_request") return send(message, ...rest);
      queue = Promise.allSettled([queue, savePendingEdits()])
        .then(() => send(message, ...rest));
    };
  }
  forEachKernel(session, delayExecuteRequests);
}

/** Call `patch` on the session's kernel, and on each one that replaces it. */
function forEachKernel(session, patch) {
  if (session.session?.kernel) patch(session.session.kernel);
  session.kernelChanged.connect((_, { newValue }) => newValue && patch(newValue));
}

/** Send the cells on screen with each request that may grade them. `kernel.py` reads them. */
export function attachNotebook(context) {
  function patchRequestExecute(kernel) {
    const requestExecute = kernel.requestExecute.bind(kernel);
    kernel.requestExecute = (content, disposeOnDone, metadata) => {
      if (/\b(progress|finale)\b/.test(content.code)) {
        const cells = [...context.model.cells].map(({ id, type, sharedModel }) => ({
          id,
          cell_type: type,
          source: sharedModel.getSource(),
        }));
        metadata = { ...metadata, fhuff_notebook: { name: context.path.split("/").at(-1), cells } };
      }
      return requestExecute(content, disposeOnDone, metadata);
    };
  }
  forEachKernel(context.sessionContext, patchRequestExecute);
}

/** JupyterLite's Stop only cancels the queued cells, so offer a kernel restart. */
export function offerRestart(session, commands) {
  const text = `In a browser, Stop cannot end a cell that is running. Restarting Python does, and
    keeps what you typed. Fix the cell, then choose Run → Run All Cells.`;
  const buttons = {
    "Restart Python": () => session.restartKernel(),
    Wait: () => removeBanner("stop"),
  };
  commands.commandExecuted.connect((_, { id }) => {
    const isBusy = session.session?.kernel?.status === "busy";
    if (id.includes("interrupt") && isBusy) showBanner("stop", text, buttons);
  });
  session.statusChanged.connect((_, status) => status === "busy" || removeBanner("stop"));
}
