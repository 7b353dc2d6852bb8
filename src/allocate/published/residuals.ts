import { normalCdf } from "../../math/normal.js";
import { clamp, countBelow } from "../../math/vector.js";

/** A residual's distribution, as a rising function of a normal score. */
interface Residuals {
  valueAt(score: number): number;
  slopeAt(score: number): number;
  scoreOf(value: number): number;
}

export const NORMAL_RESIDUALS: Residuals = {
  valueAt: (score) => score,
  slopeAt: () => 1,
  scoreOf: (value) => value,
};

const STEP = 0.02;
const STEPS = 300;
/** A tiny df takes the quantiles beyond any float. */
const LARGEST_LOG = 200;

/**
 * Student's t, as straight lines between its quantiles. That is quick, and the likelihood ratio is exact,
 * since it uses the slopes of the same lines.
 */
export async function studentResiduals(df: number): Promise<Residuals> {
  const logQuantile = (await import("../../model/student.js")).logQuantiles(df, STEPS);
  const upper = Array.from({ length: STEPS }, (_, at) => {
    const log = logQuantile(normalCdf(-(at + 1) * STEP));
    return log < LARGEST_LOG ? Math.exp(log) : Math.exp(LARGEST_LOG) * (at + 1);
  });
  const values = [...upper.map((value) => -value).reverse(), 0, ...upper];
  const lineOf = (node: number): number => clamp(node, 0, values.length - 2);
  const lineAt = (score: number): number => lineOf(Math.floor(score / STEP) + STEPS);
  const slopeOf = (line: number): number => (values[line + 1] - values[line]) / STEP;
  return {
    valueAt(score) {
      const line = lineAt(score);
      return values[line] + slopeOf(line) * (score - (line - STEPS) * STEP);
    },
    slopeAt: (score) => slopeOf(lineAt(score)),
    scoreOf(value) {
      const line = lineOf(countBelow(values, value) - 1);
      return (line - STEPS) * STEP + (value - values[line]) / slopeOf(line);
    },
  };
}
