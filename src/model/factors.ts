import type { Book, Loadings } from "../book/book.js";
import { systematicVariance } from "../book/sparse.js";
import { dot, scaled, unitVector } from "../math/vector.js";
import { type FactorLaw, RATE_FACTOR } from "./law.js";

/** A loading of 1 leaves no noise to divide by. This much changes a variance by 1e-12. */
const LEAST_NOISE = 1e-6;

/**
 * A matrix M with M·Mᵀ = correlation. It is the symmetric root, which keeps each independent normal as
 * close as can be to one named factor, unless the rank is low: then the idle dimensions are dropped.
 */
async function rootOf(correlation: number[][]): Promise<number[][]> {
  const { EigenvalueDecomposition } = await import("ml-matrix");
  const eigen = new EigenvalueDecomposition(correlation, { assumeSymmetric: true });
  const kept = eigen.realEigenvalues.flatMap((value, column) => (value > 1e-10 ? [{ value, column }] : []));
  const vectors = eigen.eigenvectorMatrix.to2DArray().map((row) => kept.map(({ column }) => row[column]));
  const principal = vectors.map((row) => row.map((entry, axis) => entry * Math.sqrt(kept[axis].value)));
  const root =
    kept.length < correlation.length
      ? principal
      : principal.map((row) => vectors.map((other) => dot(row, other)));
  // Dropping a slightly negative eigenvalue must not change any PD.
  return root.map((row) => scaled(row, 1 / Math.sqrt(dot(row, row))));
}

interface FactorModel {
  law: FactorLaw;
  loadings: Loadings;
  noise: Float64Array;
}

/** The factor structure of the given rows. A short rate becomes one more, independent, factor. */
export async function factorModel(book: Book, rows: Int32Array): Promise<FactorModel> {
  const discounting = book.migration?.discounting;
  const onRate = discounting?.kind === "short-rate" ? discounting.shortRate.assetCorrelation : undefined;
  let mixing = book.factorCorrelation && (await rootOf(book.factorCorrelation));
  const root = mixing;
  const correlation = root?.map((row) => root.map((other) => dot(row, other)));

  const given = book.loadings;
  const start = new Int32Array(rows.length + 1);
  rows.forEach(
    (row, at) => (start[at + 1] = start[at] + given.start[row + 1] - given.start[row] + (onRate ? 1 : 0)),
  );
  const loadings = {
    start,
    factor: new Int32Array(start[rows.length]),
    value: new Float64Array(start[rows.length]),
  };
  const noise = new Float64Array(rows.length);
  rows.forEach((row, at) => {
    const variance = systematicVariance(given, row, correlation);
    // The rate's part comes out of the systematic part (Grundke 2008, equation 5).
    const rest = Math.max(0, Math.min(variance, 1) - (onRate ?? 0) ** 2);
    const scale = variance > 0 ? Math.sqrt(rest / variance) : 0;
    let entry = start[at];
    for (let from = given.start[row]; from < given.start[row + 1]; from++, entry++) {
      loadings.factor[entry] = given.factor[from];
      loadings.value[entry] = given.value[from] * scale;
    }
    if (onRate) [loadings.factor[entry], loadings.value[entry]] = [book.factors.length, onRate];
    noise[at] = Math.max(Math.sqrt(Math.max(0, 1 - rest - (onRate ?? 0) ** 2)), LEAST_NOISE);
  });

  const credit = mixing ? mixing[0].length : book.factors.length;
  const own =
    credit === book.factors.length ? book.factors : book.factors.slice(0, credit).map((_, at) => `\0${at}`);
  const rate = onRate === undefined ? [] : [RATE_FACTOR];
  if (mixing && rate.length > 0)
    mixing = [...mixing.map((row) => [...row, 0]), unitVector(credit + 1, credit)];
  const law = {
    factors: [...book.factors, ...rate],
    coordinates: [...own, ...rate],
    mixing,
    hasRate: rate.length > 0,
  };
  return { law, loadings, noise };
}
