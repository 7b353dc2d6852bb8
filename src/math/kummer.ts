// A beta tilted by exp(λx), λ > 0, is a mixture of Beta(alpha + k, beta) over k = 0, 1, …, and the
// weights are the terms of Kummer's series, which sums to the moment generating function.

/** Keeps the series short and finite. Any tilt gives unbiased weights. */
export const LARGEST_LGD_TILT = 200;

export interface TiltedBeta {
  /** E[exp(λx)]. */
  generating: number;
  mean: number;
  variance: number;
}

function nextTerm(term: number, k: number, alpha: number, beta: number, lambda: number): number {
  return (term * lambda * (alpha + k)) / ((alpha + beta + k) * (k + 1));
}

export function tiltBeta(alpha: number, beta: number, lambda: number): TiltedBeta {
  let generating = 1;
  let first = 0;
  let second = 0;
  for (let k = 0, term = 1; k < lambda + 2 || term > 1e-12 * generating; k++) {
    term = nextTerm(term, k, alpha, beta, lambda);
    generating += term;
    first += term * (k + 1);
    second += term * (k + 1) * k;
  }
  const mean = first / (generating * lambda);
  return { generating, mean, variance: Math.max(0, second / (generating * lambda * lambda) - mean * mean) };
}

/** The k of one tilted draw. */
export function extraShape(alpha: number, beta: number, lambda: number, uniform: number): number {
  let left = uniform * tiltBeta(alpha, beta, lambda).generating;
  let k = 0;
  for (let term = 1; left > term && term > 0; k++) {
    left -= term;
    term = nextTerm(term, k, alpha, beta, lambda);
  }
  return k;
}
