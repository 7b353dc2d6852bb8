// RFC 4180, scanned from bytes into a grid. Parsers that make a string of every cell take over five
// seconds for a million rows before any number is read. The tests hold this one to csv-parse.

import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import type { Notice } from "../input/notice.js";
import type { Grid } from "../input/table.js";
import { isBlank } from "./cells.js";
import { checkLongRows, type LongRow } from "./quotes.js";
import { refuseAbove } from "./size.js";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/** Below this size, room for a cell in every byte is cheaper than counting: pages that are not written cost nothing. */
const COUNTED_FROM = 2_000_000;

function count(text: Uint8Array, separator: number, file?: string): { lines: number; cells: number } {
  let lines = 1;
  let separators = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte === separator) separators++;
    else if (byte === LF || (byte === CR && text[at + 1] !== LF)) lines++;
  }
  // The margin is for headers, titles and totals. The exact count is checked once they are known.
  if (lines > LIMITS.rows + 1000) refuseAbove("rows", lines, file);
  refuseAbove("cells", separators + lines, file);
  return { lines, cells: separators + lines };
}

/** Room for the worst case, so that nothing grows or is copied during the scan. */
function allocate(text: Uint8Array, separator: number, file?: string): Grid {
  const { length } = text;
  const { lines, cells } =
    length < COUNTED_FROM ? { lines: (length >> 1) + 1, cells: length + 1 } : count(text, separator, file);
  return {
    bytes: new Uint8Array(text.length),
    cellStart: new Uint32Array(cells + 1),
    rowStart: new Uint32Array(lines + 1),
    rowNumber: new Uint32Array(lines),
  };
}

/** The first bytes of the spaces beyond ASCII. */
const mayBeBlank = (byte: number): boolean =>
  byte >= 0xc2 && (byte === 0xc2 || byte >> 1 === 0x71 || byte === 0xef);

function endsCell(text: Uint8Array, from: number, separator: number): boolean {
  let at = from;
  while (text[at] !== separator && (text[at] === SPACE || text[at] === TAB)) at++;
  return at >= text.length || text[at] === separator || text[at] === LF || text[at] === CR;
}

/** Where a scan has got to. Numbers in an array, so that the quick loop stays simple to compile. */
const AT = 0;
const CELLS = 1;
const ROWS = 2;
const NUMBER = 3;

/**
 * Scans rows until one needs care: it is empty, or has a cell that starts with a quotation mark or
 * anything but visible ASCII, or ends in a space. That one is left for `scanRow`.
 */
function scanPlainRows(text: Uint8Array, separator: number, grid: Grid, place: Uint32Array): void {
  const { bytes, cellStart, rowStart, rowNumber } = grid;
  let cells = place[CELLS];
  let written = cellStart[cells];
  let start = written;
  const end = text.length - 1;
  for (let at = place[AT]; at < end; at++) {
    const byte = text[at];
    if (byte > QUOTE && byte < 0x80 && byte !== separator) bytes[written++] = byte;
    else if (byte === separator || byte === LF || byte === CR) {
      if (written > start ? bytes[written - 1] <= SPACE : separator === SPACE) return;
      cellStart[++cells] = start = written;
      if (byte === separator) continue;
      if (written === cellStart[place[CELLS]]) return;
      if (byte === CR && text[at + 1] === LF) at++;
      rowNumber[place[ROWS]] = ++place[NUMBER];
      rowStart[++place[ROWS]] = place[CELLS] = cells;
      place[AT] = at + 1;
    } else if (written > start) bytes[written++] = byte;
    else return;
  }
}

interface Scan {
  grid: Grid;
  /** The row of a quotation mark that is never closed. */
  unclosed?: number;
  longRows: LongRow[];
}

function scanRow(text: Uint8Array, separator: number, scan: Scan, place: Uint32Array): void {
  const { bytes, cellStart, rowStart, rowNumber } = scan.grid;
  const end = text.length;
  const number = ++place[NUMBER];
  let at = place[AT];
  let cells = place[CELLS];
  let written = cellStart[cells];
  let stop: number;
  let long: LongRow | undefined;
  do {
    while (at < end && (text[at] === SPACE || (text[at] === TAB && separator !== TAB))) at++;
    if (at < end && text[at] === QUOTE) {
      let hasBreak = false;
      for (at++; at < end && (text[at] !== QUOTE || text[at + 1] === QUOTE); at++) {
        if (text[at] === QUOTE) at++;
        else if (text[at] === LF || text[at] === CR) hasBreak = true;
        if (text[at] > SPACE || written > cellStart[cells]) bytes[written++] = text[at];
      }
      if (at++ >= end) scan.unclosed = number;
      if (hasBreak) {
        long ??= { number, start: place[AT], end, isMalformed: false };
        long.isMalformed ||= !endsCell(text, at, separator);
      }
    }
    for (stop = LF; at < end;) {
      const byte = text[at++];
      if (byte === separator || byte === LF || byte === CR) {
        stop = byte;
        break;
      }
      bytes[written++] = byte;
    }
    while (written > cellStart[cells] && bytes[written - 1] <= SPACE) written--;
    if (mayBeBlank(bytes[cellStart[cells]]) && isBlank(bytes.subarray(cellStart[cells], written)))
      written = cellStart[cells];
    cellStart[++cells] = written;
  } while (stop === separator);
  if (stop === CR && text[at] === LF) at++;
  if (long) scan.longRows.push({ ...long, end: at });
  place[AT] = at;
  if (written === cellStart[place[CELLS]]) return;
  rowNumber[place[ROWS]] = number;
  rowStart[++place[ROWS]] = place[CELLS] = cells;
}

export function scanCsv(text: Uint8Array, separator: number, file?: string): Scan {
  const scan: Scan = { grid: allocate(text, separator, file), longRows: [] };
  const place = new Uint32Array(4);
  while (place[AT] < text.length) {
    scanPlainRows(text, separator, scan.grid, place);
    if (place[AT] < text.length) scanRow(text, separator, scan, place);
  }
  const { bytes, cellStart, rowStart, rowNumber } = scan.grid;
  // A table may be posted to a worker, which would copy the unused room too.
  const used = (array: Uint32Array, length: number): Uint32Array =>
    text.length < COUNTED_FROM ? array.slice(0, length) : array.subarray(0, length);
  scan.grid = {
    bytes,
    cellStart: used(cellStart, place[CELLS] + 1),
    rowStart: used(rowStart, place[ROWS] + 1),
    rowNumber: used(rowNumber, place[ROWS]),
  };
  return scan;
}

export function parseCsv(
  text: Uint8Array,
  separator: string,
  file?: string,
): { grid: Grid; notices: Notice[] } {
  const scan = scanCsv(text, separator.charCodeAt(0), file);
  const { grid, unclosed } = scan;
  if (unclosed === undefined) return { grid, notices: checkLongRows(text, scan, separator, file) };
  const message =
    'a quotation mark opens a cell and is never closed. Close it, or write "" for one inside a cell.';
  throw new InputError([{ code: "bad-file", file, row: unclosed, message }]);
}
