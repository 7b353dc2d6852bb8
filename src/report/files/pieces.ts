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
