import { normalPdf } from "../math/normal.js";
import type { LossRange } from "../model/range.js";
import type { CurvePoint, Diagnostics, Estimate } from "../result.js";
import { estimateOf, exactly, intervalReach } from "./batches.js";
import type { Distribution } from "./distribution.js";

const DOUBT_STEP = 0.2;
const DOUBTS = Array.from({ length: 41 }, (_, at) => (at - 20) * DOUBT_STEP);

/** Whether all the losses in the bin of `loss` are one and the same. */
export function isAtom(distribution: Distribution, range: LossRange, loss: number): boolean {
  const bin = distribution.binOf(loss);
  return distribution.total.most[bin] - distribution.total.least[bin] <= range.tolerance(loss);
}

/** The shortest decimal that rounding cannot tell from the loss, so that three losses of 0.1 make 0.3. */
function tidy(loss: number, range: LossRange): number {
  const tolerance = range.tolerance(loss);
  if (Math.abs(loss) <= tolerance) return 0;
  const rounded = Number(loss.toPrecision(11));
  return Math.abs(rounded - loss) <= tolerance / 2 ? rounded : loss;
}

/**
 * The error of the tail probabilities, carried through the quantile. No density is needed, so it holds on
 * atoms too: there the error is 0 if the atom is certain, and reaches to the next one if it is not.
 */
export function valueAtRisk(distribution: Distribution, range: LossRange, level: number): Estimate {
  const at = (doubt: number): number => tidy(distribution.lossAt(1 - level, doubt), range);
  const value = at(0);
  const reach = intervalReach(distribution.batches.length);
  const variance = DOUBTS.reduce(
    (total, doubt) => total + DOUBT_STEP * normalPdf(doubt) * (at(doubt) - value) ** 2,
    0,
  );
  return { value, se: Math.sqrt(variance), low: at(-reach), high: at(reach) };
}

/** No loss is lower. Everything else is then tail, and the ES follows from the expected loss without simulation. */
export function isFloor(range: LossRange, loss: number): boolean {
  return loss <= range.least + range.tolerance(loss);
}

/** VaR + E[(L − VaR)⁺] / (1 − level): Acerbi and Tasche's (2002) form, which a small error in the VaR does not move. */
export function expectedShortfall(
  distribution: Distribution,
  range: LossRange,
  level: number,
  valueAtRisk: number,
): Estimate {
  const surely = (): boolean =>
    distribution.probabilityAbove(valueAtRisk + range.tolerance(valueAtRisk)).high <= 1 - level;
  if (isFloor(range, valueAtRisk) && surely())
    return exactly(valueAtRisk + Math.max(0, range.mean - range.least) / (1 - level));
  const excess = distribution.excessOver(valueAtRisk);
  const gain =
    excess.value > range.tolerance(valueAtRisk) * distribution.tailAbove(valueAtRisk).value
      ? 1 / (1 - level)
      : 0;
  return estimateOf(
    valueAtRisk + gain * excess.value,
    gain * distribution.errorOf(excess),
    distribution.batches.length,
  );
}

/** The answer where the threshold lies outside the losses that are possible. */
export function certainProbability(range: LossRange, loss: number): Estimate | undefined {
  const strict = loss + range.tolerance(loss);
  return strict >= range.most ? exactly(0) : strict < range.least ? exactly(1) : undefined;
}

export function tailProbability(distribution: Distribution, range: LossRange, loss: number): Estimate {
  const estimate =
    certainProbability(range, loss) ?? distribution.probabilityAbove(loss + range.tolerance(loss));
  if (estimate.value > 0 || certainProbability(range, loss)) return estimate;
  // Nothing got that far, which does not prove that nothing can. The rule of three, on the farthest outcomes' weight.
  const { mass, hits, scenarios } = distribution.total;
  const last = distribution.filled[distribution.filled.length - 1];
  const unseen = mass[last] / hits[last] / scenarios;
  return { value: 0, se: unseen, low: 0, high: Math.min(1, 3 * unseen) };
}

export function diagnose({ total }: Distribution, watched: number): Diagnostics {
  const weight = total.tailSum[watched];
  if (!(total.tailSquares[watched] > 0)) return { effectiveSampleSize: 0, heaviestShare: 0 };
  return {
    effectiveSampleSize: weight ** 2 / total.tailSquares[watched],
    heaviestShare: total.tailHeaviest[watched] / weight,
  };
}

const CURVE_POINTS = 120;

/** Points about evenly spaced along the curve as a log scale draws it, down to a thirtieth of `farthest`. */
export function exceedanceCurve(
  distribution: Distribution,
  range: LossRange,
  farthest: number,
): CurvePoint[] {
  const { total, filled } = distribution;
  const end = Math.min(farthest, 0.03) / 30;
  const [first, last] = [distribution.lossAt(1 - 1e-3), distribution.lossAt(end)];
  const points: CurvePoint[] = [];
  let before = { loss: -Infinity, tail: 1 };
  for (const bin of filled) {
    const here = { loss: total.most[bin], tail: distribution.tailOfBin(bin) };
    const moved =
      (here.loss - before.loss) / (last - first || 1) + Math.log(before.tail / here.tail) / Math.log(1 / end);
    if (here.loss < first || (moved < 2 / CURVE_POINTS && here.loss < last)) continue;
    points.push({ loss: tidy(here.loss, range), probability: distribution.probabilityAbove(here.loss) });
    if (here.loss >= last) break;
    before = here;
  }
  return points;
}
