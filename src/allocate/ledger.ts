// From each batch's charges to contributions that add up, with their errors. docs/contributions.md has the formulas.

import type { Charges } from "../block/charges.js";
import { standardError } from "../estimate/batches.js";
import type { Distribution } from "../estimate/distribution.js";
import { sum } from "../math/vector.js";
import type { LevelResult } from "../result.js";
import { BatchSums } from "./batch-sums.js";

/** Contributions and their standard errors, by position or by segment. */
export interface Shares {
  var: Float64Array;
  varError: Float64Array;
  es: Float64Array;
  esError: Float64Array;
}

/** Adds up values by position into values by segment. */
export type Folding = (byPosition: Float64Array) => Float64Array;

interface Account {
  fold: Folding;
  window: BatchSums;
  tail: BatchSums;
}

/** Mean losses within one zone, corrected to add up to `target`. */
interface Split {
  mass: number;
  charged: number;
  /** The part of any correction that each position takes: its share of the absolute amounts. */
  part: Float64Array;
  means: Float64Array;
}

function split(sums: Float64Array, seenMass: number, target: number): Split {
  const charged = sum(sums);
  const absolute = sum(sums.map(Math.abs));
  // Where nobody gains, scaling to the target cancels the mass altogether, and with it the mass's noise.
  const mass = (charged === absolute && target > 0 ? charged / target : seenMass) || Infinity;
  const part = sums.map((value) => Math.abs(value) / (absolute || 1));
  return {
    mass,
    charged,
    part,
    means: sums.map((value, at) => value / mass + part[at] * (target - charged / mass)),
  };
}

/** The weights, on the mass and on the sum of all charges, of one mean's first-order error. */
function ratioWeights({ mass, charged }: Split, own: number, part: number): [number, number] {
  return [(part * charged - own) / mass / mass, -part / mass];
}

export class Ledger {
  private readonly accounts: Account[];
  private readonly lever: Float64Array;
  private readonly masses = { windowMass: 0, tailMass: 0, leverMass: 0, leverSquares: 0 };
  /** Each batch's part in the errors of the first pass. */
  private readonly firstPass: { tail: number[]; valueAtRisk: number[]; es: number[] };
  /** The share of the worst 1 − level of outcomes that lie strictly above the VaR. */
  private readonly beyond: number;

  constructor(
    private readonly distribution: Distribution,
    private readonly figures: LevelResult,
    tailStart: number,
    positions: number,
    segmentations: Folding[],
    /** By position, the losses that are the same in every year. They are their own contributions. */
    private readonly certain = new Map<number, number>(),
  ) {
    this.lever = new Float64Array(positions);
    this.accounts = [(values: Float64Array): Float64Array => values, ...segmentations].map((fold) => {
      const size = fold(this.lever).length;
      return { fold, window: new BatchSums(size, 3), tail: new BatchSums(size, 4) };
    });
    const chance = 1 - figures.level;
    const tail = distribution.tailAbove(tailStart);
    const toLoss = figures.var.se / (standardError(tail.residuals) || 1);
    this.beyond = Math.min(1, tail.value / chance);
    this.firstPass = {
      tail: tail.residuals.map((value) => value / chance),
      valueAtRisk: tail.residuals.map((value) => value * toLoss),
      es: distribution.excessOver(figures.var.value).residuals.map((value) => value / chance),
    };
  }

  /** All the charges of one batch. */
  add(batch: number, charges: Charges): void {
    const { firstPass, masses, lever, distribution } = this;
    for (const at of this.certain.keys()) charges.window[at] = charges.tail[at] = charges.lever[at] = 0;
    const share = distribution.batches[batch].scenarios / distribution.total.scenarios;
    const forWindow = [charges.windowMass, sum(charges.window), firstPass.valueAtRisk[batch]];
    const forTail = [charges.tailMass, sum(charges.tail), firstPass.tail[batch], firstPass.es[batch]];
    for (const { fold, window, tail } of this.accounts) {
      window.add(fold(charges.window), share, forWindow);
      tail.add(fold(charges.tail), share, forTail);
    }
    for (let at = 0; at < lever.length; at++) lever[at] += charges.lever[at];
    for (const name of Object.keys(masses) as (keyof typeof masses)[]) masses[name] += charges[name];
  }

  private certainLoss(): number {
    return sum([...this.certain.values()]);
  }

  /** What the tail's charges add up to, over what the first pass says they should; 1 where they agree within the noise. */
  tailCharged(): number {
    const { tail } = this.accounts[0];
    const { level, var: valueAtRisk, es } = this.figures;
    const certain = this.certainLoss();
    const scale = (1 - level) * this.distribution.total.scenarios;
    const gap =
      sum(tail.total) / scale - (es.value - (1 - this.beyond) * valueAtRisk.value - this.beyond * certain);
    const error = Math.hypot(tail.errors()(0, 0, [0, 1 / scale, certain - valueAtRisk.value, -1]), es.se);
    return Math.abs(gap) > 4 * error ? 1 + gap / (sum(tail.total.map(Math.abs)) / scale - gap || 1) : 1;
  }

  /** How much each VaR contribution moves with the VaR, from a line through the charges around it. */
  private slopes({ means, part }: Split): Float64Array {
    const { leverMass, leverSquares } = this.masses;
    if (!(leverSquares > 0)) return part;
    const fitted = this.lever.map((value, at) => (value - means[at] * leverMass) / leverSquares);
    const missing = 1 - sum(fitted);
    return fitted.map((value, at) => value + part[at] * missing);
  }

  /** By position, then by each segmentation. */
  close(): Shares[] {
    const { beyond, masses, accounts } = this;
    const valueAtRisk = this.figures.var.value - this.certainLoss();
    const excess = beyond > 0 ? (this.figures.es.value - this.figures.var.value) / beyond : 0;
    const atVar = split(accounts[0].window.total, masses.windowMass, valueAtRisk);
    const inTail = accounts[0].tail.total.some(Boolean)
      ? split(accounts[0].tail.total, masses.tailMass, valueAtRisk + excess)
      : undefined;
    const tailMeans = inTail?.means ?? atVar.means.map((value, at) => value + atVar.part[at] * excess);
    const slopes = this.slopes(atVar);
    for (const [at, loss] of this.certain) atVar.means[at] = tailMeans[at] = loss;

    return accounts.map(({ fold, window, tail }) => {
      const [means, part, slope, beyondMeans, tailPart] = [
        atVar.means,
        atVar.part,
        slopes,
        tailMeans,
        (inTail ?? atVar).part,
      ].map(fold);
      const [windowError, tailError] = [window.errors(), tail.errors()];
      const varError = means.map((_, at) =>
        windowError(at, 1 / atVar.mass, [...ratioWeights(atVar, window.total[at], part[at]), slope[at]]),
      );
      const esError = means.map((mean, at) => {
        const [onMass, onCharges] = inTail ? ratioWeights(inTail, tail.total[at], tailPart[at]) : [0, 0];
        const onTail = beyondMeans[at] - mean - tailPart[at] * excess;
        const error = tailError(at, inTail ? beyond / inTail.mass : 0, [
          beyond * onMass,
          beyond * onCharges,
          onTail,
          tailPart[at],
        ]);
        return Math.hypot(error, (1 - beyond) * varError[at]);
      });
      return {
        var: means,
        varError,
        es: means.map((mean, at) => mean + beyond * (beyondMeans[at] - mean)),
        esError,
      };
    });
  }
}
