// The tables that options hold: matrices and lookups, whose rows are named in one column.

import { shiftDecimal } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { isTable, type Table } from "../input/table.js";
import { nameKey, quote } from "../input/wording.js";
import { cellText, rowNumber, rowText } from "../read/cells.js";
import { aboutColumn, readNumbers } from "../read/numbers.js";
import { looksNumeric } from "../read/numeral.js";
import { packRows, tableFromGrid, tableFromRecord, tableFromRows } from "../read/rows.js";
import { TableReader } from "./reader.js";

/** Agencies print a dash for nothing. */
const NOTHING = /^[-–—]*$/;

/** Drops rows of one cell, such as "One-year". If that was a rating, its absence is refused later. */
function withoutSubheadings(table: Table, findings: Findings): Table {
  const rows = table.rows.filter((_, row) => {
    const filled = table.headers.map((_, column) => cellText(table, row, column)).filter(Boolean);
    if (filled.length > 1 || looksNumeric(filled[0] ?? "")) return true;
    findings.assume(
      "rows-skipped",
      `Row ${rowNumber(table, row)} of ${table.name} (${quote(filled[0] ?? "")}) has no figures, and was skipped.`,
    );
    return false;
  });
  return { ...table, rows, size: rows.length };
}

export function sideTable(input: TableInput, option: string): Table {
  if (isTable(input)) return { ...input, name: input.name ?? option };
  return Array.isArray(input) ? tableFromRows(input, option) : tableFromRecord(input, option);
}

/** For a table that has no header, and whose first row was taken for one. */
export function withHeaderAsRow(table: Table): Table {
  return { ...table, rows: Uint32Array.of(table.headerRow, ...table.rows), size: table.size + 1 };
}

/** A table of one row, as a column of its headers beside a column of its figures. */
export function turnedOver(table: Table): Table {
  const cells = rowText(table, 0);
  const first = looksNumeric(cells[0]) ? 0 : 1;
  const headers = ["rating", first ? cells[0] : "value"];
  const rows = [headers, ...table.headers.map((header, column) => [header, cells[column]]).slice(first)];
  const grid = packRows(rows.length, (row) => rows[row], 0);
  grid.rowNumber.fill(rowNumber(table, 0));
  const { pointByDefault, notices } = table;
  return { ...table, ...tableFromGrid(grid, headers, table.name), pointByDefault, notices };
}

/** In years, from such as 2, y2, 2Y, Year 2, 0.5 or 6m. */
export function termOf(text: string): number {
  const match = /^([a-z]*)[ _]?(\d+(?:[.,]\d+)?)[ _-]?([a-z]*)$/i.exec(
    text.replace(/[ _]*(?:[([].*[)\]]|%|bps?|pct)$/i, ""),
  );
  const unit = match ? nameKey(match[1] + match[3]) : "?";
  const perYear = /^(?:|y|yrs?|years?|t|jahre?|ans?)$/.test(unit)
    ? 1
    : /^(?:m|mo|months?)$/.test(unit)
      ? 12
      : NaN;
  return Number(match?.[2].replace(",", ".")) / perYear;
}

export function openTable(table: Table, option: string, findings: Findings): TableReader {
  const reader = new TableReader(withoutSubheadings(table, findings), findings, [], option);
  if (reader.table.size === 0 || table.headers.length < 2) {
    reader.refuseTable("expected a column of names, with at least one column of figures beside it.");
    findings.stopIfRefused();
  }
  return reader;
}

/** The names in a column, each of which may stand only once. */
export function rowNames(reader: TableReader, column: number, keyOf: (name: string) => string): string[] {
  const firstRow = new Map<string, number>();
  return Array.from({ length: reader.table.size }, (_, row) => {
    const name = reader.text(row, column);
    const first = firstRow.get(keyOf(name));
    if (name === "") reader.refuse(row, column, () => "the row has no name. Fill it in, or delete the row.");
    else if (first === undefined) firstRow.set(keyOf(name), row);
    else
      reader.refuse(
        row,
        column,
        () => `${quote(name)} already stands in row ${reader.rowNumber(first)}. Keep one.`,
      );
    return name;
  });
}

/** The headers from a column on, each of which may stand only once. */
export function columnNames(reader: TableReader, first: number, keyOf: (name: string) => string): string[] {
  const names = reader.table.headers.slice(first).map((header) => header.replace(/\s*[([]%[)\]]$/, ""));
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(keyOf(name))) reader.refuseTable("this header stands twice. Keep one.", { column: name });
    seen.add(keyOf(name));
  }
  return names;
}

/**
 * Opens a table whose first column names the rows and whose others hold figures. The names may stand
 * anywhere in the file, and columns of captions or remarks are set aside.
 */
export function asMatrix(given: Table, option: string, findings: Findings): TableReader {
  const reader = openTable(given, option, findings);
  const { table } = reader;
  const all = table.headers.map((_, column) => column);
  const cellsOf = (column: number): string[] => Array.from(table.rows, (_, row) => reader.text(row, column));
  const isWords = (cells: string[]): boolean =>
    cells.some((cell) => !NOTHING.test(cell)) && !cells.some(looksNumeric);
  const wordy = all.filter((column) => isWords(cellsOf(column)));
  const startsWithNames = cellsOf(0).every(Boolean) && table.headers.includes(reader.text(0, 0));
  const names = startsWithNames ? 0 : (wordy.find((column) => cellsOf(column).every(Boolean)) ?? 0);
  const isRowIndex = (column: number): boolean => column === 0 && table.headers[0].startsWith("column ");
  const aside = all.filter((column) => column !== names && (wordy.includes(column) || isRowIndex(column)));
  const kept = [names, ...all.filter((column) => column !== names && !aside.includes(column))];
  if (kept.length < 2) return reader;
  for (const column of aside)
    findings.assume("column-skipped", `${aboutColumn(table, column)} has no figures, and was skipped.`);
  const [headers, columns] = [kept.map((at) => table.headers[at]), kept.map((at) => table.columns[at])];
  return new TableReader({ ...table, headers, columns }, findings, [], option);
}

interface Figures {
  /** By row, then by column. NaN where the cell is empty or a dash. */
  cells: number[][];
  /** Whether cells carried their own % or bp. */
  hasUnit: boolean;
}

/** The block of numbers from a column on. */
export function readFigures(reader: TableReader, first: number): Figures {
  const { table, findings } = reader;
  const columns = table.headers.slice(first).map((_, at) => readNumbers(table, first + at, 0, findings));
  const cells = Array.from({ length: table.size }, (_, row) =>
    columns.map(({ values }, at) => {
      const text = Number.isNaN(values[row]) ? reader.text(row, first + at) : "";
      if (!NOTHING.test(text))
        reader.refuse(
          row,
          first + at,
          () => `expected a number, got ${quote(text)}. Put a number in the cell.`,
        );
      return values[row];
    }),
  );
  findings.stopIfRefused();
  return { cells, hasUnit: columns.some(({ hasUnit }) => hasUnit) };
}

export function fromPercent(reader: TableReader, cells: number[][]): number[][] {
  reader.findings.assume("unit", `The figures of ${reader.table.name} are percentages.`);
  return cells.map((row) => row.map((cell) => shiftDecimal(cell, 2)));
}
