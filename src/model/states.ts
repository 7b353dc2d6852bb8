// A cohort's states. In state s the steps from its s-th on are taken, so state 0 is the worst year and the last takes none.

import type { Model, Steps } from "./model.js";
import { pricesAt } from "./pricing.js";

/** What each step loses at an LGD of 1, at one value of the rate factor. */
export function stakesAt({ steps, pricing }: Model, rate: number): Float64Array {
  if (!pricing) return steps.size;
  const prices = pricesAt(pricing, rate);
  const stakes = new Float64Array(steps.size.length);
  for (let step = 0; step < stakes.length; step++)
    stakes[step] = steps.size[step] * prices[steps.price![step]];
  return stakes;
}

/** The same at the mean LGDs. */
export function amountsAt(model: Model, rate = 0): Float64Array {
  const { lgd } = model.steps;
  const stakes = stakesAt(model, rate);
  return lgd ? stakes.map((stake, step) => stake * lgd[step]) : stakes;
}

/** The chance, without any stress, of the state whose first step is `step`. Past the cohort's last, it is the state with none. */
export function stateChance({ start, chance }: Steps, cohort: number, step: number): number {
  return (step < start[cohort + 1] ? chance[step] : 1) - (step > start[cohort] ? chance[step - 1] : 0);
}

/** The loss in the usual state: the one at the latent variable's median. */
export function usualLoss({ start, chance }: Steps, amounts: Float64Array, cohort: number): number {
  let loss = 0;
  for (let step = start[cohort + 1] - 1; step >= start[cohort] && chance[step] > 0.5; step--)
    loss += amounts[step];
  return loss;
}
