import type { Contribution, LevelContributions } from "../../result.js";

const SORT_KEYS = {
  exposure: (row: Contribution) => row.exposure,
  expectedLoss: (row: Contribution) => row.expectedLoss,
  var: (row: Contribution) => row.var.value,
  es: (row: Contribution) => row.es.value,
  economicCapital: (row: Contribution) => row.economicCapital.value,
};
const LABELS_SHOWN = 3;

export type SortKey = "id" | keyof typeof SORT_KEYS;

export interface RowQuery {
  /** The place of the level among the result's. */
  level: number;
  sort: SortKey;
  descending: boolean;
  /** Words that each stand in a row's id, name or labels, in any case. */
  search: string;
  start: number;
  count: number;
}

export interface RowPage {
  matches: number;
  /** With a few labels each: first those that the search found. */
  rows: (Contribution & { labels: string[] })[];
}

interface LabelColumn {
  values: string[];
  index: ArrayLike<number>;
}

export const FIRST_QUERY: RowQuery = {
  level: 0,
  sort: "es",
  descending: true,
  search: "",
  start: 0,
  count: 25,
};

/** Sorts and searches the contributions inside the worker, so that the page only ever holds a screenful. */
export class RowView {
  private readonly orders = new Map<string, number[]>();

  constructor(
    private readonly levels: Pick<LevelContributions, "rows">[],
    private readonly labels: LabelColumn[],
  ) {}

  page({ level, sort, descending, search, start, count }: RowQuery): RowPage {
    const rows = this.levels[level]?.rows ?? [];
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const tests = words.map((word) => this.testFor(word));
    const matching = this.rising(rows, level, sort).filter((at) => tests.every((holds) => holds(at)));
    if (descending) matching.reverse();
    const shown = matching.slice(start, start + count);
    return {
      matches: matching.length,
      rows: shown.map((at) => ({
        ...rows[at],
        name: this.levels[0].rows[at].name,
        labels: this.labelsOf(at, words),
      })),
    };
  }

  private testFor(word: string): (row: number) => boolean {
    const holds = (text = "") => text.toLowerCase().includes(word);
    const columns = this.labels.map(({ values, index }) => ({ found: values.map(holds), index }));
    return (row) => {
      const { id, name } = this.levels[0].rows[row];
      return holds(id) || holds(name) || columns.some(({ found, index }) => found[index[row]]);
    };
  }

  private labelsOf(row: number, words: string[]): string[] {
    const { id, name } = this.levels[0].rows[row];
    const isFound = (label: string) => Number(words.some((word) => label.toLowerCase().includes(word)));
    return this.labels
      .map(({ values, index }) => values[index[row]])
      .filter((label) => label !== id && label !== name)
      .sort((a, b) => isFound(b) - isFound(a))
      .slice(0, LABELS_SHOWN);
  }

  private rising(rows: Contribution[], level: number, sort: SortKey): number[] {
    let order = this.orders.get(`${level} ${sort}`);
    if (!order) {
      const { compare } = new Intl.Collator("en", { numeric: true });
      order = [...rows.keys()].sort(
        sort === "id"
          ? (a, b) => compare(rows[a].id, rows[b].id)
          : (a, b) => SORT_KEYS[sort](rows[a]) - SORT_KEYS[sort](rows[b]),
      );
      this.orders.set(`${level} ${sort}`, order);
    }
    return order;
  }
}
