import { EXAMPLES } from "../examples/index.js";
import { controlOf } from "./advice.js";
import { ChangesField } from "./changes-field.js";
import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";
import type { Reading } from "./engine/engine.js";
import type { Job, Question, Slot } from "./engine/job.js";
import { formFields } from "./fields.js";
import { FileSlots } from "./file-slots.js";
import { showModelValues } from "./model-values.js";
import { QUESTIONS } from "./question-fields.js";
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
  private readonly stress: StressField;
  private readonly changes: ChangesField;
  private columns: Record<string, string> = {};

  constructor() {
    fill(element("fields"), formFields());
    this.stress = new StressField();
    this.changes = new ChangesField();
    this.node.addEventListener("change", () => this.fitQuestion());
    this.reset();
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
    this.changes.clear();
  }

  /** An example that was made for one question asks it. */
  loadExample(name: string): void {
    const { make, command, cases } = EXAMPLES[name];
    const [{ by, ...files }, [casesFile, add] = []] = [make(), cases?.()];
    if (command) this.field("question").value = command;
    this.reset();
    this.columns = {};
    element<HTMLSelectElement>("example").value = name;
    for (const [slot, file] of Object.entries({ ...files, casesFile, add }))
      if (file) this.slots.set(slot as Slot, new File([file.text], file.name));
    this.offerSegments(by, by[0]);
  }

  /** Fills the menus with what the files turned out to hold. */
  offer({ sheets, checked, columns, labels, model }: Reading): void {
    for (const [slot, names] of Object.entries(sheets)) this.slots.offerSheets(slot as Slot, names);
    if (checked) this.stress.offer(checked.factors);
    if (columns.length > 0) {
      this.changes.offer(columns, labels);
      const segments = columns.filter(({ header, role }) => labels.has(header) && role !== "id");
      this.offerSegments(segments.map(({ header }) => header));
    }
    showModelValues(this.optionFields, model);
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
    for (const { name, type, value, checked } of this.optionFields.filter(
      (node) => !node.closest("[hidden]"),
    )) {
      const text = value.trim();
      const [option, part] = name.split(".");
      if (type === "checkbox" ? !checked : !text) continue;
      if (type === "checkbox") options[option] = true;
      else if (part) options[option] = { ...(options[option] as object), [part]: text };
      else options[option] = option in LISTS ? text.split(LISTS[option]).filter(Boolean) : text;
    }
    const { question } = this;
    if (question !== "basel" && !options.contributions) options.by = [];
    return { question, files, options, changes: this.changes.value() };
  }

  private get optionFields(): HTMLInputElement[] {
    return [...this.node.querySelectorAll<HTMLInputElement>("[data-option] [name]")];
  }

  private get question(): Question {
    return this.field("question").value as Question;
  }

  private fitQuestion(): void {
    const { about, without } = QUESTIONS[this.question];
    element("about-question").textContent = about;
    for (const option of Object.values(QUESTIONS).flatMap((question) => question.without))
      controlOf(option)?.toggleAttribute("hidden", without.includes(option));
  }

  private offerSegments(headers: string[], selected = this.field("by").value): void {
    fill(this.field("by"), choices([["", "Nothing"], ...plainly(headers)], selected));
  }

  /** All but the question, which does not belong to a portfolio. */
  private reset(): void {
    const { question } = this;
    this.node.reset();
    this.field("question").value = question;
    this.fitQuestion();
    showModelValues(this.optionFields, {});
    this.changes.clear();
    this.slots.clear();
    this.stress.clear();
    for (const group of this.node.querySelectorAll("details")) group.open = false;
  }

  private field(name: string): HTMLInputElement {
    return this.node.elements.namedItem(name) as HTMLInputElement;
  }
}
