import { type Model, UNREACHABLE } from "./model.js";
import { Valuation } from "./valuation.js";

/** The sizes that a model's losses come in. */
export interface LossRange {
  /** No loss is below `least` or above `most`. Infinite where a rate factor leaves them open. */
  least: number;
  most: number;
  /** What all obligors together, and a typical and the smallest one, can lose or gain. */
  total: number;
  typical: number;
  smallest: number;
  /** By cohort: the gap between one obligor's best and worst outcome, at the mean rate. */
  swing: Float64Array;
  /** The expected loss, exactly. */
  mean: number;
  /** Sums of the same amounts in another order differ by less than this, so losses this close are equal. */
  tolerance(loss: number): number;
}

/** A state is impossible where the barriers on its two sides are the same. */
function isPossible({ barrier, shock, cohorts, states }: Model, cohort: number, state: number): boolean {
  const sizeOf = (at: number): number => (shock ? shock.barrierLog[at] : Math.abs(barrier[at]));
  const upper = state * cohorts + cohort;
  const lower = upper - cohorts;
  if (state === 0) return barrier[upper] > 0 || sizeOf(upper) < UNREACHABLE;
  if (state === states - 1) return barrier[lower] < 0 || sizeOf(lower) < UNREACHABLE;
  return barrier[lower] !== barrier[upper] || sizeOf(lower) !== sizeOf(upper);
}

/** With a rate factor, a long book can still lose no more than it is worth. */
function worthAtHorizon({ positions, pricing, cohorts, count }: Model): number {
  let worth = 0;
  for (let cohort = 0; pricing && cohort < cohorts; cohort++) {
    for (let at = positions.start[cohort]; at < positions.start[cohort + 1]; at++) {
      worth +=
        positions.size[at] < 0
          ? Infinity
          : count[cohort] * positions.size[at] * pricing.reference[positions.instrument[at]];
    }
  }
  return worth;
}

export function lossRange(model: Model, mean: number): LossRange {
  const valuation = new Valuation(model).atRate(0);
  const swing = new Float64Array(model.cohorts);
  let [least, most, total] = [0, 0, 0];
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    let [best, worst] = [Infinity, -Infinity];
    for (let state = 0; state < model.states; state++) {
      if (!isPossible(model, cohort, state)) continue;
      const [atNone, atAll] = [
        valuation.obligorLoss(cohort, state, 0),
        valuation.obligorLoss(cohort, state, 1),
      ];
      best = Math.min(best, atNone, atAll);
      worst = Math.max(worst, atNone, atAll);
    }
    swing[cohort] = worst - best;
    least += model.count[cohort] * best;
    most += model.count[cohort] * worst;
    total += model.count[cohort] * Math.max(worst, -best);
  }
  const { pricing, positions } = model;
  if (pricing?.rateFactor !== undefined) {
    [least, most] = [-Infinity, worthAtHorizon(model)];
    total = positions.size.reduce(
      (sum, size, at) => sum + Math.abs(size * pricing.reference[positions.instrument[at]]),
      total,
    );
  } else if (pricing && positions.size.some((size, at) => size < 0 && positions.alpha[at] > 0)) {
    // Long and short random recoveries of one obligor reach their extremes at opposite ends.
    [least, most] = [-Infinity, Infinity];
  }
  const swings = swing.filter((value) => value > 0).sort();
  const [smallest, typical] =
    swings.length > 0 ? [swings[0], swings[swings.length >> 1]] : [total || 1, total || 1];
  // Gains and losses cancel in migration mode, so there the rounding is that of the whole book.
  const tolerance = (loss: number): number =>
    Math.min(1e-12 * (pricing ? total : Math.abs(loss)), smallest / 4);
  return { least, most, mean, total, typical, smallest, swing, tolerance };
}
