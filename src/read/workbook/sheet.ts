// A sheet's cells as a grid. The libraries that do this hide number formats, errors and hidden rows,
// and allocate the whole rectangle up to the furthest cell.

import { dateOfSerial } from "../../input/dates.js";
import { shiftDecimal } from "../../input/decimal.js";
import { LIMITS } from "../../input/limits.js";
import type { Grid } from "../../input/table.js";
import { GridWriter } from "../grid-writer.js";
import type { Archive } from "./archive.js";
import { type Format, formatsOf } from "./formats.js";
import { type Attributes, isTrue, walk } from "./xml.js";

export interface SheetCells {
  grid: Grid;
  /** By number, those that hold anything. */
  hiddenRows: Set<number>;
  hiddenColumns: [first: number, last: number][];
  /** The addresses of lone cells beyond the limit on columns. They are not in the grid. */
  outliers: string[];
}

const DAYS_FROM_1900_TO_1904 = 1462;
/** A cell this many columns from the one before it is no part of the table. */
const WIDEST_GAP = 100;
const PLACES = { fraction: 0, percent: 2, "basis points": 4 };

/** Excel writes control characters as _x000D_. */
const restored = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** Gathers what stands in some tags, but not the reading aids of Japanese text. */
class TextCollector {
  private text = "";
  private isOpen = false;
  private isPhonetic = false;

  constructor(private readonly tags: string[]) {}

  mark(tag: string, isOpen: boolean): void {
    if (tag === "rPh") this.isPhonetic = isOpen;
    this.isOpen = isOpen && !this.isPhonetic && this.tags.includes(tag);
  }

  add(text: string): void {
    if (this.isOpen) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return restored(text);
  }
}

function sharedTexts(part: Uint8Array | undefined): string[] {
  const texts: string[] = [];
  const collector = new TextCollector(["t"]);
  walk(part, {
    open: (tag) => collector.mark(tag, true),
    text: (text) => collector.add(text),
    close(tag) {
      collector.mark(tag, false);
      if (tag === "si") texts.push(collector.take());
    },
  });
  return texts;
}

/** From 0, for an address such as AB12. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

function writeNumber(writer: GridWriter, value: number, format: Format | undefined, epoch: number): void {
  const meaning = format?.(value) ?? "plain";
  if (meaning === "plain") writer.write(value);
  else if (meaning === "date") writer.write(dateOfSerial(value + epoch) ?? value);
  else if (meaning === "time") writer.write(new Date(Math.round(864e5 * (value % 1))).toJSON().slice(11, 19));
  else writer.writePercentage(shiftDecimal(value, PLACES[meaning]));
}

export function readSheet(part: Uint8Array, archive: Archive, file?: string): SheetCells {
  const texts = sharedTexts(archive.unpack("sharedStrings"));
  const formats = formatsOf(archive.unpack("styles"));
  const epoch = archive.isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const writer = new GridWriter(file);
  const found: Omit<SheetCells, "grid"> = { hiddenRows: new Set(), hiddenColumns: [], outliers: [] };
  const collector = new TextCollector(["v", "t"]);
  let [row, column, isHidden, hasFormula] = [0, -1, false, false];
  let cell: Attributes = {};

  const endCell = (): void => {
    const { r: address, t: type = "n", s: style = "0" } = cell;
    const stored = collector.take();
    const text = type === "s" && stored ? texts[Number(stored)] : stored;
    if (text === undefined) throw new Error(`a text of row ${row} is missing`);
    const isUnsaved = hasFormula && text === "" && type === "n";
    if (text === "" && !isUnsaved) return;
    if (column < writer.width) throw new Error(`the cells of row ${row} are out of order`);
    if (column >= LIMITS.columns && column - writer.width > WIDEST_GAP)
      return void found.outliers.push(address ?? `${column + 1} of row ${row}`);
    while (writer.width < column) writer.write("");
    if (isUnsaved) writer.write("(a formula with no saved value)");
    else if (type === "b") writer.write(isTrue(text));
    else if (type === "d") writer.write(text.replace(/^(\d{4}-\d\d-\d\d)T.*/, "$1"));
    else if (type !== "n" || !Number.isFinite(Number(text))) writer.write(text);
    else writeNumber(writer, Number(text), formats[Number(style)], epoch);
  };

  walk(part, {
    open(tag, attributes) {
      collector.mark(tag, true);
      if (tag === "c") {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        hasFormula = false;
      } else if (tag === "f") hasFormula = true;
      else if (tag === "row") {
        const { r, hidden, ht } = attributes();
        [row, column, isHidden] = [Number(r) || row + 1, -1, isTrue(hidden) || Number(ht) === 0];
      } else if (tag === "col" && isTrue(attributes().hidden))
        found.hiddenColumns.push([Number(attributes().min) - 1, Number(attributes().max) - 1]);
    },
    text: (text) => collector.add(text),
    close(tag) {
      collector.mark(tag, false);
      if (tag === "c") endCell();
      else if (tag === "row" && writer.endRow(row) && isHidden) found.hiddenRows.add(row);
    },
  });
  return { ...found, grid: writer.finish() };
}

/** A table has rows with two cells in them. A cover or a page of notes seldom does. */
export function holdsTable(part: Uint8Array | undefined): boolean {
  let [rows, wideRows, filled] = [0, 0, 0];
  walk(part, {
    open(tag) {
      if (tag === "row") [rows, filled] = [rows + 1, 0];
      else if ((tag === "v" || tag === "is") && ++filled === 2 && rows <= 200) wideRows++;
    },
    isDone: () => wideRows > 1 || rows > 200,
  });
  return wideRows > 1;
}
