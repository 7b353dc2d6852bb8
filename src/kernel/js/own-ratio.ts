// A state's twisted probability over its plain one: the twin of assembly/own-ratio.ts, which explains it.

import { clamp } from "../../math/vector.js";
import type { Scenario } from "./scenario.js";

const LARGEST_EXPONENT = 60 * Math.LN2;

/** Fills `ratios` by own state, for charging the state `charged`. `defaultLoss` stands in for the loss in default. */
export function findOwnRatios(
  { model: { states }, chance, stateLoss }: Scenario,
  cohort: number,
  charged: number,
  defaultLoss: number,
  theta: number,
  ratios: Float64Array,
): void {
  const first = cohort * states;
  const lossIn = (state: number): number => (state === 0 ? defaultLoss : stateLoss[first + state]);
  const exponentOf = (state: number): number =>
    clamp(theta * (lossIn(state) - lossIn(states - 1)), -LARGEST_EXPONENT, LARGEST_EXPONENT);
  let mean = 0;
  for (let state = 0; state < states; state++) {
    ratios[state] = Math.exp(Math.min(exponentOf(state), exponentOf(charged)));
    mean += chance[first + state] * ratios[state];
  }
  for (let state = 0; state < states; state++) ratios[state] /= mean;
}
