import { plural } from "../report/format.js";
import { html } from "../report/html/markup.js";
import { controlOf, unfold, withLinks } from "./advice.js";
import { element, fill } from "./dom.js";
import type { Fault } from "./engine/job.js";

function boxFor({ file, option }: Fault): HTMLElement {
  const ids = [`file-error-${file}`, `option-error-${option}`, `file-error-${option}`];
  return ids.map((id) => document.getElementById(id)).find((box) => box) ?? element("run-error");
}

function fieldOf(box: HTMLElement): HTMLElement | null {
  return document.querySelector(`[aria-describedby~="${box.id}"]`);
}

/** The errors on the page, each beside the field or file that it is about. */
export class Faults {
  private shown: Fault[] = [];

  constructor() {
    element("fault-count").addEventListener("click", () => this.goToFirst());
  }

  /** Replaces those shown before. A new one is brought into view, which on a phone it seldom is. */
  show(faults: Fault[]): void {
    if (JSON.stringify(faults) === JSON.stringify(this.shown)) return;
    const fresh = faults.find(({ text }) => !this.shown.some((old) => old.text === text));
    this.shown = faults;
    for (const box of document.querySelectorAll<HTMLElement>(".error")) {
      const own = faults.filter((fault) => boxFor(fault) === box);
      fill(
        box,
        own.map(({ text, file }) => html`<p>${withLinks(text, file)}</p>`),
      );
      fieldOf(box)?.setAttribute("aria-invalid", String(own.length > 0));
      if (own.length > 0) unfold(box);
    }
    // The cure for a file's fault may lie in a folded control.
    for (const { option } of faults) unfold((option && controlOf(option)) || document.body);
    element("fault-count").hidden = faults.length === 0;
    element("fault-count").textContent =
      `Show ${faults.length === 1 ? "the error" : plural(faults.length, "error")}`;
    if (fresh) boxFor(fresh).scrollIntoView({ block: "nearest" });
  }

  /** Takes the eye and the keyboard to the first error. */
  goToFirst(): void {
    const box = boxFor(this.shown[0]);
    box.tabIndex = -1;
    unfold(box);
    (box.closest("form") ? (fieldOf(box) ?? box) : box).focus({ preventScroll: true });
    box.scrollIntoView({ block: box.offsetHeight > innerHeight / 2 ? "start" : "center" });
  }
}
