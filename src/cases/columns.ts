// A table's columns with their units, decimal marks and spellings settled, so that two tables can be joined.

import type { Book } from "../book/book.js";
import { indexer, ratingKey } from "../book/names.js";
import { oneYearPd } from "../book/pd-horizon.js";
import { isOfPool } from "../book/pools.js";
import * as quantities from "../book/quantities.js";
import type { TableReader } from "../book/reader.js";
import { complement } from "../book/severity.js";
import { isDefaultName } from "../book/states.js";
import type { BookOptions } from "../input/options.js";

export interface Column {
  header: string;
  /** "label" if it has none. Of two roles that say the same, it is always the one that `RESTATED` names. */
  role: string;
  /** What the header meant, where that was restated. */
  givenRole?: string;
  isNumeric: boolean;
  /** What its numbers now are, where the file had them for a whole pool or for several years. */
  basis?: string;
  /** An empty cell is NaN among numbers, and "" among text. */
  at(row: number): string | number;
}

interface Restatement {
  role: string;
  store(given: number): number;
  show(stored: number): number;
}

const same = (value: number): number => value;
const RESTATED = new Map<string, Restatement>([
  ["recovery", { role: "lgd", store: complement, show: complement }],
  ["recovery_sd", { role: "lgd_sd", store: same, show: same }],
  ["asset_correlation", { role: "loading", store: Math.sqrt, show: (loading) => loading ** 2 }],
]);

export function restatement(role: string): Restatement {
  return RESTATED.get(role) ?? { role, store: same, show: same };
}

export const isEmpty = (cell: string | number): boolean => cell === "" || Number.isNaN(cell);

/** Undefined for a role that this run does not read as numbers. */
export function quantityOf(
  role: string,
  { migration }: Book,
  options: BookOptions,
): quantities.Quantity | undefined {
  if (role.startsWith("loading_")) return quantities.OFFSET_LOADING;
  if (migration && role.startsWith("value_")) {
    const state = role.slice("value_".length);
    const isState = indexer(migration.ratings, ratingKey)(state) >= 0 || isDefaultName(state);
    return isState ? quantities.VALUE : undefined;
  }
  const { FACE, MATURITY, EXPIRY, COUPON, STRIKE, SIGNED_EXPOSURE, EXPOSURE, PD } = quantities;
  const known = {
    ...(migration
      ? { face: FACE, maturity: MATURITY, expiry: EXPIRY, coupon: COUPON, strike: STRIKE }
      : { ead: options.shorts ? SIGNED_EXPOSURE : EXPOSURE, pd: PD }),
    ...(options.assetCorrelation === "irb" && { turnover: quantities.TURNOVER }),
    count: quantities.COUNT,
    lgd: quantities.LGD,
    recovery: quantities.RECOVERY,
    lgd_sd: quantities.DEVIATION,
    recovery_sd: quantities.DEVIATION,
    loading: quantities.LOADING,
    asset_correlation: quantities.ASSET_CORRELATION,
  };
  return new Map(Object.entries(known)).get(role);
}

/** The numbers as the book holds them, where their header gave them another basis. */
function rebased(
  reader: TableReader,
  options: BookOptions,
  numbers: (Float64Array | undefined)[],
  column: number,
): { values: Float64Array; basis?: string } {
  const [role, given] = [reader.roles[column], numbers[column]!];
  if (role === "pd") {
    const values = oneYearPd(reader, column, given, options.horizon);
    return values === given ? { values } : { values, basis: "as a one-year PD" };
  }
  const count = numbers[reader.roles.indexOf("count")];
  const isAmount =
    /^(?:ead|face)$/.test(role) || (role.startsWith("value_") && !reader.roles.includes("face"));
  if (!isAmount || !count || !isOfPool(reader, options, given, count)) return { values: given };
  return {
    values: given.map((total, row) => total / (count[row] || 1)),
    basis: "for each obligor of a pool",
  };
}

/** Horizon values become shares of the face where there is one, so that they follow it when it is scaled. */
export function readColumns(reader: TableReader, book: Book, options: BookOptions): Column[] {
  const numbers = reader.roles.map((role, column) => {
    const quantity = quantityOf(role, book, options);
    return quantity && reader.numbers(column, quantity, (row) => !reader.isEmpty(row, column));
  });
  const face = numbers[reader.roles.indexOf("face")];
  return reader.table.headers.flatMap((header, column): Column | [] => {
    const givenRole = reader.roles[column];
    if (!numbers[column])
      return { header, role: givenRole, isNumeric: false, at: (row) => reader.text(row, column) };
    const { role, store } = restatement(givenRole);
    if (role !== givenRole && reader.roles.includes(role)) return [];
    const { values, basis } = rebased(reader, options, numbers, column);
    const perFace = role.startsWith("value_") && reader.units.get(column) === "amount" ? face : undefined;
    const at = (row: number): number => store(values[row]) / (perFace?.[row] || 1);
    return { header, role, givenRole, isNumeric: true, basis, at };
  });
}
