import { ROLES } from "../read/roles.js";
import { listSection, section, table, warningBox } from "../report/html/blocks.js";
import { html, type Markup } from "../report/html/markup.js";
import { largestTable, totalsTable } from "../report/tables/check.js";
import { describeSize } from "../report/describe.js";
import { withLinks } from "./advice.js";
import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";
import type { Reading } from "./engine/engine.js";

function rolesTable({ columns, checked }: Reading): Markup {
  const rows = columns.map(({ header, role, samples }, column) => {
    const roles = plainly([...new Set(["label", ...ROLES, role])]);
    return html`<tr>
      <th scope="row" class="text">${header}</th>
      <td>
        <select id="role-${column}" aria-label="Role of ${header}">
          ${choices(roles, role)}
        </select>
      </td>
      <td>${checked?.columns[column]?.unit}</td>
      <td class="text sample">${samples.map((cell) => cell.slice(0, 40)).join(" · ")}</td>
    </tr>`;
  });
  const header = ["Column", "Read as", "Unit", "First cells"].map(
    (title) => html`<th scope="col" class="text">${title}</th>`,
  );
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${header}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}

/** How the portfolio was read, with a menu to correct each column's role. */
export class ReadingPanel {
  readonly node = element<HTMLDetailsElement>("reading");
  private columns: Reading["columns"] = [];

  constructor(onCorrect: (header: string, before: string, role: string) => void) {
    element("roles").addEventListener("change", ({ target }) => {
      const { id, value } = target as HTMLSelectElement;
      const column = this.columns[Number(id.replace("role-", ""))];
      onCorrect(column.header, column.role, value);
    });
  }

  /** Empties the panel while a new file is read, and hides it if there is none. */
  start(name: string | undefined): void {
    element("welcome").hidden = name !== undefined;
    this.node.hidden = name === undefined;
    this.node.open = true;
    element("reading-title").textContent = `Reading ${name}…`;
    for (const id of ["roles", "totals"]) fill(element(id), "");
  }

  show(name: string, reading: Reading): void {
    const { checked, columns } = reading;
    this.columns = columns;
    const isAboutFile = reading.faults.some(({ file, option }) => file || !option);
    const outcome = checked
      ? describeSize(checked)
      : isAboutFile
        ? "something needs correcting"
        : "an option needs correcting";
    element("reading-title").textContent = `How ${name} was read: ${outcome}`;
    const focused = element("roles").querySelector(":focus")?.id;
    fill(element("roles"), columns.length > 0 && rolesTable(reading));
    if (focused) document.getElementById(focused)?.focus();
    fill(
      element("totals"),
      checked && [
        warningBox(checked.warnings.map((text) => withLinks(text))),
        listSection(
          "Assumptions",
          checked.assumptions.map((text) => withLinks(text)),
        ),
        [totalsTable(checked), largestTable(checked.largest)].map((part) => section(part.title, table(part))),
      ],
    );
  }
}
