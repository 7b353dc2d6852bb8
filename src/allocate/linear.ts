// Figures by position that are linear in independent groups' sums, so that each group's part in their errors is known.

import { addAttributed, type Attributed } from "../block/attribution.js";
import { type BatchMean, batchMean } from "../estimate/batches.js";
import { dot, sum } from "../math/vector.js";
import type { Folding } from "./allocation.js";

export interface Linear {
  value: Float64Array;
  /** Writes one group's residuals. They are worked out on demand, since all groups' would fill the memory. */
  residuals(group: number, into: Float64Array): Float64Array;
}

/** target += factor × values. */
function addScaled(target: Float64Array, values: Float64Array | Float32Array, factor: number): Float64Array {
  for (let at = 0; factor !== 0 && at < target.length; at++) target[at] += factor * values[at];
  return target;
}

/** What each position loses in each cell of the portfolio's loss. */
export class CellSums {
  private readonly groups: Attributed[];
  private totals?: Float64Array[];

  /** The weights in the sums were multiplied by `scale`. */
  constructor(
    private readonly cells: number,
    private readonly positions: number,
    readonly groupCount: number,
    private readonly scale = 1,
  ) {
    this.groups = Array.from({ length: groupCount }, () => ({
      scenarios: 0,
      mass: new Float64Array(cells),
      losses: new Float32Array(cells * positions),
    }));
  }

  get scenarios(): number {
    return sum(this.groups.map(({ scenarios }) => scenarios));
  }

  add(batch: number, attributed: Attributed): void {
    addAttributed(this.groups[batch % this.groupCount], attributed);
    this.totals = undefined;
  }

  /** Residuals by batch, as residuals by group. */
  regroup(value: number, residuals: number[]): BatchMean {
    return {
      value,
      residuals: this.groups.map((_, group) =>
        sum(residuals.filter((_, batch) => batch % this.groupCount === group)),
      ),
    };
  }

  /** The probability of the cells, each counted with its weight. */
  mass(weights: number[]): BatchMean {
    const { groups } = this;
    return batchMean(
      groups.map(({ mass }) => dot(weights, mass) / this.scale),
      groups.map(({ scenarios }) => scenarios),
    );
  }

  private lossesIn(group: number, cell: number): Float32Array {
    return this.groups[group].losses.subarray(cell * this.positions, (cell + 1) * this.positions);
  }

  /** E[a position's loss × the weight of the portfolio's cell]. */
  losses(weights: number[]): Linear {
    const { scenarios, scale, groups, positions } = this;
    this.totals ??= Array.from({ length: this.cells }, (_, cell) =>
      groups.reduce<Float64Array>(
        (total, _, group) => addScaled(total, this.lossesIn(group, cell), 1),
        new Float64Array(positions),
      ),
    );
    const value = new Float64Array(positions);
    weights.forEach((weight, cell) => addScaled(value, this.totals![cell], weight / scale / scenarios));
    return {
      value,
      residuals: (group, into) => {
        addScaled(into.fill(0), value, -groups[group].scenarios / scenarios);
        weights.forEach((weight, cell) =>
          addScaled(into, this.lossesIn(group, cell), weight / scale / scenarios),
        );
        return into;
      },
    };
  }
}

/** The figure plus `byPosition` times a series. */
export function moved(figure: Linear, byPosition: Float64Array, series: BatchMean): Linear {
  return {
    value: addScaled(figure.value.slice(), byPosition, series.value),
    residuals: (group, into) => addScaled(figure.residuals(group, into), byPosition, series.residuals[group]),
  };
}

export function less(figure: Linear, other: Linear): Linear {
  const scratch = new Float64Array(other.value.length);
  return {
    value: addScaled(figure.value.slice(), other.value, -1),
    residuals: (group, into) => addScaled(figure.residuals(group, into), other.residuals(group, scratch), -1),
  };
}

/** The figure made to add up to `total`. Each position takes a part of the gap, in proportion to `sizes`. */
export function addingUp(figure: Linear, sizes: Float64Array, total: BatchMean): Linear {
  const scale = 1 / (sum(sizes) || Infinity);
  return {
    value: addScaled(figure.value.slice(), sizes, scale * (total.value - sum(figure.value))),
    residuals(group, into) {
      figure.residuals(group, into);
      return addScaled(into, sizes, scale * (total.residuals[group] - sum(into)));
    },
  };
}

/** The figure with these positions held at 0. */
export function without(figure: Linear, positions: number[]): Linear {
  const cleared = (values: Float64Array): Float64Array =>
    positions.reduce((all, at) => all.fill(0, at, at + 1), values);
  return { value: cleared(figure.value), residuals: (group, into) => cleared(figure.residuals(group, into)) };
}

/** The standard errors, under each folding. */
export function errorsOf(figure: Linear, groups: number, foldings: Folding[]): Float64Array[] {
  const scratch = new Float64Array(figure.value.length);
  const squares: Float64Array[] = [];
  for (let group = 0; group < groups; group++) {
    figure.residuals(group, scratch);
    foldings.forEach((fold, which) => {
      const folded = fold(scratch);
      const total = (squares[which] ??= new Float64Array(folded.length));
      for (let at = 0; at < total.length; at++) total[at] += folded[at] * folded[at];
    });
  }
  for (const total of squares)
    for (let at = 0; at < total.length; at++) total[at] = Math.sqrt((total[at] * groups) / (groups - 1));
  return squares;
}

export const unfolded: Folding = (values) => values;

export function sizesOf(values: Float64Array): Float64Array {
  const sizes = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) sizes[at] = Math.abs(values[at]);
  return sizes;
}

/** Of two independent sources of error. */
export function together(a: Float64Array, b: Float64Array): Float64Array {
  const errors = new Float64Array(a.length);
  for (let at = 0; at < a.length; at++) errors[at] = Math.sqrt(a[at] * a[at] + b[at] * b[at]);
  return errors;
}
