// Maturities and expiries that are dates, as years from the as-of date.

import { isoDate, SERIAL_OF_1970 } from "../input/dates.js";
import { quote, rounded, theOption } from "../input/wording.js";
import { orderOf, parseDate, type Readings } from "../read/calendar.js";
import { aboutColumn } from "../read/numbers.js";
import type { Quantity } from "./quantities.js";
import type { TableReader } from "./reader.js";

const DAYS_IN_A_YEAR = 365.25;
/** A date that has lost its format shows as a spreadsheet's day number. These are 2009 and 2201. */
const [FIRST_SERIAL, LAST_SERIAL] = [40_000, 110_000];

function datesOf(
  reader: TableReader,
  column: number,
  values: Float64Array,
  high: number,
): Map<number, Readings> {
  const dates = new Map<number, Readings>();
  const known = new Map<string, Readings | undefined>();
  values.forEach((value, row) => {
    if (value <= high) return;
    const text = reader.text(row, column);
    const serial = Math.floor(value) - SERIAL_OF_1970;
    if (!known.has(text))
      known.set(text, value >= FIRST_SERIAL && value <= LAST_SERIAL ? [serial, serial] : parseDate(text));
    if (known.get(text)) dates.set(row, known.get(text)!);
  });
  return dates;
}

/**
 * Puts years in place of the dates among `values`, and returns whether there were any. A date that is
 * refused becomes a valid term, so that it is not refused twice.
 */
export function convertDates(
  reader: TableReader,
  column: number,
  values: Float64Array,
  { low, high }: Quantity,
  isNeeded: (row: number) => boolean,
): boolean {
  const { table, findings } = reader;
  const dates = datesOf(reader, column, values, high);
  const example = [...dates.keys()].find(isNeeded);
  if (example === undefined) return false;
  const header = table.headers[column];
  const asOf = isoDate(reader.asOf);
  if (!asOf) {
    const message = `it holds dates, such as ${quote(reader.text(example, column))}. Say which day to count the years from, with ${theOption("asOf", "YYYY-MM-DD")}.`;
    reader.refuseTable(message, { column: header });
    findings.stopIfRefused();
  }
  const today = parseDate(asOf!)![0];
  const order = orderOf(header, [...dates.values()]);
  for (const [row, readings] of dates) {
    const days = readings[order ?? 0] - today;
    // The same day next year is a year away, although 365 days fall short of 365.25.
    const years = days === 365 && low === 1 ? 1 : days / DAYS_IN_A_YEAR;
    const isOpen = order === undefined && Math.abs(readings[0] - readings[1]) > 0;
    const isValid = !isOpen && years >= low && years <= high;
    values[row] = isValid ? years : high;
    if (isValid || !isNeeded(row)) continue;
    reader.refuse(row, column, () => {
      const date = quote(reader.text(row, column));
      if (isOpen)
        return `${date} could have the day or the month first. Write dates as 2030-06-15, or put (dd/mm/yyyy) or (mm/dd/yyyy) in the header.`;
      if (Number.isNaN(years))
        return `there is no such day as ${date}, in the order of the column's other dates. Correct it.`;
      const when = years < 0 ? "before" : `${rounded(years, 3)} years after`;
      return `${date} is ${when} the as-of date, ${asOf}, and must be ${low} to ${high} years after it. Correct it, or delete the row.`;
    });
  }
  const isOrdered = order !== undefined && [...dates.values()].some(([a, b]) => !Object.is(a, b));
  const how = isOrdered ? `, with the ${order === 0 ? "day" : "month"} first` : "";
  const message = `${aboutColumn(table, column)} holds dates${how}. Years are days from ${asOf}, over ${DAYS_IN_A_YEAR}.`;
  findings.assume("dates", message, "asOf");
  return true;
}
