import { html } from "../report/html/markup.js";
import { inPageTerms } from "./advice.js";
import { element, fill } from "./dom.js";
import type { Fault } from "./engine/job.js";

function boxFor({ about }: Fault): HTMLElement {
  const id = about && ("option" in about ? `option-error-${about.option}` : `file-error-${about.file}`);
  return (id && document.getElementById(id)) || element("run-error");
}

/** Puts each error beside the field or file that it is about, and clears those shown before. */
export function showFaults(faults: Fault[]): void {
  for (const box of document.querySelectorAll<HTMLElement>(".error")) {
    const own = faults.filter((fault) => boxFor(fault) === box);
    fill(
      box,
      own.map(({ text }) => html`<p>${inPageTerms(text)}</p>`),
    );
    document
      .querySelector(`[aria-describedby="${box.id}"]`)
      ?.setAttribute("aria-invalid", String(own.length > 0));
    if (own.length > 0) box.closest("details")?.setAttribute("open", "");
  }
}

/** After a press of Run, takes the eye and the keyboard to the first error. */
export function goToFault(fault: Fault): void {
  const box = boxFor(fault);
  box.tabIndex = -1;
  (document.querySelector<HTMLElement>(`[aria-describedby="${box.id}"]`) ?? box).focus();
}
