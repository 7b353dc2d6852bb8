// The t copula's quantiles, in logs. Loaded only when that copula is asked for.

import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { type Curve, curveAt, tabulate } from "../math/curve.js";
import { normalCdf, normalQuantile } from "../math/normal.js";

/** Where the leading term of a tail's series is this small in logs, it is the whole of it. */
const SERIES_BELOW = -30;
/** From here on, an expansion gives the chi-square quantile. The library's goes astray from about 1,500. */
const LARGE_DF = 1000;
/** The same for the t quantile. */
const NEARLY_NORMAL = 1e6;
const FARTHEST_SCORE = 12;

/** Temme (1992): the Taylor coefficients of ε₁, ε₂ and ε₃. */
const CORRECTIONS = [
  [-1 / 3, 1 / 36, 1 / 1620, -7 / 6480, 5 / 18144, -11 / 382725, -101 / 16329600],
  [-7 / 405, -7 / 2592, 533 / 204120, -1579 / 2099520, 109 / 1749600],
  [449 / 102060, -63149 / 20995200, 29233 / 36741600],
];
/** log λ as a series in η, where λ − 1 − log λ = η² / 2. */
const LOG_RATIO = [0, 1, -1 / 6, 1 / 36, -1 / 270, 1 / 4320, 1 / 17010, -139 / 5443200, 1 / 204120];

const polynomial = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** log (G / shape) at the gamma variate G with this normal score, by Temme's (1992) asymptotic inversion. */
function logRatioAt(score: number, shape: number): number {
  const eta = score / Math.sqrt(shape);
  const terms = [eta, ...CORRECTIONS.map((coefficients) => polynomial(coefficients, eta))];
  return polynomial(LOG_RATIO, polynomial(terms, 1 / shape));
}

/** log sqrt(V / df) at the chi-square V whose normal score is `score`. */
function logShockAt(score: number, df: number): number {
  const shape = df / 2;
  if (df >= LARGE_DF) return logRatioAt(score, shape) / 2;
  const tail = normalCdf(-Math.abs(score));
  const series = ((score < 0 ? Math.log(tail) : Math.log1p(-tail)) + gammaln(shape + 1)) / shape;
  const logHalf = series < SERIES_BELOW ? series : Math.log(gammaincinv(tail, shape, score > 0));
  return (logHalf - Math.log(shape)) / 2;
}

export function tabulateShock(df: number): Curve {
  return tabulate((score) => logShockAt(score, df), -FARTHEST_SCORE, FARTHEST_SCORE, df < 1 ? 0.02 : 0.05);
}

/** log |t quantile| at a tail probability below a half. */
function logQuantile(tail: number, df: number): number {
  if (df >= NEARLY_NORMAL) {
    const z = -normalQuantile(tail);
    return Math.log(z + (z ** 3 + z) / (4 * df));
  }
  const logBeta = gammaln(df / 2) + gammaln(0.5) - gammaln(df / 2 + 0.5);
  const series = (2 / df) * (Math.log(tail * df) + logBeta);
  return series < SERIES_BELOW ? (Math.log(df) - series) / 2 : Math.log(Math.abs(tQuantile(tail, df)));
}

/** For `calls` quantiles. When they are many, the usual range of PDs is read from a table. */
export function logQuantiles(df: number, calls: number): (tail: number) => number {
  if (calls < 1500) return (tail) => logQuantile(tail, df);
  const table = tabulate((score) => logQuantile(normalCdf(score), df), -7, -0.5, 0.01);
  return (tail) =>
    tail > 1e-11 && tail < 0.3 ? curveAt(table, normalQuantile(tail)) : logQuantile(tail, df);
}
