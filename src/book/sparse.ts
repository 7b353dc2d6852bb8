// Loadings in compressed rows.

import type { Loadings } from "./book.js";

export function sparseFromOne(loading: Float64Array, factorOf: (row: number) => number): Loadings {
  const start = new Int32Array(loading.length + 1);
  for (let row = 0; row < loading.length; row++) start[row + 1] = start[row] + Number(loading[row] !== 0);
  const [factor, value] = [new Int32Array(start[loading.length]), new Float64Array(start[loading.length])];
  for (let row = 0; row < loading.length; row++) {
    if (loading[row] === 0) continue;
    factor[start[row]] = factorOf(row);
    value[start[row]] = loading[row];
  }
  return { start, factor, value };
}

/** Moves a column's non-zeros to its front, notes their rows, adds them to their rows' counts, and returns their number. */
function gather(dense: Float64Array, rows: Int32Array, counts: Int32Array): number {
  let found = 0;
  for (let row = 0; row < dense.length; row++) {
    if (dense[row] === 0) continue;
    counts[row + 1]++;
    rows[found] = row;
    dense[found++] = dense[row];
  }
  return found;
}

function scatter(
  rows: Int32Array,
  values: Float64Array,
  own: number,
  next: Int32Array,
  { factor, value }: Loadings,
): void {
  for (let at = 0; at < rows.length; at++) {
    const entry = next[rows[at]]++;
    factor[entry] = own;
    value[entry] = values[at];
  }
}

/** Keeps only each column's non-zeros as it goes, so that memory never holds rows × factors. */
export function sparseFromColumns(
  size: number,
  factors: number,
  columnOf: (factor: number) => Float64Array,
): Loadings {
  const start = new Int32Array(size + 1);
  const found = new Int32Array(size);
  const columns = Array.from({ length: factors }, (_, factor) => {
    const dense = columnOf(factor);
    const count = gather(dense, found, start);
    return { rows: found.slice(0, count), values: dense.slice(0, count) };
  });
  for (let row = 0; row < size; row++) start[row + 1] += start[row];
  const loadings = { start, factor: new Int32Array(start[size]), value: new Float64Array(start[size]) };
  const next = start.slice();
  columns.forEach(({ rows, values }, factor) => scatter(rows, values, factor, next, loadings));
  return loadings;
}

/** The share of a row's variance that its factors explain. */
export function systematicVariance(
  { start, factor, value }: Loadings,
  row: number,
  correlation?: number[][],
): number {
  let variance = 0;
  for (let i = start[row]; i < start[row + 1]; i++) {
    if (!correlation) variance += value[i] * value[i];
    else
      for (let j = start[row]; j < start[row + 1]; j++)
        variance += value[i] * value[j] * correlation[factor[i]][factor[j]];
  }
  return variance;
}

/** A row with a refused loading differs from none. */
export function loadingsDiffer({ start, factor, value }: Loadings, row: number, other: number): boolean {
  const length = start[row + 1] - start[row];
  let differs = length !== start[other + 1] - start[other];
  for (let at = 0; at < length && !differs; at++) {
    const [i, j] = [start[row] + at, start[other] + at];
    differs = factor[i] !== factor[j] || Math.abs(value[i] - value[j]) > 1e-12;
  }
  const isRefused = (which: number): boolean =>
    value.subarray(start[which], start[which + 1]).some(Number.isNaN);
  return differs && !isRefused(row) && !isRefused(other);
}
