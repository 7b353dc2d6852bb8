// Rows below the header that are not data: totals, footnotes, comments, and the header over again.

import { assumption, warning } from "../input/notice.js";
import type { Table } from "../input/table.js";
import { quote } from "../input/wording.js";
import { cellText, gridCell, gridRow, rowNumber, tableCell } from "./cells.js";
import { endsInSum } from "./numbers.js";
import { looksNumeric } from "./numeral.js";

const TOTAL_WORDS =
  "(?:sub-?)?tota(?:l|ls|le|al|lt|ux)|sum|summe|summa|suma|somme|som|gesamt(?:summe|ergebnis)?|insgesamt|razem|celkem|итого|всего|合計|合计";
const TOTAL = new RegExp(
  `^(?:(?:grand|portfolio) )?(?:${TOTAL_WORDS})(?: (?:portfolio|exposure|général|general))?:?$`,
  "i",
);
const MENTIONS_TOTAL = new RegExp(`(?:^|\\s)(?:${TOTAL_WORDS})(?:$|[\\s:])`, "i");
const NOTE =
  /^(?:[#*(]|(?:sources?|notes?|quelle|generated|exported|printed|page|end of)\b|\d+ (?:rows?|records?)\b)/i;
const MOST_CLOSING_ROWS = 20;
const HASH = 35;

const rowText = (table: Table, row: number): string[] =>
  table.headers.map((_, column) => cellText(table, row, column));
const placeOf = (table: Table, row: number): string =>
  `Row ${rowNumber(table, row)}${table.name ? ` of ${table.name}` : ""}`;

/** A borrower may be called Total, so the name alone is never enough. */
function endsInTotal(table: Table): boolean {
  const [cells, above] = [rowText(table, table.size - 1), rowText(table, table.size - 2)];
  const label = cells.find((cell) => cell && !looksNumeric(cell));
  const lacksNumbers = cells.some(
    (cell, column) => !looksNumeric(cell) && looksNumeric(above[column]) && (cell !== label || column === 0),
  );
  if (label && TOTAL.test(label) && lacksNumbers) return true;
  const isSuspect = label ? MENTIONS_TOTAL.test(label) : cells[0] === "" && above[0] !== "" && lacksNumbers;
  // With one row above it, an equal loan would pass for the sum.
  if (!isSuspect || (table.size === 2 && !TOTAL.test(label ?? ""))) return false;
  return cells.some((cell, column) => looksNumeric(cell) && endsInSum(table, column));
}

/** A lone name may be a loan whose figures are missing, so it has to read like a note or stand apart. */
function endsInNote(table: Table): boolean {
  const last = table.size - 1;
  const filled = rowText(table, last).filter(Boolean);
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
  for (let skipped = 0; skipped < MOST_CLOSING_ROWS && table.size > 1; skipped++) {
    const kind = endsInNote(table) ? "note" : endsInTotal(table) ? "total" : undefined;
    if (!kind) return;
    table.notices.push(
      assumption("rows-skipped", `${placeOf(table, table.size - 1)} is a ${kind}, and was skipped.`),
    );
    table.rows = table.rows.subarray(0, --table.size);
  }
}

/** Looks at first bytes before making any string, since it runs on every row. */
function skipInnerRows(table: Table, header: number): void {
  const { grid } = table;
  const firstByte = (cell: number): number => (cell < 0 ? 0 : grid.bytes[grid.cellStart[cell]]);
  const lengthOf = (cell: number): number => (cell < 0 ? 0 : grid.cellStart[cell + 1] - grid.cellStart[cell]);
  const headerCells = table.columns.map((column) => gridCell(grid, header, column));
  const headerText = gridRow(grid, header).filter(Boolean).join();
  const mayRepeatHeader = (row: number): boolean =>
    headerCells.every(
      (cell, column) =>
        firstByte(tableCell(table, row, column)) === firstByte(cell) &&
        lengthOf(tableCell(table, row, column)) === lengthOf(cell),
    );
  const skipped: number[] = [];
  let kept = 0;
  for (let row = 0; row < table.size; row++) {
    const isComment =
      firstByte(tableCell(table, row, 0)) === HASH &&
      /^#[^,]*$/.test(cellText(table, row, 0)) &&
      rowText(table, row).filter(Boolean).length === 1 &&
      !/^#\w/.test(cellText(table, row, 0));
    if (
      isComment ||
      (mayRepeatHeader(row) &&
        rowText(table, row).filter(Boolean).join() === headerText &&
        !headerText.split(",").every(looksNumeric))
    )
      skipped.push(rowNumber(table, row));
    else table.rows[kept++] = table.rows[row];
  }
  table.rows = table.rows.subarray(0, (table.size = kept));
  if (skipped.length === 0) return;
  const which = `${skipped.slice(0, 5).join(", ")}${skipped.length > 5 ? ", …" : ""}`;
  table.notices.push(
    assumption(
      "rows-skipped",
      `Comments and repeats of the header in ${table.name ?? "the input"} were skipped: row ${which}.`,
    ),
  );
}

/** A subtotal with every figure filled in would count its loans twice. */
function warnOfTotalsKept(table: Table): void {
  const { bytes, cellStart } = table.grid;
  for (let row = 0; row < table.size; row++) {
    const cell = tableCell(table, row, 0);
    const opening =
      cell < 0 ? "" : String.fromCharCode(bytes[cellStart[cell]] | 32, bytes[cellStart[cell] + 1] | 32);
    if (
      (opening !== "to" && opening !== "su" && opening !== "gr" && opening !== "ge") ||
      !TOTAL.test(cellText(table, row, 0))
    )
      continue;
    table.notices.push(
      warning(
        "total-kept",
        `${placeOf(table, row)} is named ${quote(cellText(table, row, 0))} but was read as data. Delete it if it is a sum of other rows.`,
      ),
    );
    return;
  }
}

export function skipNonData(table: Table, header: number): void {
  skipInnerRows(table, header);
  skipClosingRows(table);
  warnOfTotalsKept(table);
}
