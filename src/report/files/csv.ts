import { batched, type Cell, digitsOf, type TableSource } from "./pieces.js";

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? digitsOf(cell!) : "";
  // A spreadsheet runs text that starts like a formula, quoted or not, unless an apostrophe leads it.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

function* csvLines(rows: TableSource["rows"], headers?: TableSource["headers"]): Generator<string> {
  // Without the mark, Excel reads UTF-8 names in the local code page.
  if (headers) yield `\ufeff${csvLine(headers)}`;
  for (const row of rows) yield csvLine(row);
}

export function csvPieces({ headers, rows }: TableSource): Iterable<string> {
  return batched(csvLines(rows, headers));
}

/** Further rows of a file that `csvPieces` began. */
export function moreCsvPieces(rows: TableSource["rows"]): Iterable<string> {
  return batched(csvLines(rows));
}
