// Contributions that need no simulation.

import { isFloor } from "../estimate/level.js";
import { sum } from "../math/vector.js";
import { hasSystematicLgd } from "../model/model.js";
import type { Estimate } from "../result.js";
import type { Allocated, Context } from "./allocation.js";
import { unfolded } from "./linear.js";
import type { Certain } from "./shares.js";

/** Of loans that are already in default and have a fixed LGD. */
export function certainLosses({ model, mode, expectedLoss }: Context): Certain {
  const { chance, concentration, position } = model.steps;
  const losses: Certain = new Map();
  for (let step = 0; mode === "default" && !hasSystematicLgd(model) && step < chance.length; step++)
    if (chance[step] === 1 && !concentration?.[step])
      losses.set(position[step], expectedLoss[position[step]]);
  return losses;
}

/** Whether the VaR is surely the year without a new default, so that every default lies in the tail. */
export function isAllTail(
  { model, mode, simulation }: Context,
  atRisk: Pick<Estimate, "high">,
  certain: Certain,
): boolean {
  const { range } = simulation.setup;
  const isQuiet = isFloor(range, atRisk.high) && isFloor(range, sum([...certain.values()]));
  return isQuiet && mode === "default" && model.steps.size.every((size) => size > 0);
}

export function sharesOfExpectedLoss(
  { expectedLoss, segmentations, simulation }: Context,
  level: number,
  certain: Certain,
): Allocated {
  const atVar = expectedLoss.map((_, position) => certain.get(position) ?? 0);
  const es = expectedLoss.map((loss, position) => certain.get(position) ?? loss / (1 - level));
  const shares = [unfolded, ...segmentations].map((fold) => {
    const zeros = fold(es).map(() => 0);
    return { var: fold(atVar), varError: zeros, es: fold(es), esError: zeros };
  });
  const { least } = simulation.setup.range;
  return { window: { low: least, high: least }, shares, groups: 2, notices: [] };
}

/** Under each folding, the values with the certain losses put back. */
export function withCertain(
  values: Float64Array[],
  { expectedLoss, segmentations }: Context,
  certain: Certain,
): Float64Array[] {
  if (certain.size === 0) return values;
  const fixed = expectedLoss.map((_, position) => certain.get(position) ?? 0);
  return [unfolded, ...segmentations].map((fold, which) =>
    fold(fixed).map((loss, at) => loss + values[which][at]),
  );
}
