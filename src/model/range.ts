import { hasSystematicLgd, type Model } from "./model.js";
import { amountsAt, stakesAt, stateChance, usualLoss } from "./states.js";

/** The sizes that a model's losses come in. */
export interface LossRange {
  /** No loss is below `least` or above `most`. Infinite where a rate factor leaves them open. */
  least: number;
  most: number;
  /** The most that can be lost with every random LGD at its mean. */
  mostAtMean: number;
  /** The expected loss, exactly. */
  mean: number;
  /** An ordinary year's loss, which the tail is measured from. */
  base: number;
  /** What all obligors together, and a typical and the smallest one, can lose or gain. */
  total: number;
  typical: number;
  smallest: number;
  /** By cohort, for one obligor at the mean rate: the gap between its best and worst outcome. */
  swing: Float64Array;
  /** Sums of the same amounts in another order differ by less than this, so losses this close are equal. */
  tolerance(loss: number): number;
}

/** The least and the middle of the positive values. Some thousands of them are enough for the middle. */
function smallestAndTypical(values: Float64Array, otherwise: number): [number, number] {
  const stride = Math.ceil(values.length / 2000);
  const sample: number[] = [];
  let smallest = Infinity;
  for (let at = 0, seen = 0; at < values.length; at++) {
    if (!(values[at] > 0)) continue;
    smallest = Math.min(smallest, values[at]);
    if (seen++ % stride === 0) sample.push(values[at]);
  }
  return sample.length > 0
    ? [smallest, Float64Array.from(sample).sort()[sample.length >> 1]]
    : [otherwise, otherwise];
}

/** How far an extreme rate can move the amounts, all together. */
function rateSwing(model: Model, amounts: Float64Array): number {
  const [down, up] = [amountsAt(model, -6), amountsAt(model, 6)];
  let swing = 0;
  for (let cohort = 0, step = 0; cohort < model.cohorts; cohort++)
    for (; step < model.steps.start[cohort + 1]; step++)
      swing +=
        model.count[cohort] *
        Math.max(Math.abs(down[step] - amounts[step]), Math.abs(up[step] - amounts[step]));
  return swing;
}

/** `worth` bounds the loss where prices move with the rate. */
export function lossRange(model: Model, mean: number, worth: number): LossRange {
  const { steps, count, pricing } = model;
  const [stakes, amounts] = [stakesAt(model, 0), amountsAt(model)];
  const systematicLgd = hasSystematicLgd(model);
  const swing = new Float64Array(model.cohorts);
  let [least, most, mostAtMean, total, usual, gains] = [0, 0, 0, 0, 0, false];
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    let best = Infinity;
    let worst = -Infinity;
    let worstAtMean = -Infinity;
    for (
      let step = steps.start[cohort + 1], low = 0, high = 0, middle = 0;
      step >= steps.start[cohort];
      step--
    ) {
      if (step < steps.start[cohort + 1]) {
        const varies = (systematicLgd && steps.lgd![step] < 1) || steps.concentration?.[step];
        low += varies ? Math.min(0, stakes[step]) : amounts[step];
        high += varies ? Math.max(0, stakes[step]) : amounts[step];
        middle += amounts[step];
        gains ||= stakes[step] < 0;
      }
      if (!(stateChance(steps, cohort, step) > 0)) continue;
      best = Math.min(best, low);
      worst = Math.max(worst, high);
      worstAtMean = Math.max(worstAtMean, middle);
    }
    swing[cohort] = worst - best;
    least += count[cohort] * best;
    most += count[cohort] * worst;
    mostAtMean += count[cohort] * worstAtMean;
    total += count[cohort] * Math.max(worst, -best);
    usual += count[cohort] * usualLoss(steps, amounts, cohort);
  }
  if (pricing) [least, most, total] = [-Infinity, worth, total + rateSwing(model, amounts)];
  if (pricing || systematicLgd) mostAtMean = most;
  const [smallest, typical] = smallestAndTypical(swing, total || 1);
  // Where gains cancel losses, the rounding is that of the whole book.
  const tolerance = (loss: number): number =>
    Math.min(1e-12 * (gains || pricing ? total : Math.abs(loss)), smallest / 4);
  return {
    least,
    most,
    mostAtMean,
    mean,
    base: Math.min(mean, usual),
    total,
    typical,
    smallest,
    swing,
    tolerance,
  };
}
