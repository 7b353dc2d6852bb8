import { amount, count, estimateText, levelName, rowName } from "../report/format.js";
import { html, type Markup } from "../report/html/markup.js";
import type { Estimate } from "../result.js";
import { choices } from "./controls.js";
import { element, fill } from "./dom.js";
import { FIRST_QUERY, type RowPage, type RowQuery, type SortKey } from "./engine/row-view.js";

const HEADINGS: Record<SortKey, string> = {
  id: "Name",
  exposure: "Exposure",
  expectedLoss: "Expected loss",
  var: "VaR",
  es: "ES",
  economicCapital: "Economic capital",
};

function heading([sort, title]: [string, string]): Markup {
  const button = html`<button type="button" data-sort="${sort}">${title}</button>`;
  return html`<th scope="col" class="${sort === "id" ? "text" : "number"}">${button}</th>`;
}

function line(row: RowPage["rows"][number]): Markup {
  const simulated = (estimate: Estimate) => {
    const { value, se } = estimateText(estimate);
    return html`<td class="number">${value}<small>± ${se}</small></td>`;
  };
  return html`<tr>
    <th scope="row" class="text">${rowName(row)}<small>${row.labels.join(" · ")}</small></th>
    <td class="number">${amount(row.exposure)}</td>
    <td class="number">${amount(row.expectedLoss)}</td>
    ${[row.var, row.es, row.economicCapital].map(simulated)}
  </tr>`;
}

/** Every row's contribution, a page at a time, sorted by the column whose heading was pressed. */
export class ContributionsTable {
  private query = FIRST_QUERY;
  private matches = 0;
  private readonly headings: HTMLButtonElement[];
  private readonly search = element<HTMLInputElement>("search");
  private readonly level = element<HTMLSelectElement>("level");

  constructor(private readonly fetchRows: (query: RowQuery) => Promise<RowPage>) {
    fill(element("headings"), Object.entries(HEADINGS).map(heading));
    this.headings = [...element("headings").querySelectorAll("button")];
    for (const heading of this.headings) {
      const sort = heading.dataset.sort as SortKey;
      heading.addEventListener("click", () => {
        const descending = sort === this.query.sort ? !this.query.descending : sort !== "id";
        void this.show({ sort, descending, start: 0 });
      });
    }
    this.search.addEventListener("input", () => void this.show({ search: this.search.value, start: 0 }));
    this.level.addEventListener(
      "change",
      () => void this.show({ level: this.level.selectedIndex, start: 0 }),
    );
    element("previous").addEventListener("click", () => this.turn(-FIRST_QUERY.count));
    element("next").addEventListener("click", () => this.turn(FIRST_QUERY.count));
  }

  /** Starts on a new result, whose first page came with it. */
  reset(levels: number[], first: RowPage): void {
    this.search.value = "";
    fill(this.level, choices(levels.map((level) => [String(level), levelName(level)])));
    this.level.parentElement?.toggleAttribute("hidden", levels.length < 2);
    this.draw((this.query = { ...FIRST_QUERY }), first);
  }

  private turn(step: number): void {
    const start = this.query.start + step;
    if (start >= 0 && start < this.matches) void this.show({ start });
  }

  private async show(change: Partial<RowQuery>): Promise<void> {
    const query = (this.query = { ...this.query, ...change });
    const page = await this.fetchRows(query);
    if (query === this.query) this.draw(query, page);
  }

  private draw(query: RowQuery, { matches, rows }: RowPage): void {
    this.matches = matches;
    for (const heading of this.headings) {
      const direction = query.descending ? "descending" : "ascending";
      heading.parentElement?.setAttribute(
        "aria-sort",
        heading.dataset.sort === query.sort ? direction : "none",
      );
    }
    fill(element("rows"), rows.map(line));
    const end = query.start + rows.length;
    element("range").textContent = matches
      ? `${count(query.start + 1)} to ${count(end)} of ${count(matches)}`
      : "No row matches";
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    element("previous").setAttribute("aria-disabled", String(query.start === 0));
    element("next").setAttribute("aria-disabled", String(end >= matches));
  }
}
