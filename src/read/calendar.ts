// A column of dates. Whether the day or the month comes first is decided for the column, never for one cell.

import { dayNumber } from "../input/dates.js";

const MONTHS = [
  "jan",
  "feb",
  "m[aä]r|mrz",
  "apr",
  "ma[yi]",
  "jun",
  "jul",
  "aug",
  "sep",
  "o[ck]t",
  "nov",
  "de[cz]",
];
const TIME = /(?:T|\s+)\d\d?:\d\d.*$/;

/** A cell as days since 1970, with the day first and with the month first. NaN where there is no such day. */
export type Readings = [dayFirst: number, monthFirst: number];

/** Maturities lie ahead, so a year of two digits is in this century. */
const fullYear = (year: string): number => Number(year) + (year.length === 2 ? 2000 : 0);
const monthOf = (name: string): number =>
  MONTHS.findIndex((pattern) => new RegExp(`^(?:${pattern})`, "i").test(name)) + 1;

/** Undefined if the text has no date's shape. */
export function parseDate(cell: string): Readings | undefined {
  const text = cell.replace(TIME, "");
  const only = (year: string, month: number, day: string): Readings => {
    const days = dayNumber(fullYear(year), month, Number(day));
    return [days, days];
  };
  let match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^((?:19|2[01])\d\d)(\d\d)(\d\d)$/.exec(text);
  if (match) return only(match[1], Number(match[2]), match[3]);
  if ((match = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-zä]{3,9})[-/., ]*(\d{4}|\d\d)$/i.exec(text)))
    return only(match[3], monthOf(match[2]), match[1]);
  if ((match = /^([a-z]{3,9})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/i.exec(text)))
    return only(match[3], monthOf(match[1]), match[2]);
  if (!(match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text))) return undefined;
  const [, first, mark, second, year] = match;
  // Nobody who writes dates with points puts the month first.
  if (mark === ".") return only(year, Number(second), first);
  return [only(year, Number(second), first)[0], only(year, Number(first), second)[0]];
}

/** Which of the readings holds, from the header's pattern or from a day above 12. Undefined if nothing says. */
export function orderOf(header: string, dates: Readings[]): 0 | 1 | undefined {
  if (/dd?[-/.]?mm?[-/.]?yy/i.test(header)) return 0;
  if (/mm?[-/.]?dd?[-/.]?yy/i.test(header)) return 1;
  const valid = (order: number): number => dates.filter((date) => !Number.isNaN(date[order])).length;
  return valid(0) > valid(1) ? 0 : valid(1) > valid(0) ? 1 : undefined;
}
