// The page's entry: it connects events to the App.
import { REPORT_STYLE } from "../report/html/style.js";
import { goToControl } from "./advice.js";
import { App } from "./app.js";
import { element } from "./dom.js";
import type { Slot } from "./engine/job.js";

document.head.prepend(Object.assign(document.createElement("style"), { textContent: REPORT_STYLE }));
const app = new App();
const form = app.form.node;

/** A file that is dropped outside every file field is the portfolio. */
function slotAt(target: EventTarget | null): Slot {
  const holder = target instanceof Element ? target.closest<HTMLElement>("[data-slot]") : null;
  return (holder?.dataset.slot ?? "portfolio") as Slot;
}

form.addEventListener("input", () => app.dropFigures());
form.addEventListener("change", ({ target }) => {
  const { id, type, value, files } = target as HTMLInputElement;
  if (type === "file") void app.useFile(slotAt(target), files?.[0]);
  else if (id === "example") void (value ? app.useExample(value) : app.useFile("portfolio", undefined));
  else void app.inspect();
});
document.addEventListener("click", ({ target }) => {
  const { remove, goto } = (target as HTMLElement).dataset;
  if (goto) goToControl(goto);
  if (!remove) return;
  void app.useFile(remove as Slot, undefined);
  element(`file-${remove}`).focus();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void app.run();
});
element("cancel").addEventListener("click", () => app.cancel());
element("try").addEventListener("click", () => void app.useExample("loans").then(() => app.run()));
addEventListener("focus", () => void app.noticeEdits());

for (const name of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    const slot = slotAt(event.target);
    document.body.classList.toggle("dragging", name === "dragover" && slot === "portfolio");
    event.preventDefault();
    if (name === "drop") void app.useFile(slot, event.dataTransfer.files[0]);
  });
}
