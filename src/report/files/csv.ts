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

function* csvLines({ headers, rows }: TableSource): Generator<string> {
  // Without the mark, Excel reads UTF-8 names in the local code page.
  yield `\ufeff${csvLine(headers)}`;
  for (const row of rows) yield csvLine(row);
}

export function csvPieces(table: TableSource): Iterable<string> {
  return batched(csvLines(table));
}
