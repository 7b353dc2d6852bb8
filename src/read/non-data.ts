// Rows below the header that are not data: totals, footnotes, comments, rules, and the header over again.

import { assumption } from "../input/notice.js";
import type { Table } from "../input/table.js";
import { rowsOf } from "../input/wording.js";
import { gridCell, gridRow, placeOf, rowNumber, rowText } from "./cells.js";
import { looksNumeric } from "./numeral.js";
import {
  isStatistic,
  isTotal,
  setTotalAside,
  skipOpeningTotal,
  skipSubtotals,
  warnOfTotalsKept,
} from "./totals.js";
import { takeUnitsRow } from "./units-row.js";

const NOTE =
  /^(?:[#*(]|(?:sources?|notes?|quelle|generated|exported|printed|page|end of|(?:all )?(?:figures|amounts|values) (?:are )?in|as (?:of|at)|confidential)\b|\d+ (?:rows?|records?)\b)/i;
/** Lines drawn in text, as below the header of a Markdown or SQL table, and Markdown's fences. */
const RULE = /^[-=_:+~`]+$/;
const RULE_OR_COMMENT_SIGNS = "#-=_:+~`";
const MOST_CLOSING_ROWS = 20;

/** A lone name may be a loan whose figures are missing, so it has to read like a note or stand apart. */
function endsInNote(table: Table, headerRow: string[]): boolean {
  const last = table.size - 1;
  const cells = rowText(table, last);
  const filled = cells.filter(Boolean);
  const isFilled = (row: number, column: number): boolean => rowText(table, row)[column] !== "";
  const isAside = (cell: string, at: number): boolean =>
    cell === "" || (!headerRow[table.columns[at]] && !isFilled(0, at));
  if (cells.every(isAside)) return true;
  if (filled.length !== 1 || table.headers.length < 2 || looksNumeric(filled[0])) return false;
  let first = last;
  while (
    first > 0 &&
    last - first < MOST_CLOSING_ROWS &&
    rowText(table, first - 1).filter(Boolean).length === 1
  )
    first--;
  const standsApart = first > 0 && rowNumber(table, last) - rowNumber(table, first - 1) > last - first + 1;
  return standsApart || NOTE.test(filled[0]);
}

function skipClosingRows(table: Table): void {
  const headerRow = gridRow(table.grid, table.headerRow);
  for (let skipped = 0; skipped < MOST_CLOSING_ROWS && table.size > 1; skipped++) {
    const last = table.size - 1;
    const kind = endsInNote(table, headerRow) ? "note" : isStatistic(table, last) ? "summary" : undefined;
    if (kind) {
      table.notices.push(
        assumption("rows-skipped", `${placeOf(table, last)} is a ${kind}, and was skipped.`),
      );
      table.rows = table.rows.subarray(0, --table.size);
    } else if (isTotal(table, last, 0, last)) setTotalAside(table, last);
    else return;
  }
}

function isCommentOrRule(cells: string[]): boolean {
  if (cells.length === 1 && /^#(?!\w)[^,]*$/.test(cells[0])) return true;
  return cells.every((cell) => RULE.test(cell));
}

/** The first row from one on whose first byte is marked, or -1. */
function nextOpening({ grid, rows }: Table, from: number, openings: Uint8Array): number {
  const { bytes, cellStart, rowStart } = grid;
  for (let row = from; row < rows.length; row++)
    if (openings[bytes[cellStart[rowStart[rows[row]]]]]) return row;
  return -1;
}

/** Looks at a row's first byte before making any string, since it runs on every row. */
function skipInnerRows(table: Table): void {
  const { grid, rows, headerRow } = table;
  const { bytes, cellStart, rowStart } = grid;
  const header = gridRow(grid, headerRow).filter(Boolean);
  const lengthOf = (row: number): number => cellStart[rowStart[row + 1]] - cellStart[rowStart[row]];
  const firstByte = (row: number, column: number): number => bytes[cellStart[gridCell(grid, row, column)]];
  const mayRepeatHeader = (row: number): boolean =>
    lengthOf(row) === lengthOf(headerRow) &&
    table.columns.every((column) => firstByte(row, column) === firstByte(headerRow, column));
  const openings = new Uint8Array(256);
  for (const sign of RULE_OR_COMMENT_SIGNS) openings[sign.charCodeAt(0)] = 1;
  if (!header.every(looksNumeric)) openings[bytes[cellStart[rowStart[headerRow]]]] = 1;
  const skipped: number[] = [];
  for (let row = nextOpening(table, 0, openings); row >= 0; row = nextOpening(table, row + 1, openings)) {
    const mayBeRule = RULE_OR_COMMENT_SIGNS.includes(
      String.fromCharCode(bytes[cellStart[rowStart[rows[row]]]]),
    );
    if (!mayBeRule && !mayRepeatHeader(rows[row])) continue;
    const cells = rowText(table, row).filter(Boolean);
    if (cells.join() === header.join() || isCommentOrRule(cells)) skipped.push(rowNumber(table, row));
  }
  if (skipped.length === 0) return;
  const numbers = new Set(skipped);
  table.rows = rows.filter((row) => !numbers.has(grid.rowNumber[row]));
  table.size = table.rows.length;
  table.notices.push(
    assumption(
      "rows-skipped",
      `Comments, rules or repeats of the header in ${table.name ?? "the input"} were skipped: ${rowsOf(skipped)}.`,
    ),
  );
}

export function skipNonData(table: Table): void {
  skipInnerRows(table);
  takeUnitsRow(table);
  const mayHaveTotals = skipSubtotals(table);
  skipClosingRows(table);
  skipOpeningTotal(table);
  if (mayHaveTotals) warnOfTotalsKept(table);
}
