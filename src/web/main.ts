// The page's entry: it connects events to the App.
import { REPORT_STYLE } from "../report/html/style.js";
import { App } from "./app.js";
import { element } from "./dom.js";
import type { Slot } from "./engine/job.js";

document.head.prepend(Object.assign(document.createElement("style"), { textContent: REPORT_STYLE }));
const app = new App();
const form = app.form.node;

form.addEventListener("change", ({ target }) => {
  const { id, value, files } = target as HTMLInputElement;
  if (id === "file-portfolio") void app.usePortfolio(files?.[0]);
  else if (id === "example") void (value ? app.useExample(value) : app.usePortfolio(undefined));
  else void app.inspect();
});
form.addEventListener("click", ({ target }) => {
  const slot = (target as HTMLElement).dataset.remove as Slot | undefined;
  if (!slot) return;
  app.form.setFile(slot, undefined);
  element(`file-${slot}`).focus();
  void app.inspect();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void app.run();
});
element("cancel").addEventListener("click", () => app.cancel());
element("try").addEventListener("click", () => void app.useExample("loans").then(() => app.run()));

for (const name of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(name, (event) => {
    // A file dropped on a file field belongs to that field; anywhere else it is the portfolio.
    const isForPage =
      event.dataTransfer?.types.includes("Files") && !(event.target as Element).matches?.("[type=file]");
    document.body.classList.toggle("dragging", name === "dragover" && Boolean(isForPage));
    if (!isForPage) return;
    event.preventDefault();
    if (name === "drop") void app.usePortfolio(event.dataTransfer?.files[0]);
  });
}
