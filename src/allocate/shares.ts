// From sums by cell to contributions that add up, with their errors. docs/contributions.md has the formulas.

import { type BatchMean, standardError, times } from "../estimate/batches.js";
import type { Distribution } from "../estimate/distribution.js";
import type { Level } from "../estimate/level.js";
import { sum } from "../math/vector.js";
import type { Band } from "./cells.js";
import {
  addingUp,
  type CellSums,
  errorsOf,
  type Linear,
  moved,
  sizesOf,
  unfolded,
  without,
} from "./linear.js";

/** By position, the losses that are the same in every year. They are their own contributions. */
export type Certain = Map<number, number>;

/** One level's view of the sums. Its figures leave the certain losses out. */
export class LevelSums {
  private readonly atRisk: BatchMean;
  readonly shortfall: BatchMean;

  constructor(
    readonly sums: CellSums,
    readonly edges: Float64Array,
    readonly figures: Level,
    distribution: Distribution,
    private readonly certain: Certain,
  ) {
    const fixed = sum([...certain.values()]);
    const { residuals } = distribution.tailByBatch(Math.max(0, distribution.binOf(figures.var.value) - 1));
    this.atRisk = times(sums.regroup(0, residuals), figures.var.se / (standardError(residuals) || Infinity));
    this.atRisk.value = figures.var.value - fixed;
    this.shortfall = sums.regroup(figures.es.value - fixed, figures.esResiduals);
  }

  /** 1 for each cell of the band. */
  weightsOf([low, high]: Band): number[] {
    return Array.from(this.edges, (edge) => Number(edge >= low && edge < high));
  }

  losses(weights: number[]): Linear {
    return without(this.sums.losses(weights), [...this.certain.keys()]);
  }

  /** Each position's mean loss while the portfolio's is in the band; nothing if it never was. */
  meansIn(band: Band): Linear | undefined {
    const weights = this.weightsOf(band);
    const mass = this.sums.mass(weights);
    if (!(mass.value > 0)) return undefined;
    const means = this.losses(weights.map((weight) => weight / mass.value));
    return moved(means, means.value, { value: 0, residuals: times(mass, -1 / mass.value).residuals });
  }

  /** The means in a band, made to add up to the VaR. */
  varShares(band: Band): Linear | undefined {
    const means = this.meansIn(band);
    const sizes = means && sizesOf(means.value);
    return sizes && (sum(sizes) > 0 || this.atRisk.value === 0)
      ? addingUp(means, sizes, this.atRisk)
      : undefined;
  }

  /** The weight of each cell in the worst years, by these sums' own masses, and the cell in which they start. */
  tailWeights(): { weights: number[]; boundary: number; mass: number } {
    const weights = Array.from(this.edges, () => 0);
    let [left, boundary, mass] = [1 - this.figures.level, weights.length, 0];
    while (boundary > 0 && left > 0) {
      boundary--;
      mass = this.sums.mass(weights.map((_, cell) => Number(cell === boundary))).value;
      weights[boundary] = Math.min(1, left / mass);
      left -= mass;
    }
    return { weights, boundary, mass };
  }

  /**
   * Each position's mean loss in the worst years, before and after it is made to add up to the ES. `atVar` is
   * what it loses in the years that more or less tail would take in. The least sure positions take most of the gap.
   */
  esShares(atVar: Float64Array): { raw: Linear; shares: Linear } {
    const chance = 1 - this.figures.level;
    const weights = this.tailWeights().weights.map((weight) => weight / chance);
    const lacking = times(this.sums.mass(weights), -1);
    const raw = moved(this.losses(weights), atVar, { ...lacking, value: 1 + lacking.value });
    const [errors] = errorsOf(raw, this.sums.groupCount, [unfolded]);
    for (let at = 0; at < errors.length; at++) errors[at] += 1e-7 * Math.abs(raw.value[at]);
    return { raw, shares: addingUp(raw, errors, this.shortfall) };
  }
}
