import type { Example } from "../examples/example.js";
import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";
import type { Job, Slot } from "./engine/job.js";
import { formFields } from "./fields.js";
import { FileSlots } from "./file-slots.js";
import { StressField } from "./stress-field.js";

/** Fields that hold several values. A comma alone is no separator, since it may stand inside a number. */
const LISTS: Record<string, RegExp> = {
  levels: /,?\s+|;\s*/,
  thresholds: /;\s*|,\s+/,
  tranches: /;\s*|,\s+/,
  percent: /\s*[;,]\s*/,
};

/** What the user has chosen: files, options, and corrections to the columns' roles. */
export class Form {
  readonly node = element<HTMLFormElement>("form");
  readonly slots = new FileSlots();
  readonly stress: StressField;
  private columns: Record<string, string> = {};

  constructor() {
    fill(element("fields"), formFields());
    this.stress = new StressField();
  }

  /** Forgets what belonged to the last portfolio. An example's files and options all do. */
  startPortfolio(file: File | undefined): void {
    const isSameName = file !== undefined && file.name === this.slots.files().portfolio?.file.name;
    if (element<HTMLSelectElement>("example").value) this.reset();
    this.slots.set("portfolio", file);
    this.columns = {};
    this.field("percent").value = "";
    // Whoever edits a file and chooses it again still wants the same segments and stress.
    if (isSameName) return;
    this.offerSegments([]);
    this.stress.clear();
  }

  loadExample(name: string, { by, ...files }: Example): void {
    this.reset();
    this.columns = {};
    element<HTMLSelectElement>("example").value = name;
    for (const [slot, { name, text }] of Object.entries(files))
      this.slots.set(slot as Slot, new File([text], name));
    this.offerSegments(by, by[0]);
  }

  offerSegments(headers: string[], selected = this.field("by").value): void {
    fill(this.field("by"), choices([["", "Nothing"], ...plainly(headers)], selected));
  }

  setRole(header: string, before: string, role: string): void {
    this.columns = Object.fromEntries(Object.entries(this.columns).filter(([, taken]) => taken !== header));
    // An empty header tells the reader not to look for that role again.
    if (role === "label") this.columns[before] = "";
    else this.columns[role] = header;
  }

  job(): Job {
    const files = this.slots.files();
    const options: Record<string, unknown> = { contributions: false };
    if (Object.keys(this.columns).length > 0) options.columns = this.columns;
    if (files.portfolio?.sheet) options.sheet = files.portfolio.sheet;
    if (this.stress.value().length > 0) options.stress = this.stress.value();
    for (const { name, type, value, checked } of this.node.querySelectorAll<HTMLInputElement>("[name]")) {
      const text = value.trim();
      const [option, part] = name.split(".");
      if (type === "checkbox" ? !checked : !text) continue;
      if (type === "checkbox") options[option] = true;
      else if (part) options[option] = { ...(options[option] as object), [part]: text };
      else options[option] = option in LISTS ? text.split(LISTS[option]).filter(Boolean) : text;
    }
    if (!options.contributions) options.by = [];
    return { files, options };
  }

  private reset(): void {
    this.node.reset();
    this.slots.clear();
    this.stress.clear();
    for (const group of this.node.querySelectorAll("details")) group.open = false;
  }

  private field(name: string): HTMLInputElement {
    return this.node.elements.namedItem(name) as HTMLInputElement;
  }
}
