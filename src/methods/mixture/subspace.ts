import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { sum } from "../../math/vector.js";

/** The search for shifts grows with the number of types to this power. */
const MOST_DIMENSIONS = 5;
/** Components dominate when the last of them is this many times the next. */
const CLEAR_GAP = 1.5;

export interface Subspace {
  /** Orthonormal vectors. */
  basis: number[][];
  /** Its share of the loadings' sum of squares. */
  explained: number;
}

/**
 * Principal components of the types' loadings, about the origin (Glasserman, Kang and Shahabuddin 2008, 5.3).
 * A few are all kept. Of many, those before the widest gap in the eigenvalues are.
 */
export function principalSubspace(loadings: number[][]): Subspace {
  const matrix = new Matrix(loadings);
  const eigen = new EigenvalueDecomposition(matrix.transpose().mmul(matrix), { assumeSymmetric: true });
  const total = sum(eigen.realEigenvalues);
  const ranked = eigen.realEigenvalues
    .map((value, column) => ({ value, column }))
    .filter(({ value }) => value > 1e-12 * total)
    .sort((a, b) => b.value - a.value);
  let kept = ranked.slice(0, MOST_DIMENSIONS);
  if (ranked.length > MOST_DIMENSIONS) {
    const gaps = kept.map(({ value }, at) => value / ranked[at + 1].value);
    const widest = Math.max(...gaps);
    if (widest >= CLEAR_GAP) kept = kept.slice(0, gaps.indexOf(widest) + 1);
  }
  return {
    basis: kept.map(({ column }) => eigen.eigenvectorMatrix.getColumn(column)),
    explained: total > 0 ? sum(kept.map(({ value }) => value)) / total : 1,
  };
}
