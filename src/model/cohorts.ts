// Rows to obligors, and identical obligors to cohorts.

import type { Book } from "../book/book.js";

/** Members of group g are `members[start[g]]` up to `members[start[g + 1]]`. */
export interface Groups {
  start: Int32Array;
  members: Int32Array;
}

export interface Cohorts {
  /** Each obligor's rows. */
  obligors: Groups;
  /** Each cohort's obligors. */
  cohorts: Groups;
}

function groupBy(groupOf: Int32Array, groups: number): Groups {
  const start = new Int32Array(groups + 1);
  for (const group of groupOf) start[group + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Int32Array(groupOf.length);
  groupOf.forEach((group, member) => (members[next[group]++] = member));
  return { start, members };
}

export function obligorsOf(book: Book): Groups {
  if (book.obligor) return groupBy(book.obligor.index, book.obligor.values.length);
  const start = new Int32Array(book.size + 1).map((_, row) => row);
  return { start, members: start.subarray(0, book.size) };
}

/** Orders rows by what drives their state: the factors used, the PD or rating, then the loadings. */
function compareDrivers(
  { loadings: { start, factor, value }, pd, migration }: Book,
  a: number,
  b: number,
): number {
  const length = start[a + 1] - start[a];
  let order = length - (start[b + 1] - start[b]);
  for (let at = 0; order === 0 && at < length; at++) order = factor[start[a] + at] - factor[start[b] + at];
  order ||= migration ? migration.rating[a] - migration.rating[b] : pd[a] - pd[b];
  for (let at = 0; order === 0 && at < length; at++) order = value[start[a] + at] - value[start[b] + at];
  return order;
}

function compareTerms({ exposure, lgd, lgdSd, migration }: Book, a: number, b: number): number {
  const instrument = migration ? migration.instrument[a] - migration.instrument[b] : 0;
  return exposure[a] - exposure[b] || lgd[a] - lgd[b] || lgdSd[a] - lgdSd[b] || instrument;
}

/**
 * Sorting brings equal obligors together, makes the result independent of the order of the rows, and
 * gives the kernel long runs that use the same factors.
 */
export function findCohorts(book: Book): Cohorts {
  const obligors = obligorsOf(book);
  const { start, members: rows } = obligors;
  const size = start.length - 1;
  for (let obligor = 0; book.obligor && obligor < size; obligor++) {
    rows.subarray(start[obligor], start[obligor + 1]).sort((a, b) => compareTerms(book, a, b));
  }
  const compare = (a: number, b: number): number => {
    const length = start[a + 1] - start[a];
    let order = compareDrivers(book, rows[start[a]], rows[start[b]]) || length - (start[b + 1] - start[b]);
    for (let at = 0; order === 0 && at < length; at++)
      order = compareTerms(book, rows[start[a] + at], rows[start[b] + at]);
    return order;
  };
  const members = new Int32Array(size).map((_, obligor) => obligor).sort(compare);
  const firsts = [0];
  for (let at = 1; at < size; at++) if (compare(members[at - 1], members[at]) !== 0) firsts.push(at);
  firsts.push(size);
  return { obligors, cohorts: { start: Int32Array.from(firsts), members } };
}
