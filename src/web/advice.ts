// Messages name options as the library and the command know them. The page names its own controls.
import { rewordOptions } from "../input/wording.js";
import { html, type Content } from "../report/html/markup.js";
import type { Slot } from "./engine/job.js";

/** Parts an option's name from the words around it. */
const MARK = "\0";

export function controlOf(option: string): HTMLElement | null {
  return document.querySelector(`[data-option="${CSS.escape(option)}"]`);
}

/** Each file has a sheet menu of its own. */
function keyOf(option: string, slot: Slot = "portfolio"): string {
  return option === "sheet" ? `${slot}.sheet` : option;
}

function nameOf(key: string): string {
  const name = controlOf(key)?.dataset.name;
  return name ? `“${name}”` : `“${key}” in a model file`;
}

/** What to put in the control, from the value as a flag would take it. */
function hintFor(option: string, value = ""): string {
  const text = value.replace(/^"([^"]*)"$/, "$1");
  if (/^[A-Z]*$/.test(text)) return "";
  if (option !== "columns") return ` (${text})`;
  const [, role, header] = /^([^=]*)=?(.*)/s.exec(text) ?? [];
  if (!header) return ` (label in place of ${role})`;
  return /^(HEADER|NAME|COLUMN)$/.test(header) ? ` (${role})` : ` (${role} for ${header})`;
}

export function inPageTerms(message: string): string {
  return rewordOptions(message, (option, value) => nameOf(keyOf(option)) + hintFor(option, value));
}

/** The same, with each control's name as a button that leads to it. */
export function withLinks(message: string, slot?: Slot): Content {
  const marked = (option: string, value?: string) =>
    MARK + keyOf(option, slot) + MARK + hintFor(option, value);
  return rewordOptions(message.replaceAll(MARK, ""), marked)
    .split(MARK)
    .map((part, at) => {
      if (at % 2 === 0) return part;
      const key = controlOf(part) ? part : "model";
      return html`<button type="button" class="link" data-goto="${key}">${nameOf(part)}</button>`;
    });
}

export function unfold(node: Element): void {
  node.closest("details")?.setAttribute("open", "");
}

/** Takes the eye and the keyboard to an option's control. */
export function goToControl(option: string): void {
  const control = controlOf(option);
  if (!control) return;
  unfold(control);
  control.querySelector<HTMLElement>("input, select, button")?.focus({ preventScroll: true });
  control.scrollIntoView({ block: "center" });
}
