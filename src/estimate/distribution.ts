import { addTally, emptyTally, type Grid, type Tally } from "../block/tally.js";
import { clamp, countBelow, sum } from "../math/vector.js";
import type { Estimate } from "../result.js";
import { type BatchMean, batchMean, estimateOf, standardError } from "./batches.js";

/** The kernel's Φ and Φ⁻¹ work in single precision, so no probability is claimed to be known better than this. */
const NUMERICAL_ERROR = 5e-6;

/** Losses that are exceeded more often than this are the body of the distribution. */
const BODY = 0.25;
/** A method whose weights are further than this from averaging 1 has not sampled the body at all. */
export const LARGEST_SHORTFALL = 0.2;

/** The loss distribution that some batches of scenarios describe. Within a bin, losses count as evenly spread. */
export class Distribution {
  readonly total: Tally;
  /** The bins that hold anything. */
  readonly filled: number[] = [];
  /** For each batch, then each bin, the mass in the higher bins. */
  private readonly above: Float64Array[];
  /** For each batch, the mass in all bins. */
  private readonly wholes: number[];
  private readonly tails = new Map<number, BatchMean>();
  private readonly errors: Float64Array;

  constructor(
    readonly grid: Grid,
    readonly batches: Tally[],
  ) {
    this.total = emptyTally(grid);
    this.errors = new Float64Array(this.total.mass.length);
    for (const batch of batches) addTally(this.total, batch);
    this.total.hits.forEach((hits, bin) => hits > 0 && this.filled.push(bin));
    this.above = [...batches, this.total].map(({ mass }) => {
      const above = new Float64Array(mass.length);
      for (let bin = mass.length - 2; bin >= 0; bin--) above[bin] = above[bin + 1] + mass[bin + 1];
      return above;
    });
    this.wholes = batches.map(({ scenarios }) => scenarios);
    this.closeAtOne();
  }

  /**
   * The weights add up to 1 only on average. Their shortfall is mostly the body's, so it is handed back there,
   * little by little, which makes the curve start at 1. The tail is left alone.
   */
  private closeAtOne(): void {
    const { above, total, wholes } = this;
    const whole = sum(total.mass) / total.scenarios;
    if (Math.abs(whole - 1) > LARGEST_SHORTFALL)
      return void this.batches.forEach(({ mass }, batch) => (wholes[batch] = sum(mass)));
    const parts = above[this.batches.length].map(
      (mass) => Math.max(0, mass / total.scenarios - BODY) / (whole - BODY),
    );
    [...this.batches, total].forEach(({ mass, scenarios }, batch) => {
      const shortfall = scenarios - sum(mass);
      for (let bin = 0; parts[bin] > 0; bin++) above[batch][bin] += shortfall * parts[bin];
    });
  }

  meanOf(sums: number[]): BatchMean {
    return batchMean(
      sums,
      this.batches.map(({ scenarios }) => scenarios),
    );
  }

  binOf(loss: number): number {
    return countBelow(this.grid.edges, loss);
  }

  /** The share of a bin's mass that lies above `loss`. */
  private partAbove(bin: number, loss: number): number {
    const { least, most } = this.total;
    return loss >= most[bin] ? 0 : loss < least[bin] ? 1 : (most[bin] - loss) / (most[bin] - least[bin]);
  }

  /** The probability of all higher bins. */
  tailOfBin(bin: number): number {
    return this.above[this.batches.length][bin] / this.total.scenarios;
  }

  /** The same, by batch. */
  tailByBatch(bin: number): BatchMean {
    if (!this.tails.has(bin))
      this.tails.set(bin, this.meanOf(this.batches.map((_, batch) => this.above[batch][bin])));
    return this.tails.get(bin)!;
  }

  errorOfBin(bin: number): number {
    return (this.errors[bin] ||= this.errorOf(this.tailByBatch(bin)));
  }

  /** The value of `tailAbove`, which is quicker to find without its error. */
  tailAt(loss: number): number {
    const bin = this.binOf(loss);
    const part = this.partAbove(bin, loss);
    const before = bin > 0 ? this.tailOfBin(bin - 1) : sum(this.wholes) / this.total.scenarios;
    return (1 - part) * this.tailOfBin(bin) + part * before;
  }

  errorOf({ value, residuals }: BatchMean): number {
    return Math.hypot(standardError(residuals), NUMERICAL_ERROR * value);
  }

  tailAbove(loss: number): BatchMean {
    const bin = this.binOf(loss);
    const part = this.partAbove(bin, loss);
    return this.meanOf(
      this.wholes.map(
        (whole, batch) => (1 - part) * this.above[batch][bin] + part * (this.above[batch][bin - 1] ?? whole),
      ),
    );
  }

  probabilityAbove(loss: number): Estimate {
    const tail = this.tailAbove(loss);
    const { value, se, low, high } = estimateOf(tail.value, this.errorOf(tail), this.batches.length);
    return { value: Math.min(value, 1), se, low: clamp(low, 0, 1), high: Math.min(high, 1) };
  }

  /** E[(L − loss)⁺]. */
  excessOver(loss: number): BatchMean {
    const bin = this.binOf(loss);
    const part = this.partAbove(bin, loss);
    const higher = this.filled.filter((each) => each > bin || (each === bin && part === 1));
    const within = part > 0 && part < 1 ? (part * (this.total.most[bin] - loss)) / 2 : 0;
    return this.meanOf(
      this.batches.map(({ mass, moment }) => {
        let total = within * mass[bin];
        for (let at = 0; at < higher.length; at++) total += moment[higher[at]] - loss * mass[higher[at]];
        return total;
      }),
    );
  }

  /**
   * The lowest loss that is exceeded with at most this probability. With `shift`, the tail probability of each
   * bin is first moved by that; the search starts from the plain answer, since errors
   * far from it say nothing about it.
   */
  lossAt(probability: number, shift?: (bin: number) => number): number {
    const { filled, total } = this;
    const limit = probability * (1 + 1e-12);
    const tail = (at: number): number => this.tailOfBin(filled[at]) + (shift?.(filled[at]) ?? 0);
    let at = 0;
    for (let high = filled.length - 1; at < high;) {
      const middle = (at + high) >> 1;
      if (this.tailOfBin(filled[middle]) <= limit) high = middle;
      else at = middle + 1;
    }
    while (at < filled.length - 1 && tail(at) > limit) at++;
    while (at > 0 && tail(at - 1) <= limit) at--;
    const bin = filled[at];
    const before = at > 0 ? tail(at - 1) : tail(at) + total.mass[bin] / total.scenarios;
    return (
      total.most[bin] -
      (total.most[bin] - total.least[bin]) * clamp((probability - tail(at)) / (before - tail(at)) || 0, 0, 1)
    );
  }
}
