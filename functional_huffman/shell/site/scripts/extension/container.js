// The module federation container that a bundler would write, for the plugins of extension.js.
(window._JUPYTERLAB ??= {})["fhuff-site"] = {
  init(sharedScope) {
    this.sharedScope = sharedScope;
  },
  get: () => import("./extension.js").then((module) => () => module.default),
};
