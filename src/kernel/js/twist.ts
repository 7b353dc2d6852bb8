// The twin of assembly/twist.ts.

import type { Sampling } from "../structs.js";
import type { Lane, Lanes } from "./lanes.js";

const LARGEST_EXPONENT = 58 * Math.LN2;
const MOST_STEPS = 40;

export class Twists {
  /** By twist: its θ in this scenario, and its density over the model's for the point and the drawn lanes. */
  readonly theta: Float64Array;
  readonly ratio: Float64Array;
  /** Cumulants at the last θ tried, in units of the distance from the usual loss to the target. */
  unit = 1;
  mean = 0;
  variance = 0;
  private skew = 0;

  constructor(
    private readonly lanes: Lanes,
    private readonly sampling: Sampling,
  ) {
    this.theta = new Float64Array(sampling.twists);
    this.ratio = new Float64Array(sampling.twists);
  }

  exponentOf(state: number, theta: number, largest: number): number {
    return Math.max(
      -LARGEST_EXPONENT,
      Math.min(theta * Math.min(this.lanes.relative[state], largest), LARGEST_EXPONENT),
    );
  }

  /** A state's twisted chance, before a lane's are scaled back to 1. */
  massOf(state: number, theta: number, largest: number): number {
    const exponent = this.exponentOf(state, theta, largest);
    return exponent === 0 ? this.lanes.chance[state] : this.lanes.chance[state] * Math.exp(exponent);
  }

  totalOf({ state, rows, width }: Lane, theta: number, largest: number): number {
    let total = 0;
    for (let row = 0; row <= rows; row++) total += this.massOf(state + row * width, theta, largest);
    return total;
  }

  setRatio(scenario: Float64Array, twist: number, log: number): void {
    this.ratio[twist] = Math.min(
      scenario[this.sampling.twistColumn + 2 * twist] * Math.exp(Math.min(log, 400)),
      1e200,
    );
  }

  tryTheta(theta: number, largest: number): void {
    const { all, relative, book } = this.lanes;
    this.mean = this.variance = this.skew = 0;
    for (const { lane, rows, width, state } of all) {
      let total = 0;
      let first = 0;
      let second = 0;
      let third = 0;
      for (let row = 0, at = state; row <= rows; row++, at += width) {
        const mass = this.massOf(at, theta, largest);
        const size = Math.max(-1e6, Math.min(Math.min(relative[at], largest) / this.unit, 1e6));
        total += mass;
        first += mass * size;
        second += mass * size * size;
        third += mass * size * size * size;
      }
      const centre = first / total;
      const spread = Math.max(0, second / total - centre * centre);
      this.mean += book.steering[lane] * centre;
      this.variance += book.steering[lane] * spread;
      this.skew += book.steering[lane] * (third / total - centre * (3 * spread + centre * centre));
    }
  }

  /** How far a twist's target lies beyond the usual loss. Sets the unit. */
  gapOf(twist: number): number {
    const { target, largest } = this.sampling;
    const gap = target[twist] - this.lanes.usual;
    this.unit = Math.max(Math.abs(gap), 1e-6 * Math.min(largest[twist], Math.abs(target[twist]))) || 1;
    return gap;
  }

  solveTheta(twist: number, limit: number): number {
    const { largest, tolerance } = this.sampling;
    const target = this.gapOf(twist) / this.unit;
    let [theta, low, high] = [0, 0, Infinity];
    this.tryTheta(0, largest[twist]);
    if (this.mean >= target) return 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      const { mean, variance, skew } = this;
      if (Math.abs(target - mean) <= tolerance * Math.sqrt(variance)) break;
      if (mean < target) low = theta;
      else high = theta;
      if (low >= limit || high - low < 1e-5 * low) break;
      const newton = (target - mean) / variance;
      const bend = (newton * skew) / variance;
      const next = theta + (bend > 1e-3 ? (newton * Math.log1p(bend)) / bend : newton) / this.unit;
      theta = Math.min(next > low && next < high ? next : (low + high) / 2, limit);
      this.tryTheta(theta, largest[twist]);
    }
    return theta;
  }

  /** The cumulant generating function of the loss beyond the usual one. */
  generating(theta: number, largest: number): number {
    const { all, book } = this.lanes;
    let total = 0;
    for (const lane of all) total += book.steering[lane.lane] * Math.log(this.totalOf(lane, theta, largest));
    return total;
  }
}
