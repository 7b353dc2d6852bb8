// The quick ways from bytes to numbers, which make no strings. Each gives the double that Number() would.

import type { Table } from "../input/table.js";
import { COMMA, COMMA_OR_GROUP, HAS_UNIT, type Numeral, POINT, POINT_OR_GROUP } from "./numeral.js";

/** Beyond what a numeral shows: a number other than 0 that was written without a unit. */
export const BARE = 32;
/** The cell is empty, or is not digits with at most one mark. */
export const NOT_PLAIN = 128;

/** Every one of these is exact in a double, so one division by it rounds correctly. */
const POWERS_OF_TEN = /* @__PURE__ */ new Float64Array(23).map((_, power) => Number(`1e${power}`));
/** So many characters are below 2^53 even if all are digits. */
const LONGEST_PLAIN = 15;
const PERCENT_SIGN = 37;
const PLUS = 43;
const COMMA_SIGN = 44;
const MINUS = 45;
const POINT_SIGN = 46;
const ZERO = 48;
const NINE = 57;

/** The mark is decimal, unless it stands as in 1.234, where it could group thousands. */
function markShown(bytes: Uint8Array, start: number, mark: number, end: number): number {
  const isShort = mark > start && mark - start <= 3 && bytes[start] !== ZERO;
  const couldGroup = isShort && end - mark === 4;
  if (bytes[mark] === POINT_SIGN) return couldGroup ? POINT_OR_GROUP : POINT;
  return couldGroup ? COMMA_OR_GROUP : COMMA;
}

/**
 * Fills in the cells that are digits with at most one mark, divided by 10^places, in arrays of zeros, and returns all that they
 * show. Most of a small run's reading is spent before this loop is compiled, so it is kept short.
 */
export function parsePlainCells(
  { bytes, cellStart, rowStart }: Table["grid"],
  rows: Uint32Array,
  column: number,
  places: number,
  values: Float64Array,
  shows: Uint8Array,
): number {
  let seen = 0;
  for (let row = 0; row < values.length; row++) {
    const cell = rowStart[rows[row]] + column;
    const next = rowStart[rows[row] + 1];
    const start = cellStart[cell < next ? cell : next];
    const end = cellStart[cell < next ? cell + 1 : next];
    if (bytes[start] === ZERO && end - start === 1) continue;
    // Not 0, or V8 compiles the loop for small integers and then has to compile it again.
    let digits = -0;
    let mark = end;
    let at = start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) digits = digits * 10 + (byte - ZERO);
      else if ((byte === POINT_SIGN || byte === COMMA_SIGN) && mark === end) mark = at;
      else break;
    }
    let shown = NOT_PLAIN;
    const marks = mark < end ? 1 : 0;
    if (at === end && end - start > marks && end - start <= LONGEST_PLAIN) {
      values[row] = digits / POWERS_OF_TEN[end - mark - marks + places];
      shown = (marks && markShown(bytes, start, mark, end)) | (digits > 0 ? BARE : 0);
    }
    shows[row] = shown;
    seen |= shown;
  }
  return seen;
}

/** What rounding took from a·b (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = 134_217_729 * a - (134_217_729 * a - a);
  const bHigh = 134_217_729 * b - (134_217_729 * b - b);
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (high · 10^shift + low) / 10^power, in twice a double's precision. NaN if even that cannot say how it rounds. */
function quotient(high: number, low: number, shift: number, power: number): number {
  const divisor = POWERS_OF_TEN[power];
  const product = high * POWERS_OF_TEN[shift];
  const first = product / divisor;
  const rest =
    product - first * divisor - productError(first, divisor) + productError(high, POWERS_OF_TEN[shift]);
  const correction = (rest + low) / divisor;
  const doubt = first * 1e-27;
  return first + (correction - doubt) === first + (correction + doubt) ? first + correction : NaN;
}

/** For what programs write: a minus, up to 18 digits, an exponent or a percent sign. False for anything else. */
export function parseLongCell(
  bytes: Uint8Array,
  from: number,
  to: number,
  places: number,
  out: Numeral,
): boolean {
  const isPercent = bytes[to - 1] === PERCENT_SIGN;
  const start = bytes[from] === MINUS ? from + 1 : from;
  const end = isPercent ? to - 1 : to;
  let high = 0;
  let low = 0;
  let shift = 0;
  let mark = -1;
  let at = start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (mark >= 0 || (bytes[at] !== POINT_SIGN && bytes[at] !== COMMA_SIGN)) break;
      mark = at;
    } else if (high < 1e14) high = 10 * high + digit;
    else {
      low = 10 * low + digit;
      shift++;
    }
  }
  if (at - start === (mark < 0 ? 0 : 1) || shift > 3) return false;
  let power = (mark < 0 ? 0 : at - mark - 1) + (isPercent ? 2 : places);
  if (at < end) {
    const [tens, ones] = [bytes[at + 2] - ZERO, bytes[at + 3] - ZERO];
    const isExponent =
      end - at === 4 && (bytes[at] | 32) === 101 && tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9;
    if (!isExponent || (bytes[at + 1] !== MINUS && bytes[at + 1] !== PLUS)) return false;
    power += (bytes[at + 1] === MINUS ? 1 : -1) * (10 * tens + ones);
  }
  if (power < 0 || power >= POWERS_OF_TEN.length) return false;
  const value = shift === 0 ? high / POWERS_OF_TEN[power] : quotient(high, low, shift, power);
  out.value = start > from ? 0 - value : value;
  // Neither a percentage nor a number with an exponent groups thousands.
  const isDecided = isPercent || at < end;
  out.shows =
    (mark < 0 ? 0 : markShown(bytes, start, mark, isDecided ? mark : end)) | (isPercent ? HAS_UNIT : 0);
  return !Number.isNaN(value);
}
