/** A part of a file. */
export type Piece = string | Uint8Array<ArrayBuffer>;

/** A cell is left empty for `undefined`, and for a number that is not finite. */
export type Cell = string | number | undefined;

export interface TableSource {
  /** What a workbook calls its sheet. */
  name: string;
  headers: readonly string[];
  /** Read once. A row is written before the next is asked for, so one array may serve for all. */
  rows: Iterable<readonly Cell[]>;
}

const PIECE_LENGTH = 1 << 16;

/** Joins many short strings into a few that are worth a write each. */
export function* batched(parts: Iterable<string>): Generator<string> {
  let piece = "";
  for (const part of parts) {
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}

/** Every digit. V8 caches what String() makes of a number, which keeps millions of dead strings alive. */
export function digitsOf(value: number): string {
  return JSON.stringify(value);
}
