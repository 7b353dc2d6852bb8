// Tables from values that are already in memory: objects, arrays, records and a workbook's rows.

import { InputError } from "../input/error.js";
import { fileError } from "../input/findings.js";
import type { Grid, Table } from "../input/table.js";
import { NUMBER_TAG, PERCENT_TAG, writeDouble } from "./cells.js";
import { layOut } from "./layout.js";
import { refuseAbove } from "./size.js";

/** A workbook's number that is shown as a percentage. */
export class ShownAsPercent {
  constructor(readonly fraction: number) {}
}

type Row = Record<string, unknown>;

const encoder = /* @__PURE__ */ new TextEncoder();
const isRecord = (value: unknown): value is Row =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function asText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString().slice(0, 10);
  if (value === null || value === undefined) return "";
  // Decimal classes have their own toString. Plain objects have nothing worth showing.
  const isOpaque =
    typeof value === "object" && (Array.isArray(value) || typeof value.toString !== "function");
  return isOpaque ? "[object]" : String(value).trim();
}

/** `firstNumber` is the row number to give the first row. */
export function packRows(
  count: number,
  rowAt: (row: number) => readonly unknown[],
  firstNumber: number,
  file?: string,
): Grid {
  refuseAbove("rows", count - 1, file);
  let bytes = new Uint8Array(1024);
  let cellStart = new Uint32Array(256);
  const rowStart = new Uint32Array(count + 1);
  const rowNumber = new Uint32Array(count);
  let [written, cells, rows] = [0, 0, 0];
  const write = (value: unknown): void => {
    const isNumber = Number.isFinite(value) || value instanceof ShownAsPercent;
    const text = isNumber ? "" : asText(value);
    if (written + 9 + 3 * text.length > bytes.length) {
      refuseAbove("fileBytes", written + text.length, file);
      bytes = grown(bytes, new Uint8Array(Math.ceil(1.5 * written) + 1024 + 3 * text.length));
    }
    if (cells + 1 === cellStart.length) cellStart = grown(cellStart, new Uint32Array(2 * cells));
    if (isNumber) {
      bytes[written] = typeof value === "number" ? NUMBER_TAG : PERCENT_TAG;
      writeDouble(bytes, written + 1, typeof value === "number" ? value : (value as ShownAsPercent).fraction);
      written += 9;
    } else if (text) written += encoder.encodeInto(text, bytes.subarray(written)).written;
    cellStart[++cells] = written;
  };
  for (let row = 0; row < count; row++) {
    for (const value of rowAt(row)) write(value);
    refuseAbove("cells", cells, file);
    if (written === cellStart[rowStart[rows]]) cells = rowStart[rows];
    else {
      rowNumber[rows] = firstNumber + row;
      rowStart[++rows] = cells;
    }
  }
  return { bytes, cellStart, rowStart, rowNumber: rowNumber.subarray(0, rows) };
}

function grown<T extends Uint8Array | Uint32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}

/** Rows as objects, or as arrays of which the first is the header. */
export function tableFromRows(rows: readonly unknown[], name?: string): Table {
  const hasHeader = Array.isArray(rows[0]);
  const odd = rows.findIndex((row) => !(hasHeader ? Array.isArray(row) : isRecord(row)));
  if (odd >= 0) {
    const message = `expected ${hasHeader ? "an array, like the header" : "an object such as { ead: 100, pd: 0.02 }"}.`;
    throw new InputError([{ file: name, row: odd + 1, message }]);
  }
  const origin = { name, isStructured: true };
  if (hasHeader)
    return layOut(
      packRows(rows.length, (row) => rows[row] as unknown[], 1, name),
      origin,
    );
  const keys = new Set<string>();
  for (const row of rows) for (const key in row as Row) keys.add(key);
  refuseAbove("columns", keys.size, name);
  const headers = [...keys];
  const rowAt = (row: number): unknown[] =>
    row === 0 ? headers : headers.map((key) => (rows[row - 1] as Row)[key]);
  return layOut(packRows(rows.length + 1, rowAt, 0, name), origin);
}

/** A record by name: of single values, of records, or of lists whose places are numbered from 1. */
export function tableFromRecord(record: object, name?: string): Table {
  const entries = Object.entries(record);
  if (entries.length === 0) throw fileError(name, "the table is empty.");
  const cellsOf = (value: unknown): Row =>
    Array.isArray(value)
      ? Object.fromEntries(value.map((cell, at) => [at + 1, cell]))
      : isRecord(value)
        ? value
        : { value };
  const rows = entries.map(([, value]) => cellsOf(value));
  const headers = [...new Set(rows.flatMap(Object.keys))];
  refuseAbove("columns", headers.length, name);
  const rowAt = (row: number): unknown[] =>
    row === 0 ? ["name", ...headers] : [entries[row - 1][0], ...headers.map((key) => rows[row - 1][key])];
  return layOut(packRows(rows.length + 1, rowAt, 0, name), { name, isStructured: true });
}
