import type { Book } from "../book/book.js";
import { obligorsOf } from "./cohorts.js";
import { canUnpool } from "./model.js";

/** No plan gives more members of a large pool a stream each, unless it gives all of them one. */
const MOST_SINGLED_OUT = 64;

/** Gives an obligor the same random streams in every book that it is met in, so that adding a loan changes no other's draws. */
export class StreamDirectory {
  private readonly known = new Map<string, { first: number; members: number }>();
  private next = 0;

  /** By row, the stream of its obligor's first member. */
  streamsOf(book: Book): Int32Array {
    const { start, members: rows } = obligorsOf(book);
    const counts = Float64Array.from(start.subarray(0, -1), (at) => book.count[rows[at]]);
    const most = canUnpool(counts) ? Infinity : MOST_SINGLED_OUT;
    const streams = new Int32Array(book.size);
    const repeats = new Map<string, number>();
    counts.forEach((count, obligor) => {
      const given = book.obligor?.values[obligor] || book.id(rows[start[obligor]]);
      const seen = repeats.get(given) ?? 0;
      const [name, members] = [seen > 0 ? `${given}\0${seen}` : given, Math.max(1, Math.min(count, most))];
      repeats.set(given, seen + 1);
      if ((this.known.get(name)?.members ?? 0) < members)
        this.known.set(name, { first: (this.next += members) - members, members });
      for (let at = start[obligor]; at < start[obligor + 1]; at++)
        streams[rows[at]] = this.known.get(name)!.first;
    });
    return streams;
  }
}
