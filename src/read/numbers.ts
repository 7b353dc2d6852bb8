// A column as numbers. The decimal mark and the unit are decided for the column, never for one cell.

import { shiftDecimal } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { Table } from "../input/table.js";
import { listOf, quote, rounded, theOption } from "../input/wording.js";
import { cellText, PERCENT_TAG, readDouble, rowNumber, tableCell, textOf } from "./cells.js";
import {
  COMMA,
  COMMA_OR_GROUP,
  currencyOf,
  HAS_UNIT,
  type Numeral,
  parseNumeral,
  POINT,
  POINT_OR_GROUP,
} from "./numeral.js";
import { BARE, NOT_PLAIN, parseLongCell, parsePlainCells } from "./plain-numbers.js";

const SHOWN_AS_PERCENT = 64;
const SAMPLE_ROWS = 500;
const MARKS = { ".": POINT, ",": COMMA };

interface NumberColumn {
  /** NaN where the cell is empty or no number. */
  values: Float64Array;
  /** Whether cells carried their own % or bp, or a workbook's percent format. */
  hasUnit: boolean;
  /** Whether cells other than 0 did not. */
  hasBare: boolean;
}

export function refuseCell(
  findings: Findings,
  table: Table,
  row: number,
  column: number | undefined,
  describe: () => string,
): void {
  const header = column === undefined ? undefined : table.headers[column];
  findings.refuseRow(rowNumber(table, row), () => ({
    code: "bad-cell",
    file: table.name,
    column: header,
    message: describe(),
  }));
}

/** Starts a sentence about a column, for assumptions and warnings. */
export function aboutColumn(table: Table, column: number): string {
  return `Column ${quote(table.headers[column])}${table.name ? ` of ${table.name}` : ""}`;
}

/** Writes into `out`, and returns false if the cell is no number. */
function parseOtherCell(
  { grid }: Table,
  cell: number,
  places: number,
  out: Numeral,
  currencies: Set<string>,
): boolean {
  const { bytes, cellStart } = grid;
  const start = cellStart[cell];
  if (bytes[start] >= PERCENT_TAG) {
    const isPercent = bytes[start] === PERCENT_TAG;
    out.value = shiftDecimal(readDouble(bytes, start + 1), isPercent ? 0 : places);
    out.shows = isPercent ? SHOWN_AS_PERCENT : 0;
    return true;
  }
  if (parseLongCell(bytes, start, cellStart[cell + 1], places, out)) return true;
  const text = textOf(grid, cell);
  const numeral = parseNumeral(text);
  if (!numeral) return false;
  out.value = numeral.shows & HAS_UNIT ? numeral.value : shiftDecimal(numeral.value, places);
  out.shows = numeral.shows;
  currencies.add(currencyOf(text) ?? "");
  return true;
}

function parseColumn(table: Table, column: number, places: number, rows = table.size) {
  const values = new Float64Array(rows);
  const shows = new Uint8Array(rows);
  const currencies = new Set<string>();
  const numeral: Numeral = { value: 0.5, shows: 0 };
  let seen = parsePlainCells(table.grid, table.rows, table.columns[column], places, values, shows);
  for (let row = 0; seen & NOT_PLAIN && row < rows; row++) {
    if (shows[row] !== NOT_PLAIN) continue;
    const cell = tableCell(table, row, column);
    const isNumber = cell >= 0 && parseOtherCell(table, cell, places, numeral, currencies);
    const isBare = numeral.value !== 0 && !(numeral.shows & (HAS_UNIT | SHOWN_AS_PERCENT));
    values[row] = isNumber ? numeral.value : NaN;
    seen |= shows[row] = isNumber ? numeral.shows | (isBare ? BARE : 0) : 0;
  }
  currencies.delete("");
  return { values, shows, seen, currencies };
}

const marksOfFile = new WeakMap<Table, number>();

/** The decimal marks that the first rows prove, in any column. */
function fileMarks(table: Table): number {
  if (!marksOfFile.has(table)) {
    const seen = table.headers.map(
      (_, column) => parseColumn(table, column, 0, Math.min(table.size, SAMPLE_ROWS)).seen,
    );
    marksOfFile.set(table, seen.reduce((all, shows) => all | shows) & (POINT | COMMA));
  }
  return marksOfFile.get(table)!;
}

const countOf = (shows: Uint8Array, flag: number): number =>
  shows.reduce((sum, cell) => sum + (cell & flag ? 1 : 0), 0);

/** POINT or COMMA, or 0 if nothing settles it. */
function decimalMark(table: Table, shows: Uint8Array, seen: number): number {
  if (table.decimal) return MARKS[table.decimal];
  const proved = seen & (POINT | COMMA);
  if (proved === (POINT | COMMA)) return countOf(shows, POINT) >= countOf(shows, COMMA) ? POINT : COMMA;
  if (proved || !(seen & (POINT_OR_GROUP | COMMA_OR_GROUP))) return proved || POINT;
  const elsewhere = fileMarks(table);
  if (elsewhere === POINT || elsewhere === COMMA) return elsewhere;
  if (table.pointByDefault && !elsewhere && !(seen & COMMA_OR_GROUP)) return POINT;
  return table.lastResortDecimal ? MARKS[table.lastResortDecimal] : 0;
}

/** A cell that has lost its percent format may now be read in another unit than its neighbours. */
function warnOfLostFormats(
  table: Table,
  column: number,
  { values, shows }: { values: Float64Array; shows: Uint8Array },
  findings: Findings,
): void {
  const medianOf = (flag: number): number => {
    const sorted = values.filter((value, row) => shows[row] & flag && value !== 0).sort();
    return sorted[sorted.length >> 1];
  };
  if (!(Math.abs(Math.log10(medianOf(BARE) / medianOf(SHOWN_AS_PERCENT))) > 1)) return;
  const row = shows.findIndex((shown) => (shown & BARE) !== 0);
  findings.warn(
    "suspect-unit",
    `${aboutColumn(table, column)} is formatted as percentages, but not in row ${rowNumber(table, row)}, which was read as ${rounded(100 * values[row])}%. Give all its cells one format.`,
  );
}

/** Bare numbers are divided by 10^places. Cells that clash with their column are refused here. */
export function readNumbers(table: Table, column: number, places: number, findings: Findings): NumberColumn {
  const { values, shows, seen, currencies } = parseColumn(table, column, places);
  const refuseAll = (flags: number, complaint: string): void => {
    for (let row = 0; seen & flags && row < table.size; row++) {
      if (!(shows[row] & flags)) continue;
      refuseCell(findings, table, row, column, () => `${quote(cellText(table, row, column))} ${complaint}`);
      // Zero is in range for nearly every role, so the cell is not refused twice.
      values[row] = 0;
    }
  };

  const mark = decimalMark(table, shows, seen);
  const [own, other] = mark === POINT ? ["point", "comma"] : ["comma", "point"];
  const grouping = mark === POINT ? COMMA_OR_GROUP : POINT_OR_GROUP;
  if (mark === 0) {
    refuseAll(
      POINT_OR_GROUP | COMMA_OR_GROUP,
      `could be a decimal or thousands. Declare the decimal mark with ${theOption("decimal", '"." or ","')}.`,
    );
  } else {
    const source = table.decimal ? `${theOption("decimal")} declares` : "the rest of the column has";
    refuseAll(
      mark === POINT ? COMMA : POINT,
      `has a decimal ${other}, but ${source} a decimal ${own}. Write them all one way.`,
    );
    if (mark === COMMA && seen & (COMMA | COMMA_OR_GROUP))
      findings.assume("decimal-mark", `${table.name ?? "The input"} has decimal commas.`);
  }
  if (mark !== 0 && seen & grouping) {
    for (let row = 0; row < table.size; row++)
      if (shows[row] & grouping) values[row] = shiftDecimal(values[row], -3);
    const example = cellText(
      table,
      shows.findIndex((cell) => (cell & grouping) !== 0),
      column,
    );
    findings.assume(
      "decimal-mark",
      `${aboutColumn(table, column)}: the ${other} in numbers such as ${example} groups thousands.`,
    );
  }

  if (places === 0 && seen & HAS_UNIT && seen & BARE) {
    const isRare = countOf(shows, HAS_UNIT) < countOf(shows, BARE);
    const clash = isRare
      ? "has a unit (% or bp) and others in the column have none"
      : "has no unit and others in the column have % or bp";
    refuseAll(
      isRare ? HAS_UNIT : BARE,
      `${clash}. Write them all one way, or put (%) in the header if all are percentages.`,
    );
  }
  if (seen & SHOWN_AS_PERCENT && seen & BARE) warnOfLostFormats(table, column, { values, shows }, findings);
  if (currencies.size > 1) {
    const message = `it mixes the currencies ${listOf([...currencies])}. Convert the amounts to one.`;
    findings.refuse({ code: "bad-table", file: table.name, column: table.headers[column], message });
  }
  return { values, hasUnit: (seen & (HAS_UNIT | SHOWN_AS_PERCENT)) !== 0, hasBare: (seen & BARE) !== 0 };
}

/** Whether the rows `from` up to `to`, read with either decimal mark, add up to the number in another. */
export function isSumOf(table: Table, column: number, total: number, from: number, to: number): boolean {
  const rows = new Uint32Array(to - from + 1).fill(table.rows[total]);
  rows.set(table.rows.subarray(from, to), 1);
  const { values, shows } = parseColumn({ ...table, rows }, column, 0, rows.length);
  return [POINT_OR_GROUP, COMMA_OR_GROUP].some((grouping) => {
    const valueAt = (row: number): number => (values[row] || 0) * (shows[row] & grouping ? 1000 : 1);
    let sum = 0;
    for (let row = 1; row < rows.length; row++) sum += valueAt(row);
    return sum !== 0 && Math.abs(valueAt(0) / sum - 1) < 1e-4;
  });
}
