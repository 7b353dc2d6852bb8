import { amount, count, estimateText } from "../report/format.js";
import { html, type Markup } from "../report/html/markup.js";
import type { Contribution, Estimate } from "../result.js";
import { element, fill } from "./dom.js";
import type { RowPage, RowQuery, SortKey } from "./engine/row-view.js";

const PAGE_SIZE = 25;
const FIRST_QUERY: RowQuery = { sort: "es", descending: true, search: "", start: 0, count: PAGE_SIZE };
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

function line(row: Contribution): Markup {
  const simulated = (estimate: Estimate) => {
    const { value, se } = estimateText(estimate);
    return html`<td class="number">${value}<small>± ${se}</small></td>`;
  };
  return html`<tr>
    <th scope="row" class="text">${row.id}</th>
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
    element("previous").addEventListener("click", () => this.turn(-PAGE_SIZE));
    element("next").addEventListener("click", () => this.turn(PAGE_SIZE));
  }

  reset(): Promise<void> {
    this.search.value = "";
    return this.show(FIRST_QUERY);
  }

  private turn(step: number): void {
    const start = this.query.start + step;
    if (start >= 0 && start < this.matches) void this.show({ start });
  }

  private async show(change: Partial<RowQuery>): Promise<void> {
    const query = (this.query = { ...this.query, ...change });
    const { matches, rows } = await this.fetchRows(query);
    if (query !== this.query) return;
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
      : "No name matches";
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    element("previous").setAttribute("aria-disabled", String(query.start === 0));
    element("next").setAttribute("aria-disabled", String(end >= matches));
  }
}
