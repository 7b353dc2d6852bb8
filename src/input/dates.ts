const DAY = 86_400_000;

/** Days since 1970, or NaN if the calendar has no such day. */
export function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY : NaN;
}

/** A Date made for local midnight means that local day, and any other its day in UTC. */
export function dayOfDate(date: Date): string {
  if (Number.isNaN(date.getTime())) return "";
  const local = date.getTime() - 60_000 * date.getTimezoneOffset();
  return new Date(local % DAY === 0 ? local : date).toISOString().slice(0, 10);
}

/** A Date, or text with the year first, as 2026-12-31. Undefined for anything else. */
export function isoDate(value: unknown): string | undefined {
  const text = value instanceof Date ? dayOfDate(value) : typeof value === "string" ? value.trim() : "";
  const match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d\d:.*)?$/.exec(text);
  const day = match ? dayNumber(Number(match[1]), Number(match[2]), Number(match[3])) : NaN;
  return Number.isNaN(day) ? undefined : new Date(day * DAY).toISOString().slice(0, 10);
}

/** Spreadsheets count days from the last but one of 1899. */
export const SERIAL_OF_1970 = 25_569;

export function dateOfSerial(serial: number): string | undefined {
  const day = Math.floor(serial + 1e-9) - SERIAL_OF_1970;
  return serial >= 0 && serial < 2_958_466 ? new Date(day * DAY).toISOString().slice(0, 10) : undefined;
}
