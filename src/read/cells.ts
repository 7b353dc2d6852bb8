// A cell is trimmed UTF-8 text or, after a byte that UTF-8 never uses, the eight bytes of a double.

import type { Grid, Table } from "../input/table.js";

export const NUMBER_TAG = 0xff;
/** A number that a workbook shows as a percentage. It is stored as the fraction. */
export const PERCENT_TAG = 0xfe;

const utf8 = /* @__PURE__ */ new TextDecoder();
const double = new Float64Array(1);
const doubleBytes = new Uint8Array(double.buffer);

export function writeDouble(bytes: Uint8Array, at: number, value: number): void {
  double[0] = value;
  for (let i = 0; i < 8; i++) bytes[at + i] = doubleBytes[i];
}

export function readDouble(bytes: Uint8Array, at: number): number {
  for (let i = 0; i < 8; i++) doubleBytes[i] = bytes[at + i];
  return double[0];
}

export function gridWidth({ rowStart }: Grid, row: number): number {
  return rowStart[row + 1] - rowStart[row];
}

/** The cell's index, or -1 if it is empty or lies beyond the end of its row. */
export function gridCell({ rowStart, cellStart }: Grid, row: number, column: number): number {
  const cell = rowStart[row] + column;
  return cell < rowStart[row + 1] && cellStart[cell + 1] > cellStart[cell] ? cell : -1;
}

export function textOf({ bytes, cellStart }: Grid, cell: number): string {
  if (cell < 0) return "";
  const start = cellStart[cell];
  const end = cellStart[cell + 1];
  if (bytes[start] >= PERCENT_TAG) return String(readDouble(bytes, start + 1));
  // For short ASCII, a loop is several times quicker than a call to the decoder.
  let text = "";
  let at = start;
  if (end - start <= 12) while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
  if (at === end) return text;
  return trimmed(utf8.decode(bytes.subarray(start, end))).normalize();
}

/** Without the spaces around it, or the invisible marks that come with pasting. */
export function trimmed(text: string): string {
  return text.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "").trim();
}

/** Whether the bytes show nothing, as a non-breaking space does. */
export function isBlank(bytes: Uint8Array): boolean {
  return trimmed(utf8.decode(bytes)) === "";
}

export function gridRow(grid: Grid, row: number): string[] {
  return Array.from({ length: gridWidth(grid, row) }, (_, column) =>
    textOf(grid, gridCell(grid, row, column)),
  );
}

export function tableCell(table: Table, row: number, column: number): number {
  return gridCell(table.grid, table.rows[row], table.columns[column]);
}

export function cellText(table: Table, row: number, column: number): string {
  return textOf(table.grid, tableCell(table, row, column));
}

export function rowNumber(table: Table, row: number): number {
  return table.grid.rowNumber[table.rows[row]];
}

export function rowText(table: Table, row: number): string[] {
  return table.headers.map((_, column) => cellText(table, row, column));
}

/** Starts a sentence about a row. */
export function placeOf(table: Table, row: number): string {
  return `Row ${rowNumber(table, row)}${table.name ? ` of ${table.name}` : ""}`;
}
