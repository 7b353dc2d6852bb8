import type { Notice } from "./notice.js";

/**
 * Cells packed end to end, so that five million rows cost a few arrays and no strings.
 * Only read/ and the loops that run on every row know the layout of a cell.
 */
export interface Grid {
  bytes: Uint8Array;
  /** Cell i is the bytes from `cellStart[i]` up to `cellStart[i + 1]`. */
  cellStart: Uint32Array;
  /** Row i is the cells from `rowStart[i]` up to `rowStart[i + 1]`. Empty rows are left out. */
  rowStart: Uint32Array;
  /** Each row's number as a spreadsheet shows it. */
  rowNumber: Uint32Array;
}

/** A file's cells below their headers. It is plain data, and can be posted to a worker. */
export interface Table {
  kind: "table";
  /** The file's name. */
  name?: string;
  headers: string[];
  /** The number of rows of data. */
  size: number;
  /** The rest is private to the reader, and may change. */
  grid: Grid;
  /** Where the data's rows and columns lie in the grid. */
  rows: Uint32Array;
  columns: number[];
  headerRow: number;
  /** The rows of the grid that were skipped as totals of all the data. */
  totals?: number[];
  /** Whether a lone "1.234" is safely a decimal, as it is in comma-separated text and in JSON. */
  pointByDefault: boolean;
  decimal?: "." | ",";
  /** Applies only where nothing in the file settles the mark. */
  lastResortDecimal?: "." | ",";
  percent?: readonly string[];
  /** Of the file's bytes, where it came from a file. */
  sha256?: string;
  notices: Notice[];
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && "grid" in value && (value as Table).kind === "table";
}

/** The options that a user gives as a file, and the library takes as a table. */
export const TABLE_OPTIONS = [
  "factorCorrelation",
  "pdTable",
  "transitions",
  "spreads",
  "forwardCurves",
] as const;
export type TableOption = (typeof TABLE_OPTIONS)[number];
