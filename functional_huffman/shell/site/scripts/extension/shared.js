// Access to the npm packages that JupyterLite shares with its extensions.

/** Return JupyterLite's own instance of the package `name`. */
export async function importShared(name) {
  const [provider] = Object.values(window._JUPYTERLAB["fhuff-site"].sharedScope[name]);
  const createModule = await provider.get();
  return createModule();
}
