const steps = [...document.querySelectorAll("section")];
const [back, forward] = document.querySelectorAll("button");
const stages = document.querySelector("select");
let current = 0;

function shrinkFontToFit(box) {
  const isOverflowing = () =>
    box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
  for (let size = innerHeight / 18; size > 5; size *= 0.95) {
    box.style.fontSize = size + "px";
    if (!isOverflowing()) break;
  }
}

function showStep(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  steps.forEach((step, i) => (step.hidden = i !== current));
  back.disabled = current === 0;
  forward.disabled = current === steps.length - 1;
  stages.value = [...stages.options].filter((option) => option.value <= current).pop().value;
  document.querySelector("output").textContent = `${current + 1} / ${steps.length}`;
  const box = steps[current].querySelector(".pictures");
  box.innerHTML ||= [...box.dataset.packed].map((key) => fragments[key]).join("");
  shrinkFontToFit(box);
}

back.onclick = () => showStep(current - 1);
forward.onclick = () => showStep(current + 1);
stages.onchange = () => showStep(Number(stages.value));
onresize = () => showStep(current);
onkeydown = (event) => {
  const offsets = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -1e9, End: 1e9 };
  if (!(event.key in offsets) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  showStep(current + offsets[event.key]);
};
showStep(0);
