// Messages for the student: non-blocking banners, and a modal dialog.

const makeElement = (tag, properties) => Object.assign(document.createElement(tag), properties);
const bannerContainer = document.body.appendChild(makeElement("div", { id: "fhuff-bars" }));
const dialog = document.body.appendChild(makeElement("dialog", { id: "fhuff-dialog" }));

export const removeBanner = (topic) => document.getElementById(`fhuff-${topic}`)?.remove();

/** Show or replace the banner for `topic`. `buttons` maps each label to its click handler. */
export function showBanner(topic, text, buttons) {
  if (document.querySelector(`#fhuff-${topic} p`)?.textContent === text) return;
  removeBanner(topic);
  const makeButton = ([textContent, onclick]) => makeElement("button", { textContent, onclick });
  const banner = makeElement("div", { id: `fhuff-${topic}`, role: "alert" });
  const paragraph = makeElement("p", { textContent: text });
  bannerContainer.appendChild(banner).append(paragraph, ...Object.entries(buttons).map(makeButton));
}

/**
 * Show a modal dialog, with a link to `copyPath` if given. The promise resolves when it closes.
 * The text takes the focus, or a student who is still typing would press the button by accident.
 */
export function showDialog(text, copyPath) {
  const paragraph = makeElement("p", { textContent: text, tabIndex: -1, autofocus: true });
  const href = `?path=${encodeURIComponent(copyPath)}`;
  const link = makeElement("a", { textContent: `“${copyPath}”`, href, target: "_blank" });
  if (copyPath) {
    paragraph.append(" What you had typed here is kept in ", link, ", among your files.");
  }
  const okButton = makeElement("button", { textContent: "OK", onclick: () => dialog.close() });
  dialog.replaceChildren(paragraph, okButton);
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = resolve));
}

export function downloadText(name, text) {
  makeElement("a", { href: URL.createObjectURL(new Blob([text])), download: name }).click();
}
