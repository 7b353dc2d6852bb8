// One obligor that dwarfs all the others spoils every twist: the twist spends itself on that one default.
// So its idiosyncratic term is declared a factor of its own. The model is the same, but the giant is now
// steered like any separate market, and the twist is left to the rest.

import type { Book } from "../book/book.js";
import { systematicVariance } from "../book/sparse.js";
import { quickNormalCdf, quickNormalQuantile } from "../math/normal.js";
import { clamp, unitVector } from "../math/vector.js";
import { obligorsOf } from "./cohorts.js";

const MOST_GIANTS = 8;
/** About how far a bad year moves a barrier, in standard deviations. */
const BAD_YEAR = 1.2;

/** The rows of each obligor that can lose more than twice what all smaller ones lose in a bad year. */
function findGiants(book: Book): Int32Array[] {
  const { start, members } = obligorsOf(book);
  const largest: { obligor: number; size: number; stressed: number }[] = [];
  let rest = 0;
  for (let obligor = 0; obligor < start.length - 1; obligor++) {
    const first = members[start[obligor]];
    let size = 0;
    for (let at = start[obligor]; at < start[obligor + 1]; at++)
      size += book.exposure[members[at]] * book.lgd[members[at]];
    if (book.pd[first] === 0 || book.pd[first] === 1) continue;
    const stressed =
      book.count[first] *
      size *
      quickNormalCdf(quickNormalQuantile(clamp(book.pd[first], 1e-30, 0.999)) + BAD_YEAR);
    rest += stressed;
    if (largest.length > MOST_GIANTS && size <= largest[MOST_GIANTS].size) continue;
    largest.push({ obligor, size, stressed });
    largest.sort((a, b) => b.size - a.size).splice(MOST_GIANTS + 1);
  }
  let giants = 0;
  for (let at = 0; at + 1 < largest.length && book.count[members[start[largest[at].obligor]]] === 1; at++) {
    rest -= largest[at].stressed;
    if (largest[at + 1].size > 0 && largest[at].size > 2 * (rest + 4 * largest[at + 1].size)) giants = at + 1;
  }
  return largest.slice(0, giants).map(({ obligor }) => members.subarray(start[obligor], start[obligor + 1]));
}

/** The same book, with a factor added after the user's for each giant. Only in default mode. */
export function withGiantsAsFactors(book: Book): Book {
  const giants = book.migration ? [] : findGiants(book);
  if (giants.length === 0) return book;
  const ownFactor = new Map(
    giants.flatMap((rows, giant) => Array.from(rows, (row) => [row, book.factors.length + giant] as const)),
  );
  const given = book.loadings;
  const entries = given.factor.length + ownFactor.size;
  const loadings = {
    start: new Int32Array(book.size + 1),
    factor: new Int32Array(entries),
    value: new Float64Array(entries),
  };
  for (let row = 0, entry = 0; row < book.size; row++) {
    for (let from = given.start[row]; from < given.start[row + 1]; from++, entry++) {
      loadings.factor[entry] = given.factor[from];
      loadings.value[entry] = given.value[from];
    }
    if (ownFactor.has(row)) {
      loadings.factor[entry] = ownFactor.get(row)!;
      loadings.value[entry++] = Math.sqrt(
        Math.max(0, 1 - systematicVariance(given, row, book.factorCorrelation)),
      );
    }
    loadings.start[row + 1] = entry;
  }
  const factors = [...book.factors, ...giants.map(([row]) => `own risk of ${book.id(row)}`)];
  const correlation = book.factorCorrelation;
  const factorCorrelation =
    correlation &&
    factors.map((_, at) =>
      at < correlation.length ? [...correlation[at], ...giants.map(() => 0)] : unitVector(factors.length, at),
    );
  return { ...book, factors, factorCorrelation, loadings };
}
