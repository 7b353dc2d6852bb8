// A state's twisted probability over its plain one: the twin of assembly/own-ratio.ts, which explains it.

import type { Scenario } from "./scenario.js";

/** Fills `ratios` by own state, for charging the state `charged`. `defaultLoss` stands in for the loss in default. */
export function findOwnRatios(
  { model: { states }, chance, stateLoss }: Scenario,
  cohort: number,
  charged: number,
  defaultLoss: number,
  { theta, largestLoss }: { theta: number; largestLoss: number },
  ratios: Float64Array,
): void {
  const first = cohort * states;
  const lossIn = (state: number): number =>
    Math.min(state === 0 ? defaultLoss : stateLoss[first + state], largestLoss);
  let mean = 0;
  for (let state = 0; state < states; state++) {
    ratios[state] = Math.exp(Math.max(theta * Math.min(lossIn(state) - lossIn(charged), 0), -700));
    mean += chance[first + state] * ratios[state];
  }
  for (let state = 0; state < states; state++) ratios[state] /= mean;
}
