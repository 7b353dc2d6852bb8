// Builds a grid a cell at a time, from values whose number and size are not known in advance.

import { dayOfDate } from "../input/dates.js";
import { LIMITS } from "../input/limits.js";
import type { Grid } from "../input/table.js";
import { NUMBER_TAG, PERCENT_TAG, trimmed, writeDouble } from "./cells.js";
import { refuseAbove } from "./size.js";

const encoder = /* @__PURE__ */ new TextEncoder();

function asText(value: unknown): string {
  if (value instanceof Date) return dayOfDate(value);
  if (value === null || value === undefined) return "";
  // Decimal classes have their own toString. Plain objects have nothing worth showing.
  const isOpaque =
    typeof value === "object" && (Array.isArray(value) || typeof value.toString !== "function");
  return isOpaque ? "[object]" : trimmed(String(value));
}

function withRoom<T extends Uint8Array | Uint32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.ceil(1.5 * length));
  larger.set(array);
  return larger;
}

export class GridWriter {
  private bytes = new Uint8Array(1024);
  private cellStart = new Uint32Array(256);
  private rowStart = new Uint32Array(64);
  private rowNumber = new Uint32Array(64);
  private written = 0;
  private cells = 0;
  private rows = 0;

  constructor(private readonly file?: string) {}

  /** The number of cells in the row so far. */
  get width(): number {
    return this.cells - this.rowStart[this.rows];
  }

  write(value: unknown): void {
    if (Number.isFinite(value)) return this.writeNumber(value as number, NUMBER_TAG);
    const text = asText(value);
    this.reserve(3 * text.length);
    let at = 0;
    // For short ASCII, a loop is several times quicker than a call to the encoder.
    while (at < text.length && text.charCodeAt(at) < 0x80) this.bytes[this.written++] = text.charCodeAt(at++);
    if (at < text.length)
      this.written += encoder.encodeInto(text.slice(at), this.bytes.subarray(this.written)).written;
    this.cellStart[++this.cells] = this.written;
  }

  /** A number that is shown with its unit, so that no header divides it again. */
  writePercentage(fraction: number): void {
    this.writeNumber(fraction, PERCENT_TAG);
  }

  /** Returns whether the row was kept, which an empty one is not. */
  endRow(number: number): boolean {
    refuseAbove("cells", this.cells, this.file);
    if (this.written === this.cellStart[this.rowStart[this.rows]]) {
      this.cells = this.rowStart[this.rows];
      return false;
    }
    this.rowStart = withRoom(this.rowStart, this.rows + 2);
    this.rowNumber = withRoom(this.rowNumber, this.rows + 1);
    this.rowNumber[this.rows] = number;
    this.rowStart[++this.rows] = this.cells;
    return true;
  }

  finish(): Grid {
    const { bytes, cellStart, rowStart, rowNumber, rows } = this;
    return { bytes, cellStart, rowStart, rowNumber: rowNumber.subarray(0, rows) };
  }

  private writeNumber(value: number, tag: number): void {
    this.reserve(9);
    this.bytes[this.written] = tag;
    writeDouble(this.bytes, this.written + 1, value);
    this.cellStart[++this.cells] = this.written += 9;
  }

  private reserve(length: number): void {
    if (this.written > LIMITS.fileBytes) refuseAbove("fileBytes", this.written, this.file);
    this.bytes = withRoom(this.bytes, this.written + length);
    this.cellStart = withRoom(this.cellStart, this.cells + 2);
  }
}
