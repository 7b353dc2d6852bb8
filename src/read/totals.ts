// Rows that add up others: subtotals, and totals above or below the data.

import { assumption, warning } from "../input/notice.js";
import type { Table } from "../input/table.js";
import { quote, rowsOf } from "../input/wording.js";
import { cellText, gridCell, placeOf, rowNumber, rowText, tableCell } from "./cells.js";
import { isSumOf } from "./numbers.js";
import { looksNumeric } from "./numeral.js";
import { guessRole } from "./roles.js";

const WORDS =
  "(?:sub[- ]?)?tota(?:l|ls|le|al|lt|ux)|sum|(?:gesamt|zwischen)?summe|summa|suma|somme|som|gesamt(?:ergebnis)?|insgesamt|razem|celkem|итого|всего|合計|合计";
const NOUNS = "portfolio|book|exposures?|ead|loans|amount|balance|all|général|general";
const TOTAL = new RegExp(
  `^\\**(?:(?:grand|overall|${NOUNS}) )?(?:${WORDS})(?: (?:of )?(?:${NOUNS}))*(?: ?\\([^)]*\\))?[:*]*$`,
  "i",
);
const MENTIONS_TOTAL = new RegExp(`(?:^|\\s)(?:${WORDS})(?:$|[\\s:])`, "i");
/** No loan can do without these, and few totals have them all. */
const RATES = ["pd", "lgd", "recovery", "rating"];

/** Each costs a pass over the rows above it, and a book may lend to Total SA a thousand times. */
const MOST_FALSE_SUSPECTS = 5;

const STARTS_AS_TOTAL = new RegExp(`^(?:grand )?(?:${WORDS})[\\s:]`, "i");
const STATISTIC =
  /^(?:(?:(?:ead|exposure)[ -])?(?:weighted|wtd\.?) )?(?:average|avg\.?|mean|median|minimum|maximum|durchschnitt|mittelwert|moyenne):?$/i;

const NOTHING = /^(?:[-–—]*|n\/?a)$/i;

const labelsIn = (cells: string[]): string[] =>
  cells.filter((cell) => !NOTHING.test(cell) && !looksNumeric(cell));

export function isStatistic(table: Table, row: number): boolean {
  const labels = labelsIn(rowText(table, row));
  return labels.length === 1 && STATISTIC.test(labels[0]);
}

const roleOf = (header: string): string =>
  (guessRole(header, "default") ?? guessRole(header, "migration"))?.role ?? "";

function lacksRate(table: Table, row: number): boolean {
  const cells = rowText(table, row);
  return table.headers.some((header, at) => RATES.includes(roleOf(header)) && NOTHING.test(cells[at]));
}

/** Rates add up only by chance, so amounts and counts decide where the headers say which they are. */
function addsUp(table: Table, row: number, from: number, to: number): boolean {
  const roles = table.headers.map(roleOf);
  const telling = roles.includes("ead") ? ["ead", "count"] : ["", "count"];
  return rowText(table, row).some(
    (cell, column) =>
      telling.includes(roles[column]) && looksNumeric(cell) && isSumOf(table, column, row, from, to),
  );
}

/** Whether the row is the total of the rows `from` up to `to`. A borrower may be called Total, so the name alone is never enough. */
export function isTotal(table: Table, row: number, from: number, to: number): boolean {
  const [cells, loan] = [rowText(table, row), rowText(table, row < from ? from : to - 1)];
  const labels = labelsIn(cells);
  const label = labels.find((cell) => MENTIONS_TOTAL.test(cell) || TOTAL.test(cell));
  const lacking = cells.filter(
    (cell, column) => !looksNumeric(cell) && looksNumeric(loan[column]) && (cell !== label || column === 0),
  ).length;
  const isNamed = label !== undefined && TOTAL.test(label);
  const isNameless = labels.length === 0 && labelsIn(loan).length > 0;
  if (isNamed && label === labels[0] && lacking > 0) return true;
  // Without its name and its rates it is no loan, whatever it adds up to.
  const mayBeTotal = isNameless || STARTS_AS_TOTAL.test(labels[0] ?? "");
  const isPortfolio = table.headers.some((header) => roleOf(header) === "ead");
  if (mayBeTotal && isPortfolio && lacking > 1 && lacksRate(table, row) && cells.some(looksNumeric))
    return true;
  const lacksId = table.headers.some(
    (header, column) =>
      roleOf(header) === "id" && !cells[column] && loan[column] && cellText(table, from, column),
  );
  const lacksTraits =
    labels.length === 0 ? lacking > 0 || lacksId : isPortfolio && lacking > 1 && lacksRate(table, row);
  const isSuspect = label ? label === labels[0] || lacksRate(table, row) : lacksTraits;
  // Beside one row, an equal loan would pass for the sum.
  return isSuspect && (to - from > 1 || isNamed) && addsUp(table, row, from, to);
}

/** The first row from one on that lacks one of the columns, or starts as Total, Sum, Grand or Gesamt do; or -1. */
function nextSuspect({ grid, rows, columns }: Table, from: number, needed: Int32Array): number {
  const { bytes, cellStart, rowStart } = grid;
  for (let row = from; row < rows.length; row++) {
    const first = rowStart[rows[row]];
    const next = rowStart[rows[row] + 1];
    for (let at = 0; at < needed.length; at++) {
      const cell = first + needed[at];
      if (cell >= next || cellStart[cell] === cellStart[cell + 1]) return row;
    }
    const start = cellStart[first + columns[0]];
    const opening = (bytes[start] << 8) | bytes[start + 1] | 0x2020;
    if (opening === 0x746f || opening === 0x7375 || opening === 0x6772 || opening === 0x6765) return row;
  }
  return -1;
}

function suspectRows(table: Table): number[] {
  const isRate = (column: number): boolean =>
    RATES.includes(roleOf(table.headers[column])) &&
    [0, table.size >> 1].some((row) => tableCell(table, row, column) >= 0);
  const rates = Int32Array.from(table.columns.filter((_, column) => isRate(column)));
  const suspects: number[] = [];
  for (let row = nextSuspect(table, 0, rates); row >= 0; row = nextSuspect(table, row + 1, rates)) {
    const isShort = rates.some((column) => gridCell(table.grid, table.rows[row], column) < 0);
    const texts = isShort ? rowText(table, row) : [cellText(table, row, 0)];
    if (texts.some((text) => MENTIONS_TOTAL.test(text) || TOTAL.test(text))) suspects.push(row);
  }
  return suspects;
}

/** A subtotal is skipped only if it is the sum of the rows since the last one. */
function findSubtotals(table: Table, suspects: number[]): Set<number> {
  const found = new Set<number>();
  let [from, misses] = [0, 0];
  for (const row of suspects) {
    const cells = rowText(table, row);
    const mayBeLoan = !lacksRate(table, row) && (row - from === 1 || !cells.some((cell) => TOTAL.test(cell)));
    if (row === from || mayBeLoan || misses > MOST_FALSE_SUSPECTS) continue;
    if (!addsUp(table, row, from, row)) {
      misses++;
      continue;
    }
    found.add(row);
    from = row + 1;
  }
  // One that sums every row is the total, which is looked for among the closing rows.
  const [only] = found;
  const isFollowed =
    only + 1 < table.size && rowText(table, only + 1).some(looksNumeric) && !isStatistic(table, only + 1);
  return found.size === 1 && !isFollowed ? new Set() : found;
}

/** Returns whether any row looked like a total. */
export function skipSubtotals(table: Table): boolean {
  const suspects = suspectRows(table);
  const found = findSubtotals(table, suspects);
  if (found.size === 0) return suspects.length > 0;
  const numbers = [...found].map((row) => rowNumber(table, row));
  table.notices.push(
    assumption("rows-skipped", `Subtotals in ${table.name ?? "the input"} were skipped: ${rowsOf(numbers)}.`),
  );
  table.rows = table.rows.filter((_, row) => !found.has(row));
  table.size = table.rows.length;
  return true;
}

/** Takes the first or the last row out of the data, and keeps it for the book to be compared with. */
export function setTotalAside(table: Table, row: number): void {
  table.notices.push(assumption("rows-skipped", `${placeOf(table, row)} is a total, and was skipped.`));
  table.totals = [...(table.totals ?? []), table.rows[row]];
  table.rows = row === 0 ? table.rows.subarray(1) : table.rows.subarray(0, row);
  table.size--;
}

export function skipOpeningTotal(table: Table): void {
  if (table.size < 3 || !labelsIn(rowText(table, 0)).some((cell) => TOTAL.test(cell))) return;
  const isFull = !lacksRate(table, 0);
  if (isFull ? addsUp(table, 0, 1, table.size) : isTotal(table, 0, 1, table.size)) setTotalAside(table, 0);
}

/** A total with every figure filled in, and none that adds up, would count its loans twice. */
export function warnOfTotalsKept(table: Table): void {
  const row = suspectRows(table).find((row) => TOTAL.test(cellText(table, row, 0)));
  if (row === undefined) return;
  table.notices.push(
    warning(
      "total-kept",
      `${placeOf(table, row)} is named ${quote(cellText(table, row, 0))} but does not add up the other rows, so it was read as data. Delete it if it is a total.`,
    ),
  );
}
