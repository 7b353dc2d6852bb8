import { InputError } from "../input/error.js";
import type { Table } from "../input/table.js";
import { didYouMean, listOf, nameKey, quote } from "../input/wording.js";
import { findHeader } from "../read/assign.js";
import { cellText } from "../read/cells.js";
import type { Book, ColumnReading, Labels } from "./book.js";

export const BLANK = "(blank)";
const GROUPING_ROLES = ["label", "obligor", "sector", "rating", "instrument", "asset_class"];

export function labelsOf(table: Table, column: number): Labels {
  const known = new Map<string, number>();
  const index = new Int32Array(table.size);
  for (let row = 0; row < table.size; row++) {
    const text = cellText(table, row, column) || BLANK;
    const at = known.get(text);
    index[row] = at ?? known.size;
    if (at === undefined) known.set(text, known.size);
  }
  return { values: [...known.keys()], index };
}

/** A loan tape has dozens of columns that nobody sums by, so each is decoded on first use. */
function lazyLabels(table: Table, column: number): Labels {
  let labels: Labels | undefined;
  return {
    get values() {
      return (labels ??= labelsOf(table, column)).values;
    },
    get index() {
      return (labels ??= labelsOf(table, column)).index;
    },
  };
}

export function labelColumns(table: Table, readings: ColumnReading[]): Map<string, Labels> {
  const labels = new Map<string, Labels>();
  readings.forEach(({ header, role }, column) => {
    if (!GROUPING_ROLES.includes(role)) return;
    labels.set(labels.has(header) ? `${header} (column ${column + 1})` : header, lazyLabels(table, column));
  });
  const id = readings.findIndex(({ role }) => role === "id");
  if (id >= 0 && nameKey(readings[id].header) !== "id")
    labels.set(readings[id].header, lazyLabels(table, id));
  return labels;
}

/** The column to sum contributions by, from its header in any case or spacing, or from its role. */
export function findLabels(book: Book, name: string): Labels {
  const headers = [...book.labels.keys()];
  const byRole = book.columns.find(({ role }) => role !== "label" && role === nameKey(name))?.header;
  const labels = book.labels.get(headers[findHeader(headers, name)] ?? byRole);
  if (labels) return labels;
  const choice =
    headers.length > 0 ? `The label columns are ${listOf(headers)}.` : "The portfolio has no label columns.";
  const message = `there is no label column ${quote(name)} to sum contributions by.${didYouMean(name, headers)} ${choice}`;
  throw new InputError([{ file: book.source?.name, message }]);
}
