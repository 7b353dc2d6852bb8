// Scenarios within a batch are stratified, so they are not independent; batches are. Every standard
// error therefore comes from how the batches differ.

import { dot, sum } from "../math/vector.js";
import type { Estimate } from "../result.js";

const NORMAL_975 = 1.959964;
const T_975 = [12.706, 4.303, 3.182, 2.776];

/** The 97.5% quantile of Student's t: tabulated up to 4 degrees of freedom, and then by its series in 1 / df. */
export function intervalReach(batches: number): number {
  const df = batches - 1;
  return T_975[df - 1] ?? NORMAL_975 + 2.37227 / df + 2.8225 / df ** 2 + 2.55585 / df ** 3 + 1.6 / df ** 4;
}

/** A sum over scenarios, per scenario, with each batch's part in its error. */
export interface BatchMean {
  value: number;
  residuals: number[];
}

/** From each batch's sum and number of scenarios. */
export function batchMean(sums: number[], scenarios: number[]): BatchMean {
  const all = sum(scenarios);
  const value = sum(sums) / all;
  return { value, residuals: sums.map((part, batch) => (part - value * scenarios[batch]) / all) };
}

/** a + factor × b. */
export function plus(a: BatchMean, b: BatchMean, factor = 1): BatchMean {
  return {
    value: a.value + factor * b.value,
    residuals: a.residuals.map((each, batch) => each + factor * b.residuals[batch]),
  };
}

export function times({ value, residuals }: BatchMean, factor: number): BatchMean {
  return { value: factor * value, residuals: residuals.map((each) => factor * each) };
}

/** `residuals` are each batch's sum less its due share of the total, all over the number of scenarios. */
export function standardError(residuals: ArrayLike<number>): number {
  return Math.sqrt((dot(residuals, residuals) * residuals.length) / (residuals.length - 1));
}

export function estimateOf(value: number, se: number, batches: number): Estimate {
  const reach = intervalReach(batches) * se;
  return { value, se, low: value - reach, high: value + reach };
}

export function exactly(value: number): Estimate {
  return { value, se: 0, low: value, high: value };
}

export function shifted({ value, se, low, high }: Estimate, by: number): Estimate {
  return { value: value + by, se, low: low + by, high: high + by };
}
