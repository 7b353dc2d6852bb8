import type { Contribution } from "../../result.js";

const SORT_KEYS = {
  exposure: (row: Contribution) => row.exposure,
  expectedLoss: (row: Contribution) => row.expectedLoss,
  var: (row: Contribution) => row.var.value,
  es: (row: Contribution) => row.es.value,
  economicCapital: (row: Contribution) => row.economicCapital.value,
};

export type SortKey = "id" | keyof typeof SORT_KEYS;

export interface RowQuery {
  sort: SortKey;
  descending: boolean;
  /** Part of a name, in any case. */
  search: string;
  start: number;
  count: number;
}

export interface RowPage {
  matches: number;
  rows: Contribution[];
}

/** Sorts and searches the contributions inside the worker, so that the page only ever holds a screenful. */
export class RowView {
  private readonly orders = new Map<SortKey, Contribution[]>();

  constructor(private readonly rows: Contribution[]) {}

  page({ sort, descending, search, start, count }: RowQuery): RowPage {
    const wanted = search.trim().toLowerCase();
    const matching = this.rising(sort).filter(({ id }) => !wanted || id.toLowerCase().includes(wanted));
    if (descending) matching.reverse();
    return { matches: matching.length, rows: matching.slice(start, start + count) };
  }

  private rising(sort: SortKey): Contribution[] {
    let order = this.orders.get(sort);
    if (!order) {
      const { compare } = new Intl.Collator("en", { numeric: true });
      order = this.rows.toSorted(
        sort === "id" ? (a, b) => compare(a.id, b.id) : (a, b) => SORT_KEYS[sort](a) - SORT_KEYS[sort](b),
      );
      this.orders.set(sort, order);
    }
    return order;
  }
}
