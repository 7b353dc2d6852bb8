// A stray quotation mark makes one cell of everything up to the next, and the rows between are lost.

import { InputError } from "../input/error.js";
import { type Notice, warning } from "../input/notice.js";
import type { Grid } from "../input/table.js";
import { gridWidth } from "./cells.js";
import { looksNumeric } from "./numeral.js";

/** A row in which a quoted cell runs over several lines. */
export interface LongRow {
  number: number;
  /** Its place in the text. */
  start: number;
  end: number;
  /** Whether text follows the closing mark, which RFC 4180 forbids. */
  isMalformed: boolean;
}

const CURE = 'Delete the mark, or put the whole cell in quotation marks and write "" for one inside it.';

function usualWidth(grid: Grid): number {
  const rows = Math.min(grid.rowNumber.length, 50);
  return Array.from({ length: rows }, (_, row) => gridWidth(grid, row)).sort((a, b) => a - b)[rows >> 1];
}

/** A remark or an address may run over lines, but only one of those then has a row's cells and figures. */
export function checkLongRows(
  text: Uint8Array,
  { grid, longRows }: { grid: Grid; longRows: LongRow[] },
  separator: string,
  file?: string,
): Notice[] {
  if (longRows.length === 0) return [];
  const width = usualWidth(grid);
  const decoder = new TextDecoder();
  let doubt: Notice | undefined;
  for (const { number, start, end, isMalformed } of longRows) {
    const lines = decoder
      .decode(text.subarray(start, end))
      .split(/[\r\n]+/)
      .filter((line) => line.trim())
      .map((line) => line.split(separator));
    const figuresIn = (cells: string[]): number =>
      cells.filter((cell) => looksNumeric(cell.replaceAll('"', ""))).length;
    const likeRows = lines.filter((cells) => cells.length >= Math.max(width - 1, 2) && figuresIn(cells) > 0);
    const isRows =
      likeRows.filter((cells) => cells.length >= width && figuresIn(cells) >= Math.min(2, width - 1))
        .length === lines.length;
    const what = `a quotation mark opens a cell that runs over ${lines.length} lines`;
    if (isMalformed || (isRows && lines.length > 1)) {
      const message = `${what}, so that rows would be lost. ${CURE}`;
      throw new InputError([{ code: "bad-file", file, row: number, message }]);
    }
    if (likeRows.filter((cells) => figuresIn(cells) > 1).length < 2) continue;
    doubt ??= warning(
      "quoted-lines",
      `In row ${number} of ${file ?? "the input"}, ${what}. They look like rows, but were read as one. If the mark is a slip, delete it.`,
    );
  }
  return doubt ? [doubt] : [];
}
