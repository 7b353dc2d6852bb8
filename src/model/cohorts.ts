// Rows to obligors, and identical obligors to cohorts.

import type { Book } from "../book/book.js";
import { mix } from "../math/random.js";

/** Members of group g are `members[start[g]]` up to `members[start[g + 1]]`. */
interface Groups {
  start: Int32Array;
  members: Int32Array;
}

export interface Cohorts {
  /** Each obligor's rows. */
  obligors: Groups;
  /** Each cohort's obligors. */
  cohorts: Groups;
}

export function groupBy(groupOf: Int32Array, groups: number): Groups {
  const start = new Int32Array(groups + 1);
  for (let member = 0; member < groupOf.length; member++) start[groupOf[member] + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Int32Array(groupOf.length);
  for (let member = 0; member < groupOf.length; member++) members[next[groupOf[member]]++] = member;
  return { start, members };
}

export function obligorsOf(book: Book): Groups {
  if (book.obligor) return groupBy(book.obligor.index, book.obligor.values.length);
  const start = new Int32Array(book.size + 1);
  for (let row = 0; row <= book.size; row++) start[row] = row;
  return { start, members: start.subarray(0, book.size) };
}

function compareDrivers(
  { loadings: { start, factor, value }, migration }: Book,
  a: number,
  b: number,
): number {
  const length = start[a + 1] - start[a];
  let order =
    length - (start[b + 1] - start[b]) || (migration ? migration.rating[a] - migration.rating[b] : 0);
  for (let at = 0; order === 0 && at < length; at++)
    order = factor[start[a] + at] - factor[start[b] + at] || value[start[a] + at] - value[start[b] + at];
  return order;
}

function compareTerms({ pd, exposure, lgd, lgdSd, migration }: Book, a: number, b: number): number {
  const instrument = migration ? migration.instrument[a] - migration.instrument[b] : 0;
  return pd[a] - pd[b] || exposure[a] - exposure[b] || lgd[a] - lgd[b] || lgdSd[a] - lgdSd[b] || instrument;
}

/** A key of 29 bits and an index of 24 fit one float, and floats are sorted natively, many times faster. */
const INDICES = 2 ** 24;

function orderBy(size: number, keyOf: (item: number) => number): { order: Int32Array; keys: Int32Array } {
  const packed = new Float64Array(size);
  for (let item = 0; item < size; item++) packed[item] = keyOf(item) * INDICES + item;
  packed.sort();
  const [order, keys] = [new Int32Array(size), new Int32Array(size)];
  for (let at = 0; at < size; at++)
    order[at] = packed[at] - INDICES * (keys[at] = Math.floor(packed[at] / INDICES));
  return { order, keys };
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

function hashIn(hash: number, value: number): number {
  float[0] = value + 0;
  return mix((hash + words[1] + Math.imul(words[0], 0x9e3779b9)) | 0);
}

/** Brings equal obligors together, in an order that does not depend on that of the rows. */
function byContent(book: Book, { start, members: rows }: Groups, merges: boolean): Groups {
  const { loadings, pd, exposure, lgd } = book;
  const size = start.length - 1;
  const { order, keys } = orderBy(size, (obligor) => {
    const row = rows[start[obligor]];
    let hash = hashIn(hashIn(hashIn(0, pd[row]), exposure[row]), lgd[row]);
    for (let at = loadings.start[row]; at < loadings.start[row + 1]; at++)
      hash = hashIn(hash + loadings.factor[at], loadings.value[at]);
    return hash >>> 3;
  });
  const compare = (a: number, b: number): number => {
    const length = start[a + 1] - start[a];
    let sign = length - (start[b + 1] - start[b]) || compareDrivers(book, rows[start[a]], rows[start[b]]);
    for (let at = 0; sign === 0 && at < length; at++)
      sign = compareTerms(book, rows[start[a] + at], rows[start[b] + at]);
    return sign;
  };
  const firsts = new Int32Array(size + 1);
  let groups = 0;
  for (let from = 0, to = 1; from < size; from = to++) {
    while (to < size && keys[to] === keys[from]) to++;
    if (to > from + 1) order.subarray(from, to).sort(compare);
    for (let at = from; at < to; at++)
      if (at === from || !merges || compare(order[at - 1], order[at]) !== 0) firsts[groups++] = at;
  }
  firsts[groups] = size;
  return { start: firsts.subarray(0, groups + 1), members: order };
}

/** The kernel is quickest where neighbours use the same factors and are of about one size. */
function likenessOf({ loadings, exposure, lgd }: Book, row: number): number {
  let pattern = 0;
  for (let at = loadings.start[row]; at < loadings.start[row + 1]; at++)
    pattern = mix(pattern + loadings.factor[at] + 1);
  float[0] = Math.abs(exposure[row] * lgd[row]);
  // Sizes within a factor of 4 come together first, then the same factors, and then the sizes in order.
  return ((words[1] >>> 21) << 19) | ((pattern >>> 16) << 3) | ((words[1] >>> 18) & 7);
}

/** Without `merges`, every obligor is a cohort of its own. */
export function findCohorts(book: Book, merges: boolean): Cohorts {
  const obligors = obligorsOf(book);
  const { start, members: rows } = obligors;
  for (let obligor = 0; obligor + 1 < start.length; obligor++)
    if (start[obligor + 1] > start[obligor] + 1)
      rows.subarray(start[obligor], start[obligor + 1]).sort((a, b) => compareTerms(book, a, b));
  const equal = byContent(book, obligors, merges);
  const size = equal.start.length - 1;
  const { order } = orderBy(size, (group) =>
    likenessOf(book, rows[start[equal.members[equal.start[group]]]]),
  );
  const cohorts = { start: new Int32Array(size + 1), members: new Int32Array(equal.members.length) };
  for (let cohort = 0, filled = 0; cohort < size; cohorts.start[++cohort] = filled)
    for (let at = equal.start[order[cohort]]; at < equal.start[order[cohort] + 1]; at++)
      cohorts.members[filled++] = equal.members[at];
  return { obligors, cohorts };
}
