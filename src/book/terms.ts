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

/** For each row, its date if it holds one. Equal cells share theirs, and `distinct` lists those. */
function datesOf(reader: TableReader, column: number, values: Float64Array, high: number) {
  const { values: texts, index } = reader.labels(column);
  const known: (Readings | undefined)[] = [];
  // Labels are numbered in the order in which they first appear.
  values.forEach((value, row) => {
    if (index[row] < known.length) return;
    const serial = Math.floor(value) - SERIAL_OF_1970;
    const isSerial = value >= FIRST_SERIAL && value <= LAST_SERIAL;
    known.push(value <= high ? undefined : isSerial ? [serial, serial] : parseDate(texts[index[row]]));
  });
  return { dateOf: (row: number) => known[index[row]], distinct: known.filter((date) => date !== undefined) };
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
  if (values.every((value, row) => value <= high || !isNeeded(row))) return false;
  const { dateOf, distinct } = datesOf(reader, column, values, high);
  const example = values.findIndex((_, row) => dateOf(row) !== undefined && isNeeded(row));
  if (example < 0) return false;
  const header = table.headers[column];
  const asOf = isoDate(reader.asOf);
  if (!asOf) {
    const message = `it holds dates, such as ${quote(reader.text(example, column))}. Say which day to count the years from, with ${theOption("asOf", "YYYY-MM-DD")}.`;
    reader.refuseTable(message, { column: header });
    findings.stopIfRefused();
  }
  const today = parseDate(asOf!)![0];
  const order = orderOf(header, distinct);
  for (let row = 0; row < values.length; row++) {
    const readings = dateOf(row);
    if (!readings) continue;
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
  const isOrdered = order !== undefined && distinct.some(([a, b]) => !Object.is(a, b));
  const how = isOrdered ? `, with the ${order === 0 ? "day" : "month"} first` : "";
  const message = `${aboutColumn(table, column)} holds dates${how}. Years are days from ${asOf}, over ${DAYS_IN_A_YEAR}.`;
  findings.assume("dates", message, "asOf");
  return true;
}
