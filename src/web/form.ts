import type { Example } from "../examples/example.js";
import { element, fill } from "./dom.js";
import type { Job, Slot } from "./engine/job.js";
import { choices, formFields } from "./fields.js";

/** Fields that hold several values. A comma alone is no separator, since it may stand inside a number. */
const LISTS: Record<string, RegExp> = {
  levels: /,?\s+|;\s*/,
  thresholds: /;\s*|,\s+/,
  percent: /\s*[;,]\s*/,
};

/** What the user has chosen: files, options, and corrections to the columns' roles. */
export class Form {
  readonly node = element<HTMLFormElement>("form");
  private readonly ids = new WeakMap<File, number>();
  private lastId = 0;
  private columns: Record<string, string> = {};

  constructor() {
    fill(element("fields"), formFields());
  }

  setFile(slot: Slot, file: File | undefined): void {
    const transfer = new DataTransfer();
    if (file) transfer.items.add(file);
    element<HTMLInputElement>(`file-${slot}`).files = transfer.files;
    if (file) element(`file-${slot}`).closest("details")?.setAttribute("open", "");
  }

  /** Forgets what belonged to the last portfolio. An example's files and options all do. */
  startPortfolio(file: File | undefined): void {
    if (element<HTMLSelectElement>("example").value) this.reset();
    this.setFile("portfolio", file);
    this.columns = {};
    for (const name of ["sheet", "by", "percent"]) this.field(name).value = "";
  }

  loadExample(name: string, { by, ...files }: Example): void {
    this.reset();
    this.columns = {};
    element<HTMLSelectElement>("example").value = name;
    for (const [slot, { name, text }] of Object.entries(files))
      this.setFile(slot as Slot, new File([text], name));
    this.offerSegments(by, by[0]);
  }

  offerSegments(headers: string[], selected = this.field("by").value): void {
    fill(
      this.field("by"),
      choices([["", "Nothing"], ...headers.map((header) => [header, header] as const)], selected),
    );
  }

  setRole(header: string, before: string, role: string): void {
    this.columns = Object.fromEntries(Object.entries(this.columns).filter(([, taken]) => taken !== header));
    // An empty header tells the reader not to look for that role again.
    if (role === "label") this.columns[before] = "";
    else this.columns[role] = header;
  }

  /** Shows the controls that the chosen files call for. */
  refresh(): void {
    const files = this.files();
    element("sheet").hidden = !/\.xls[xm]$/i.test(files.portfolio?.file.name ?? "");
    for (const button of this.node.querySelectorAll<HTMLElement>("[data-remove]")) {
      button.hidden = !files[button.dataset.remove as Slot];
    }
  }

  job(): Job {
    const options: Record<string, unknown> = { contributions: this.field("contributions").checked };
    if (Object.keys(this.columns).length > 0) options.columns = this.columns;
    for (const { name, value } of this.node.querySelectorAll<HTMLInputElement>(
      "[name]:not([type=checkbox])",
    )) {
      const text = value.trim();
      const [option, part] = name.split(".");
      if (!text) continue;
      if (part) options[option] = { ...(options[option] as object), [part]: text };
      else options[option] = option in LISTS ? text.split(LISTS[option]).filter(Boolean) : text;
    }
    if (!options.contributions) options.by = [];
    return { files: this.files(), options };
  }

  private reset(): void {
    this.node.reset();
    for (const group of this.node.querySelectorAll("details")) group.open = false;
  }

  private field(name: string): HTMLInputElement {
    return this.node.elements.namedItem(name) as HTMLInputElement;
  }

  private files(): Job["files"] {
    const files: Job["files"] = {};
    for (const input of this.node.querySelectorAll<HTMLInputElement>("[data-slot]")) {
      const file = input.files?.[0];
      if (!file) continue;
      if (!this.ids.has(file)) this.ids.set(file, ++this.lastId);
      files[input.dataset.slot as Slot] = { id: this.ids.get(file) ?? 0, file };
    }
    return files;
  }
}
