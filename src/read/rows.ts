// Tables from values that are already in memory: objects, arrays and records.

import { InputError } from "../input/error.js";
import { fileError } from "../input/findings.js";
import type { Grid, Table } from "../input/table.js";
import { GridWriter } from "./grid-writer.js";
import { layOut } from "./layout.js";
import { refuseAbove } from "./size.js";

type Row = Record<string, unknown>;

const isRecord = (value: unknown): value is Row =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** `firstNumber` is the row number to give the first row. */
export function packRows(
  count: number,
  rowAt: (row: number) => readonly unknown[],
  firstNumber: number,
  file?: string,
): Grid {
  refuseAbove("rows", count - 1, file);
  const writer = new GridWriter(file);
  for (let row = 0; row < count; row++) {
    for (const value of rowAt(row)) writer.write(value);
    writer.endRow(firstNumber + row);
  }
  return writer.finish();
}

/** Rows as objects, or as arrays of which the first is the header. */
export function tableFromRows(rows: readonly unknown[], name?: string): Table {
  const hasHeader = Array.isArray(rows[0]);
  const odd = rows.findIndex((row) => !(hasHeader ? Array.isArray(row) : isRecord(row)));
  if (odd >= 0) {
    const message = `expected ${hasHeader ? "an array, like the header" : "an object such as { ead: 100, pd: 0.02 }"}.`;
    throw new InputError([{ code: "bad-table", file: name, row: odd + 1, message }]);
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

/** A grid that is known to hold a header and then nothing but data. */
export function tableFromGrid(grid: Grid, headers: string[], name?: string): Table {
  const size = grid.rowNumber.length - 1;
  const [rows, columns] = [
    new Uint32Array(size).map((_, row) => row + 1),
    headers.map((_, column) => column),
  ];
  return {
    kind: "table",
    name,
    headers,
    size,
    grid,
    rows,
    columns,
    headerRow: 0,
    pointByDefault: true,
    notices: [],
  };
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
