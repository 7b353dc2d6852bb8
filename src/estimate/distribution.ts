import { addTally, emptyTally, type Grid, type Tally } from "../block/tally.js";
import { clamp, countBelow, sum } from "../math/vector.js";
import type { Estimate } from "../result.js";
import { estimateOf, standardError } from "./batches.js";

/** The kernel's Φ and Φ⁻¹ work in single precision, so no probability is claimed to be known better than this. */
const NUMERICAL_ERROR = 5e-6;

/** Losses that are exceeded more often than this are the body of the distribution. */
const BODY = 0.25;
/** A method whose weights are further than this from averaging 1 has not sampled the body at all. */
const LARGEST_SHORTFALL = 0.2;

/** A sum over scenarios, per scenario, with each batch's part in its error. */
export interface BatchMean {
  value: number;
  residuals: number[];
}

/** The loss distribution that some batches of scenarios describe. Within a bin, losses count as evenly spread. */
export class Distribution {
  readonly total: Tally;
  /** The bins that hold anything. */
  readonly filled: number[];
  /** For each batch, then each bin, the mass in the higher bins. */
  private readonly above: Float64Array[];
  /** For each batch, the mass in all bins. */
  private readonly wholes: number[];
  private readonly errors = new Map<number, number>();

  constructor(
    readonly grid: Grid,
    readonly batches: Tally[],
  ) {
    this.total = emptyTally(grid);
    for (const batch of batches) addTally(this.total, batch);
    this.filled = [...this.total.hits.keys()].filter((bin) => this.total.hits[bin] > 0);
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

  private meanOf(sums: number[]): BatchMean {
    const { scenarios } = this.total;
    const value = sum(sums) / scenarios;
    return {
      value,
      residuals: sums.map((part, batch) => (part - value * this.batches[batch].scenarios) / scenarios),
    };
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

  errorOfBin(bin: number): number {
    if (!this.errors.has(bin))
      this.errors.set(bin, this.errorOf(this.meanOf(this.batches.map((_, batch) => this.above[batch][bin]))));
    return this.errors.get(bin)!;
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
      this.batches.map(({ mass, moment }) =>
        higher.reduce((total, each) => total + (moment[each] - loss * mass[each]), within * mass[bin]),
      ),
    );
  }

  /**
   * The lowest loss that is exceeded with at most this probability. With `doubt`, every tail probability is
   * first raised by that many of its standard errors; the search starts from the plain answer, since errors
   * far from it say nothing about it.
   */
  lossAt(probability: number, doubt = 0): number {
    const { filled, total } = this;
    const limit = probability * (1 + 1e-12);
    const tail = (at: number): number =>
      this.tailOfBin(filled[at]) + (doubt && doubt * this.errorOfBin(filled[at]));
    let at = filled.findIndex((bin) => this.tailOfBin(bin) <= limit);
    while (tail(at) > limit) at++;
    while (at > 0 && tail(at - 1) <= limit) at--;
    const bin = filled[at];
    const before = at > 0 ? tail(at - 1) : tail(at) + total.mass[bin] / total.scenarios;
    return (
      total.most[bin] -
      (total.most[bin] - total.least[bin]) * clamp((probability - tail(at)) / (before - tail(at)) || 0, 0, 1)
    );
  }

  /** The highest loss that at least this many outcomes exceeded, if there is one. */
  lossWithHitsAbove(wanted: number): number | undefined {
    let hits = 0;
    for (let at = this.filled.length - 1; at > 0; at--) {
      if ((hits += this.total.hits[this.filled[at]]) >= wanted) return this.total.most[this.filled[at - 1]];
    }
    return undefined;
  }
}
