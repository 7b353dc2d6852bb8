import { gridRow } from "./cells.js";
import { scanCsv } from "./csv.js";
import { looksNumeric } from "./numeral.js";

/** A tie goes to the earlier, since a comma has other jobs too. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_BYTES = 65_536;
const SAMPLE_ROWS = 60;

/** Rewards rows of one width, and cells that come out as numbers. */
function fitOf(sample: Uint8Array, separator: string): number {
  const { grid } = scanCsv(sample, separator.charCodeAt(0));
  const fitByWidth = new Map<number, number>();
  for (let row = 0; row < Math.min(grid.rowNumber.length, SAMPLE_ROWS); row++) {
    const cells = gridRow(grid, row);
    if (cells.length < 2) continue;
    const numbers = cells.some((cell) => /[\t;|]/.test(cell)) ? 0 : cells.filter(looksNumeric).length;
    fitByWidth.set(cells.length, (fitByWidth.get(cells.length) ?? 0) + 1 + numbers / cells.length);
  }
  return Math.max(0, ...fitByWidth.values());
}

export function detectSeparator(text: Uint8Array): string {
  const sample = text.subarray(0, SAMPLE_BYTES);
  // Excel's own hint. The line is later passed over like any title.
  const hint = /^"?sep=([\t -~])"?[\r\n]/i.exec(String.fromCharCode(...sample.subarray(0, 8)));
  if (hint) return hint[1];
  const present = SEPARATORS.filter((separator) => sample.includes(separator.charCodeAt(0)));
  if (present.length < 2) return present[0] ?? " ";
  const fits = present.map((separator) => fitOf(sample, separator));
  return present[fits.indexOf(Math.max(...fits))];
}
