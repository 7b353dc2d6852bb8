// The rows that a selector means.

import { BLANK } from "../book/labels.js";
import { ratingKey } from "../book/names.js";
import { obligorKey } from "../book/obligors.js";
import { shiftDecimal } from "../input/decimal.js";
import { warning } from "../input/notice.js";
import { fromNumeral, isNumber } from "../input/rules.js";
import { didYouMean, grouped, listOf, quote, rounded } from "../input/wording.js";
import { placesOf } from "../read/roles.js";
import type { Selector } from "./case.js";
import { type Column, isEmpty, restatement } from "./columns.js";
import { caseError, type Draft, findColumn } from "./draft.js";

/** Enough to tell any two figures apart that a person typed, and to hide the rounding of a square root. */
const DIGITS = 12;

/** A number that a case gives for a column. It is a fraction, unless it or its key says percent. */
export function numberFor(name: string, given: string | number): number {
  const value = fromNumeral(given);
  if (!isNumber(value)) throw caseError(`expected a number for ${quote(name)}, got ${quote(String(given))}.`);
  const isFactorName = /^loading/i.test(name) && !name.includes("%");
  return String(given).includes("%") || isFactorName ? value : shiftDecimal(value, placesOf(name));
}

/** Labels with the same key are one segment. */
export function labelKey({ role }: Column, label: string | number): string {
  const text = String(label).trim().normalize() || BLANK;
  return role === "rating" ? ratingKey(text) : obligorKey(text);
}

function matching(draft: Draft, key: string, name: string, values: (string | number)[]): Set<number> {
  const { column, role } = findColumn(draft, name);
  const shown = (row: number): string => {
    const cell = column.at(row);
    if (isEmpty(cell)) return BLANK;
    return typeof cell === "number" ? rounded(restatement(role).show(cell), DIGITS) : cell;
  };
  const keys = values.map((value) =>
    labelKey(column, column.isNumeric && value !== BLANK ? rounded(numberFor(name, value), DIGITS) : value),
  );
  const [wanted, found] = [new Set(keys), new Set<string>()];
  const rows = draft.rows.filter((row) => {
    const own = labelKey(column, shown(row));
    return wanted.has(own) && found.add(own);
  });
  const absent = values.filter((_, at) => !found.has(keys[at])).map(String);
  if (absent.length === 0) return new Set(rows);
  const held = [...new Set(draft.rows.map(shown))];
  const complaint = `has ${listOf(absent)} in column ${quote(column.header)}.${didYouMean(absent[0], held)}`;
  if (rows.length === 0)
    throw caseError(`"${key}" matches no row: none ${complaint} The column holds ${listOf(held, 12)}.`);
  draft.notices.push(warning("case", `Of the values that "${key}" lists, no row ${complaint}`));
  return new Set(rows);
}

/** Refuses a selector that matches nothing. `key` is where it stands in the case. */
export function select(draft: Draft, key: string, selector: Selector): number[] {
  const conditions = Object.entries(selector).map(([name, values]) =>
    matching(draft, key, name, [values].flat()),
  );
  const rows = draft.rows.filter((row) => conditions.every((matches) => matches.has(row)));
  if (rows.length > 0) return rows;
  throw caseError(
    `"${key}" matches no row: some meet each of its conditions on ${listOf(Object.keys(selector))}, but none meets them all. Leave one out.`,
  );
}

export function rowCount({ length }: readonly unknown[]): string {
  return length === 1 ? "1 row" : `${grouped(length)} rows`;
}
