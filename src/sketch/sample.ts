import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import { subsetOf } from "../model/subset.js";

/** The largest names are always kept, since one of them may be a way to lose by itself. */
const LARGEST_KEPT = 32;

/** The cohorts with the `most` greatest values above `least`, greatest first. */
export function greatest(values: Float64Array, most: number, least = 0): number[] {
  const found: number[] = [];
  for (let cohort = 0, floor = least; cohort < values.length; cohort++) {
    if (!(values[cohort] > floor)) continue;
    let at = Math.min(found.length, most - 1);
    for (; at > 0 && values[found[at - 1]] < values[cohort]; at--) found[at] = found[at - 1];
    found[at] = cohort;
    if (found.length === most) floor = values[found[most - 1]];
  }
  return found;
}

/**
 * About `size` cohorts, taken at even steps with chances in proportion to their risk. Each counts for as many
 * as it stands for, so sums over the sample estimate those over the book.
 */
export function sampleOf(model: Model, { swing }: LossRange, size: number): Model {
  if (model.cohorts <= size) return model;
  const { steps, count } = model;
  const risk = new Float64Array(model.cohorts);
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    const last = steps.start[cohort + 1] - 1;
    if (last < steps.start[cohort]) continue;
    const scale = swing[cohort] || Math.abs(steps.size[last]);
    risk[cohort] = count[cohort] * scale * Math.sqrt(steps.chance[steps.start[cohort]] + 1e-6);
  }
  for (const cohort of greatest(swing, LARGEST_KEPT)) risk[cohort] = Infinity;
  // The cohorts whose chance would pass 1 are certain, which leaves fewer places for the rest.
  let step = Infinity;
  for (let round = 0; round < 3; round++) {
    let [rest, certain] = [0, 0];
    for (let cohort = 0; cohort < risk.length; cohort++)
      if (risk[cohort] >= step) certain++;
      else rest += risk[cohort];
    step = rest / Math.max(size - certain, size / 4) || step;
  }
  const [cohorts, counts]: number[][] = [[], []];
  for (let cohort = 0, due = 0.5; cohort < risk.length; cohort++) {
    const chance = risk[cohort] >= step ? 1 : risk[cohort] / step;
    if ((due += chance) < 1) continue;
    due--;
    cohorts.push(cohort);
    counts.push(count[cohort] / chance);
  }
  return subsetOf(model, cohorts, counts);
}
