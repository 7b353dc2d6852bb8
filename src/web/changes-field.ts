import type { ColumnPreview } from "../read/index.js";
import { html } from "../report/html/markup.js";
import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";
import type { Changes } from "./engine/job.js";

/** A what-if's own fields: a loan to add, with a cell for each of the portfolio's columns, and a segment to drop. */
export class ChangesField {
  private readonly loan = element("new-loan");
  private readonly column = element<HTMLSelectElement>("drop-column");
  private readonly label = element<HTMLInputElement>("drop-label");
  private labels = new Map<string, string[]>();
  private offered = "";

  constructor() {
    this.column.addEventListener("change", () => {
      this.label.value = "";
      this.suggestLabels();
    });
  }

  /** `labels` has the columns that name rows or segments. What was typed for a column that is still there stays. */
  offer(columns: ColumnPreview[], labels: Map<string, string[]>): void {
    // Drawing the same fields again would take the keyboard from whoever is filling them in.
    const offered = JSON.stringify([columns, [...labels]]);
    if (offered === this.offered) return;
    [this.offered, this.labels] = [offered, labels];
    const typed = new Map(Object.entries(this.value().loan));
    const cells = columns.map(({ header, role, samples: [first] }, at) => {
      const hint = role === "id" || role === "obligor" || !first ? "" : `e.g. ${first}`;
      return html`<label
          >${header}
          <input
            data-header="${header}"
            value="${typed.get(header)}"
            placeholder="${hint}"
            list="labels-${at}" /></label
        ><datalist id="labels-${at}">
          ${role !== "id" && choices(plainly(labels.get(header) ?? []))}
        </datalist>`;
    });
    fill(this.loan, cells);
    fill(this.column, choices([["", "None"], ...plainly([...labels.keys()])], this.column.value));
    this.suggestLabels();
  }

  clear(): void {
    this.offer([], new Map());
  }

  value(): Changes {
    const cells = [...this.loan.querySelectorAll("input")].map(({ dataset, value }) => [
      dataset.header,
      value.trim(),
    ]);
    return {
      loan: Object.fromEntries(cells.filter(([, text]) => text)),
      drop: this.column.value ? { column: this.column.value, label: this.label.value.trim() } : undefined,
    };
  }

  private suggestLabels(): void {
    fill(element("drop-labels"), choices(plainly(this.labels.get(this.column.value) ?? [])));
    this.label.disabled = !this.column.value;
    if (this.label.disabled) this.label.value = "";
  }
}
