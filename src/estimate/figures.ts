// Probabilities, tranches and the standard deviation.

import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import type { Diagnostics, Estimate } from "../result.js";
import { estimateOf, exactly, plus, times } from "./batches.js";
import { type Distribution, LARGEST_SHORTFALL } from "./distribution.js";
import type { Layer } from "./wishes.js";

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

/** The tranche's expected loss, as a share of it. */
export function trancheLoss(
  distribution: Distribution,
  range: LossRange,
  { attachment, detachment }: Layer,
): Estimate {
  const reached = tailProbability(distribution, range, attachment);
  if (reached.value === 0) return reached;
  const lost = times(
    plus(distribution.excessOver(attachment), distribution.excessOver(detachment), -1),
    1 / (detachment - attachment),
  );
  // The weights add up to 1 only on average. A tranche that is mostly lost is better known from what is left of it.
  const whole = distribution.meanOf(
    distribution.batches.map(({ mass, scenarios }) => mass.reduce((a, b) => a + b, -scenarios)),
  );
  // Where the body was never sampled, nothing is known of what is left.
  const hasBody = Math.abs(whole.value) <= LARGEST_SHORTFALL;
  const forms = hasBody ? [lost, plus(lost, whole, -1), plus(lost, whole, -lost.value)] : [lost];
  const best = forms.reduce((a, b) => (distribution.errorOf(b) < distribution.errorOf(a) ? b : a));
  const { value, se, low, high } = estimateOf(
    best.value,
    distribution.errorOf(best),
    distribution.batches.length,
  );
  return { value: clamp(value, 0, 1), se, low: clamp(low, 0, 1), high: clamp(high, 0, 1) };
}

export function standardDeviation(distribution: Distribution, range: LossRange): Estimate {
  if (range.least === range.most) return exactly(0);
  const variance = distribution.meanOf(distribution.batches.map(({ squares }) => squares));
  const value = Math.sqrt(variance.value);
  return estimateOf(
    value,
    value && distribution.errorOf(variance) / (2 * value),
    distribution.batches.length,
  );
}

export function diagnose({ total }: Distribution, watched: number): Diagnostics {
  const weight = total.tailSum[watched];
  if (!(total.tailSquares[watched] > 0)) return { effectiveSampleSize: 0, heaviestShare: 0 };
  return {
    effectiveSampleSize: weight ** 2 / total.tailSquares[watched],
    heaviestShare: total.tailHeaviest[watched] / weight,
  };
}
