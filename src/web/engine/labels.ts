import { cellText } from "../../read/cells.js";
import type { ColumnPreview, Table } from "../../read/index.js";

const NAMING_ROLES = ["id", "label", "sector", "rating", "obligor", "instrument", "asset_class"];
/** A longer menu is of no use, and the rest can be typed. */
const MOST_SUGGESTED = 200;

/** A column's different labels, as far as the first `most`. */
function labelsIn(table: Table, header: string, most: number): string[] {
  const column = table.headers.indexOf(header);
  const labels = new Set<string>();
  for (let row = 0; row < table.size && labels.size < most; row++) {
    const label = cellText(table, row, column);
    if (label) labels.add(label);
  }
  return [...labels].sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** The labels to suggest, for each column that names rows or segments. */
export function suggestedLabels(table: Table, columns: ColumnPreview[]): Map<string, string[]> {
  const naming = columns.filter(({ role }) => NAMING_ROLES.includes(role));
  return new Map(naming.map(({ header }) => [header, labelsIn(table, header, MOST_SUGGESTED)]));
}
