// Rows that stand for many obligors, and the file's own totals, which show what their amounts mean.

import type { BookOptions } from "../input/options.js";
import { amountOf, quote, theOption, TheOption } from "../input/wording.js";
import { gridCell, textOf } from "../read/cells.js";
import { COMMA_OR_GROUP, HAS_UNIT, parseNumeral, POINT_OR_GROUP } from "../read/numeral.js";
import { wordsOf } from "../read/roles.js";
import { COUNT } from "./quantities.js";
import type { TableReader } from "./reader.js";

const OF_POOL = /\b(?:tot(?:al)?|sum(?:me)?|aggregated?|agg|pool(?:ed)?|portfolio|gesamt\w*)\b|^total/i;
const OF_ONE = /\b(?:per|each|average|avg|mean|unit|individual|je|pro)\b/i;
/** Rounding excuses no more than this share of a total. */
const MOST_ROUNDING = 0.005;

interface Total {
  row: number;
  text: string;
  /** Whether it is this sum, as far as the rounding of the rows can tell. */
  is(sum: number): boolean;
}

const amountColumn = (reader: TableReader): number | undefined =>
  reader.column("ead") ?? reader.column("face");

function totalsOf({ table }: TableReader, column: number | undefined): Total[] {
  return (table.totals ?? []).flatMap((row): Total | [] => {
    const text =
      column === undefined ? "" : textOf(table.grid, gridCell(table.grid, row, table.columns[column]));
    const numeral = parseNumeral(text);
    if (!numeral || numeral.shows & HAS_UNIT) return [];
    const values =
      numeral.shows & (POINT_OR_GROUP | COMMA_OR_GROUP)
        ? [numeral.value, 1000 * numeral.value]
        : [numeral.value];
    const is = (sum: number): boolean =>
      values.some((value) => {
        const unit = 10 ** -(String(value).split(".")[1]?.length ?? 0);
        const rounding = Math.min(unit * Math.sqrt(table.size), MOST_ROUNDING * Math.abs(value));
        return Math.abs(sum - value) <= Math.max(rounding, 1e-9 * Math.abs(value));
      });
    return { row: table.grid.rowNumber[row], text, is };
  });
}

function sumOf(values: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row] * (weights ? weights[row] : 1);
  return sum;
}

/** The first of the sums is the one to show. */
function compareTotals(reader: TableReader, column: number | undefined, sumsOf: () => number[]): void {
  const totals = totalsOf(reader, column);
  const sums = totals.length > 0 ? sumsOf() : [];
  if (totals.length === 0 || totals.some((total) => sums.some(total.is))) return;
  const { table, findings } = reader;
  findings.warn(
    "total-differs",
    `The total of ${quote(table.headers[column!])} in row ${totals[0].row}${table.name ? ` of ${table.name}` : ""} is ${totals[0].text}, but the rows add up to ${amountOf(sums[0])}. Rows may be missing, or the total out of date.`,
  );
}

/** Whether an amount is that of the whole pool. The option says so, or else the header, or else it is one obligor's. */
export function isOfPool(
  reader: TableReader,
  { poolAmount }: BookOptions,
  amounts: Float64Array,
  count: Float64Array,
): boolean {
  const { table } = reader;
  const column = amountColumn(reader);
  if (poolAmount || column === undefined) return poolAmount === "total";
  const sums = [sumOf(amounts), sumOf(amounts, count)];
  const words = wordsOf(table.headers[column]);
  if (OF_ONE.test(words)) return false;
  const [plain, weighted] = sums.map((sum) => totalsOf(reader, column).find((total) => total.is(sum)));
  if (weighted) return false;
  if (OF_POOL.test(words)) return true;
  if (plain) {
    const message =
      `the total, ${plain.text}, is the plain sum of the column, but each row is a pool of ${quote(table.headers[reader.column("count")!])} obligors, which would make it ${amountOf(sums[1])}. ` +
      `Set ${theOption("poolAmount", "total")} if an amount is the whole pool's, or to "each" if it is one obligor's.`;
    reader.refuseTable(message, { row: plain.row, column: table.headers[column] });
  }
  return false;
}

/** Each row's number of obligors, and the exposure of one of them. */
export function readPools(
  reader: TableReader,
  options: BookOptions,
  amounts: Float64Array,
): { count: Float64Array; exposure: Float64Array } {
  const { table, findings } = reader;
  const [countColumn, column] = [reader.column("count"), amountColumn(reader)];
  if (countColumn === undefined) {
    if (options.poolAmount)
      findings.refuseOption(
        `${TheOption("poolAmount")} is for a portfolio with a count column, and this has none.`,
      );
    compareTotals(reader, column, () => [sumOf(amounts)]);
    return { count: new Float64Array(table.size).fill(1), exposure: amounts };
  }
  const count = reader.numbers(countColumn, COUNT);
  const [plain, weighted] = [sumOf(amounts), sumOf(amounts, count)];
  const isShared = isOfPool(reader, options, amounts, count);
  compareTotals(reader, countColumn, () => [sumOf(count)]);
  compareTotals(reader, column, () => (isShared ? [plain] : [weighted, plain]));
  const amount = column === undefined ? "its value" : quote(table.headers[column]);
  const meaning = isShared ? "is shared equally among them" : "is that of one of them";
  const [other, choice] = isShared ? ["one obligor's", "each"] : ["the whole pool's", "total"];
  const cure = options.poolAmount ? "" : ` If it is ${other}, set ${theOption("poolAmount", choice)}.`;
  findings.assume(
    "pools",
    `Each row is a pool of ${quote(table.headers[countColumn])} separate obligors, and ${amount} ${meaning}.${cure}`,
    "poolAmount",
  );
  return { count, exposure: isShared ? amounts.map((total, row) => total / count[row]) : amounts };
}
