import { LARGEST_LGD_TILT, tiltBeta } from "../math/kummer.js";
import type { Model } from "./model.js";
import type { Valuation } from "./valuation.js";

/** What tilting an obligor's LGDs by θ adds to its default state's exponent, mean and variance. */
export function tiltLgds(
  { positions }: Model,
  valuation: Valuation,
  cohort: number,
  theta: number,
): [number, number, number] {
  const added: [number, number, number] = [0, 0, 0];
  for (
    let position = positions.start[cohort];
    theta > 0 && position < positions.start[cohort + 1];
    position++
  ) {
    const stake = valuation.stake(position);
    if (positions.alpha[position] === 0 || stake === 0) continue;
    const [alpha, beta, size] = [positions.alpha[position], positions.beta[position], Math.abs(stake)];
    // A short position gains from the LGD, so there it is the recovery that is tilted up.
    const tilted = stake > 0 ? tiltBeta(alpha, beta, theta * size) : tiltBeta(beta, alpha, theta * size);
    const plainMean = stake > 0 ? positions.lgd[position] : 1 - positions.lgd[position];
    added[0] += Math.log(tilted.generating) - theta * size * plainMean;
    added[1] += size * (tilted.mean - plainMean);
    added[2] += size * size * tilted.variance;
  }
  return added;
}

/** The largest θ by which the LGDs of cohorts up to `largestPool` can be tilted. */
export function lgdThetaCap(model: Model, valuation: Valuation, largestPool: number): number {
  const { start, alpha } = model.positions;
  let largest = 0;
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    for (
      let position = start[cohort];
      model.count[cohort] <= largestPool && position < start[cohort + 1];
      position++
    ) {
      if (alpha[position] > 0) largest = Math.max(largest, Math.abs(valuation.stake(position)));
    }
  }
  return LARGEST_LGD_TILT / largest;
}
