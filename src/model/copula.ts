import { curveAt } from "../math/curve.js";
import { normalQuantile } from "../math/normal.js";
import { clamp } from "../math/vector.js";
import { type Model, UNREACHABLE } from "./model.js";

/** Turns cumulative probabilities into barriers, under the t copula if `df` is given. */
export async function barriersFor(
  cumulative: Float64Array,
  df?: number,
): Promise<Pick<Model, "barrier" | "shock">> {
  if (df === undefined) {
    return { barrier: cumulative.map((p) => clamp(normalQuantile(p), -UNREACHABLE, UNREACHABLE)) };
  }
  const { logQuantiles, tabulateShock } = await import("./student.js");
  const logQuantile = logQuantiles(df, cumulative.length);
  const barrierLog = cumulative.map((p) => {
    const tail = Math.min(p, 1 - p);
    return tail <= 0 ? UNREACHABLE : tail >= 0.5 ? -UNREACHABLE : logQuantile(tail);
  });
  return {
    barrier: cumulative.map((p) => (p < 0.5 ? -1 : 1)),
    shock: { df, barrierLog, logByScore: tabulateShock(df) },
  };
}

/** log sqrt(V / df) at a point; 0 under the Gaussian copula. */
export function logShockAt({ shock, dimensions }: Model, point: ArrayLike<number>): number {
  return shock ? curveAt(shock.logByScore, point[dimensions]) : 0;
}
