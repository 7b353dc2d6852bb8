// The t copula's quantiles, in logs. Loaded only when that copula is asked for.

import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { type Curve, curveAt, tabulate } from "../math/curve.js";
import { normalCdf, normalQuantile } from "../math/normal.js";

/** Where the leading term of a tail's series is this small in logs, it is the whole of it. */
const SERIES_BELOW = -30;
/** From here on, expansions in 1 / df are exact to 1e-12, and the library's iterations are not. */
const NEARLY_NORMAL = 1e6;
const FARTHEST_SCORE = 12;

/** log sqrt(V / df) at the chi-square V whose normal score is `score`. */
function logShockAt(score: number, df: number): number {
  if (df >= NEARLY_NORMAL) return 1.5 * Math.log1p(score * Math.sqrt(2 / (9 * df)) - 2 / (9 * df));
  const shape = df / 2;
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
