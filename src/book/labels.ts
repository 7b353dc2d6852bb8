import { InputError } from "../input/error.js";
import type { Table } from "../input/table.js";
import { didYouMean, listOf, nameKey, quote } from "../input/wording.js";
import { findHeader } from "../read/assign.js";
import { cellText, tableCell } from "../read/cells.js";
import { HashIndex } from "../read/hash-index.js";
import type { Book, ColumnReading, Labels } from "./book.js";

export const BLANK = "(blank)";
const GROUPING_ROLES = ["label", "obligor", "sector", "rating", "instrument", "asset_class"];

/** For each row, the first whose cell has the same bytes. */
function firstEqual(table: Table, column: number): Int32Array {
  const { bytes, cellStart } = table.grid;
  const isEqual = (earlier: number, row: number): boolean => {
    const one = tableCell(table, earlier, column);
    const other = tableCell(table, row, column);
    if (one < 0 || other < 0) return one === other;
    const length = cellStart[one + 1] - cellStart[one];
    let at = 0;
    while (at < length && bytes[cellStart[one] + at] === bytes[cellStart[other] + at]) at++;
    return at === length && length === cellStart[other + 1] - cellStart[other];
  };
  const known = new HashIndex(table.size);
  const first = new Int32Array(table.size);
  for (let row = 0; row < table.size; row++) {
    const cell = tableCell(table, row, column);
    let hash = 0;
    if (cell >= 0)
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++)
        hash = Math.imul(hash ^ bytes[at], 0x01000193);
    first[row] = known.firstWith(hash, row, isEqual);
  }
  return first;
}

/** Makes a string only of each distinct cell. */
export function labelsOf(table: Table, column: number): Labels {
  const index = firstEqual(table, column);
  const values: string[] = [];
  const { bytes, cellStart } = table.grid;
  // Other bytes can give the same text, as a number and its digits do, but only if some cell is not plain ASCII.
  let known: Map<string, number> | undefined;
  for (let row = 0; row < table.size; row++) {
    if (index[row] < row) {
      index[row] = index[index[row]];
      continue;
    }
    const cell = tableCell(table, row, column);
    const text = cellText(table, row, column) || BLANK;
    const isPlain =
      cell < 0 || (bytes[cellStart[cell]] < 0x80 && text.length === cellStart[cell + 1] - cellStart[cell]);
    if (!isPlain || (cell >= 0 && text === BLANK)) known ??= new Map(values.map((value, at) => [value, at]));
    index[row] = known?.get(text) ?? values.push(text) - 1;
    known?.set(text, index[row]);
  }
  return { values, index };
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
  throw new InputError([{ code: "bad-option", option: "by", file: book.source?.name, message }]);
}
