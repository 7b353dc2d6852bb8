// RFC 4180, scanned from bytes into a grid. Parsers that make a string of every cell take over five
// seconds for a million rows before any number is read. The tests hold this one to csv-parse.

import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import type { Notice } from "../input/notice.js";
import type { Grid } from "../input/table.js";
import { isBlank } from "./cells.js";
import { checkLongRows, type LongRow } from "./quotes.js";
import { refuseAbove } from "./size.js";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** Room for the worst case, so that nothing grows or is copied during the scan. */
function allocate(text: Uint8Array, separator: number, file?: string): Grid {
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
  return {
    bytes: new Uint8Array(text.length),
    cellStart: new Uint32Array(separators + lines + 1),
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

/** `unclosed` is the row of a quotation mark that is never closed. */
export function scanCsv(
  text: Uint8Array,
  separator: number,
  file?: string,
): { grid: Grid; unclosed?: number; longRows: LongRow[] } {
  const { bytes, cellStart, rowStart, rowNumber } = allocate(text, separator, file);
  const end = text.length;
  let unclosed: number | undefined;
  const longRows: LongRow[] = [];
  let at = 0;
  let written = 0;
  let cells = 0;
  let rows = 0;
  for (let number = 1; at < end; number++) {
    const start = at;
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
        if (at++ >= end) unclosed = number;
        if (hasBreak) {
          long ??= { number, start, end, isMalformed: false };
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
    if (long) longRows.push({ ...long, end: at });
    if (written === cellStart[rowStart[rows]]) cells = rowStart[rows];
    else {
      rowNumber[rows] = number;
      rowStart[++rows] = cells;
    }
  }
  return { grid: { bytes, cellStart, rowStart, rowNumber: rowNumber.subarray(0, rows) }, unclosed, longRows };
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
