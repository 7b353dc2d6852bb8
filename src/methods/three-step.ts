// Grundke (2008), 4.2: the rate factor's normal comes from a delta-gamma approximation of the loss without
// migration. The credit factors then take the tail-bound shift with the rate at its new mean (equation 47).

import { InputError } from "../input/error.js";
import { normalQuantile } from "../math/normal.js";
import { clamp, sum } from "../math/vector.js";
import { RATE_FACTOR } from "../model/law.js";
import type { Model } from "../model/model.js";
import { amountsAt, usualLoss } from "../model/states.js";
import type { Component } from "../plan/plan.js";
import type { Method } from "./method.js";
import { TailBound } from "./tail-bound.js";
import { solvedTwists } from "./twist.js";

const NUDGE = 0.01;
/** Below this variance of the rate factor, the weights have no finite variance of their own. */
const LEAST_VARIANCE = 0.5;

/** The loss as a function of the rate factor, if every obligor stays in its usual state. */
function marketLoss(model: Model): (rate: number) => number {
  return (rate) => {
    const amounts = amountsAt(model, rate);
    return sum(model.count.map((count, cohort) => count * usualLoss(model.steps, amounts, cohort)));
  };
}

/**
 * The standard normal S, twisted by exp(θQ) with Q = delta·S + gamma·S², so that Q has the mean `loss`
 * (equations 35, 36 and 39). Undefined where no θ reaches that far.
 */
export function deltaGammaNormal(
  delta: number,
  gamma: number,
  loss: number,
): { mean: number; variance: number } | undefined {
  if (loss <= gamma) return { mean: 0, variance: 1 };
  // With u = θ × variance, the mean is delta·u and the variance 1 + 2·gamma·u, so E[Q] is quadratic in u.
  const [square, linear] = [gamma * delta ** 2, delta ** 2 + 2 * gamma ** 2];
  const u = (2 * (loss - gamma)) / (linear + Math.sqrt(linear ** 2 + 4 * square * (loss - gamma)));
  const variance = 1 + 2 * gamma * u;
  return variance > 0 ? { mean: delta * u, variance } : undefined;
}

export const threeStep: Method = async (brief) => {
  const { model, targets, survey } = brief;
  const axis = model.law.hasRate ? model.law.coordinates.lastIndexOf(RATE_FACTOR) : -1;
  if (axis < 0)
    throw new InputError(
      "The method three-step needs an interest rate factor: migration mode with a short rate (shortRate) that no stress holds. Use two-step or auto.",
    );
  const lossAt = marketLoss(model);
  const [down, level, up] = [-NUDGE, 0, NUDGE].map(lossAt);
  const [delta, gamma] = [(up - down) / (2 * NUDGE), (up - 2 * level + down) / (2 * NUDGE ** 2)];
  const bound = new TailBound(brief);
  const components: Component[] = [];
  for (const [which, twist] of solvedTwists(brief).entries()) {
    const target = targets[which];
    // The market loss that is as rare as the target.
    const score = normalQuantile(clamp(survey.distribution.probabilityAbove(target).value, 1e-15, 0.5));
    const rate = deltaGammaNormal(delta, gamma, Math.max(lossAt(score), lossAt(-score)) - level);
    if (!rate || rate.variance <= LEAST_VARIANCE)
      throw new InputError(
        "The method three-step does not apply here: the book's value bends so much with the rate, as options do, that a delta-gamma approximation does not reach the tail. Use two-step or auto.",
      );
    const mean = await bound.shift(target, { axis, value: rate.mean });
    const spread = mean.map((_, at) => (at === axis ? Math.sqrt(rate.variance) : 1));
    components.push({ share: 1 / targets.length, mean, spread, twist });
  }
  return { components };
};
