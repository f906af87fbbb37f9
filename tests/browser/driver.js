// The part of driver.py that runs in the page. It is loaded before the page's own scripts.

// Without a GPU, Jupyter's spinners take a quarter of the CPU time of a test.
const noAnimations = new CSSStyleSheet();
noAnimations.replaceSync("*, ::before, ::after { animation: none !important; }");
document.adoptedStyleSheets = [noAnimations];

window.driver = {
  get panel() {
    return window.jupyterapp?.shell.currentWidget;
  },
  get kernel() {
    return driver.panel?.sessionContext?.session?.kernel;
  },

  withTimeout: (promise, timeout) =>
    Promise.race([promise, new Promise((_, reject) => setTimeout(reject, timeout, "Timed out."))]),

  async waitForKernel(timeout) {
    for (const deadline = Date.now() + timeout; !driver.kernel; ) {
      if (Date.now() > deadline) throw new Error("No kernel was attached.");
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  },

  /** Replace the first cell that contains `text` with `source`, run it, and return its outputs. */
  async runInCell([text, source, timeout]) {
    const cells = [...driver.panel.model.cells];
    const isMatch = (cell) => cell.type === "code" && cell.sharedModel.getSource().includes(text);
    const index = cells.findIndex(isMatch);
    if (source) cells[index].sharedModel.setSource(source);
    await driver.selectCell(index);
    await driver.runCommand(["notebook:run-cell", timeout]);
    return cells[index].toJSON().outputs;
  },

  /** Return the text that the kernel outputs for `code`. Its status is "idle" before it starts. */
  async execute([code, timeout]) {
    const future = driver.kernel.requestExecute({ code, stop_on_error: true });
    let output = "";
    future.onIOPub = ({ content }) => {
      output += content.text ?? content.data?.["text/plain"] ?? "";
      if (content.ename) output += `${content.ename}: ${content.evalue}`;
    };
    await driver.withTimeout(future.done, timeout);
    return output;
  },

  async runCommand([name, timeout]) {
    await driver.withTimeout(jupyterapp.commands.execute(name), timeout);
  },

  /** Show the code cells of a notebook. Playwright is slow to pass it as an object. */
  replaceCells(text) {
    const cells = JSON.parse(text).cells.filter((cell) => cell.cell_type === "code");
    const model = driver.panel.model.sharedModel;
    const oldCount = model.cells.length;
    model.insertCells(oldCount, cells.map(({ id, ...cell }) => cell));
    model.deleteCellRange(0, oldCount);
  },

  selectCell(index) {
    driver.panel.content.activeCellIndex = index;
    return driver.panel.content.scrollToItem(index, "start");
  },

  setLanguageInfo: (info) => driver.panel.model.setMetadata("language_info", info),

  /** Return the active cell's text that is highlighted, as one string for each token type. */
  getHighlightedText() {
    const tokens = driver.panel.content.activeCell.editor.getTokens();
    const groups = Object.entries(Object.groupBy(tokens, ({ type }) => type));
    const join = (list) => list.map(({ value }) => value).join(" ");
    return Object.fromEntries(groups.map(([type, list]) => [type, join(list)]));
  },

  /** Pause Jupyter before it chooses a kernel, and before it attaches it, until `resume()`. */
  pauseKernelStart() {
    function pauseBefore(owner, method) {
      const original = owner[method].bind(owner);
      owner[method] = async (...parameters) => {
        owner[method] = original;
        driver.pausedBefore = method;
        await new Promise((resolve) => (driver.resume = resolve));
        return original(...parameters);
      };
    }
    Object.defineProperty(window, "jupyterapp", {
      configurable: true,
      set(app) {
        Object.defineProperty(window, "jupyterapp", { value: app });
        pauseBefore(app.serviceManager.contents.defaultDrive, "listCheckpoints");
        pauseBefore(app.serviceManager.sessions, "startNew");
      },
    });
  },

  /** From now on, add the id of each command to `commandIds`, in place of running the command. */
  interceptCommands() {
    driver.commandIds = [];
    jupyterapp.commands.execute = async (id) => void driver.commandIds.push(id);
  },

  /** Return the markup of each element that matches `selector` and extends past the right edge. */
  findOffScreen: (selector) =>
    [...document.querySelectorAll(selector)]
      .filter((element) => element.getBoundingClientRect().right > document.body.clientWidth)
      .map((element) => element.outerHTML.slice(0, 80)),

  scrollsHorizontally(element) {
    element.scrollLeft = 20;
    return element.scrollLeft > 0;
  },

  /** Store a published notebook as JupyterLite alone does. It keeps the last five checkpoints. */
  async saveWithoutExtension([path, addedSource, saveCount]) {
    const { contents } = jupyterapp.serviceManager;
    const file = await contents.get(path, { content: true });
    await contents.createCheckpoint(path);
    file.content.cells.push({ cell_type: "raw", metadata: {}, source: addedSource });
    for (let count = 0; count < saveCount; count++) {
      await contents.save(path, file);
      await contents.createCheckpoint(path);
    }
  },

  async readFile(path) {
    return (await jupyterapp.serviceManager.contents.get(path, { content: true })).content;
  },
};
