// Where each factor stands in the worst years of each level.

import type { Cells } from "../block/drivers.js";
import type { Grid } from "../block/tally.js";
import { clamp, sum } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import type { Driver, Estimate } from "../result.js";
import { type BatchMean, estimateOf, exactly, plus, standardError, times } from "./batches.js";
import type { Distribution } from "./distribution.js";

/** Cells start where the tail is these multiples of the level's. The factors change little within one. */
const MULTIPLES = [2.5, 1.5, 1.2, 1.07, 1, 0.93, 0.8, 0.6, 0.35];
/** Outcomes used for each scenario and level, in the tail itself. More would cost time and add little. */
const PICKS = 1.5;
/** As a share of the worst years. Beyond it, the cells are placed again. */
const MOST_MISPLACED = 0.06;

export class DriverSums {
  readonly cells: Cells;
  private readonly batches: Float64Array[] = [];

  constructor(
    guide: Distribution,
    grid: Grid,
    private readonly range: LossRange,
    private readonly levels: number[],
  ) {
    const below = (chance: number): number => {
      const least = guide.total.least[guide.binOf(guide.lossAt(chance))];
      return least - range.tolerance(least) - Number.MIN_VALUE;
    };
    const starts = levels.map((level) => below(Math.min(1, MULTIPLES[0] * (1 - level))));
    const inner = levels.flatMap((level) => [
      below(1 - level),
      ...MULTIPLES.map((multiple) => guide.lossAt(Math.min(1, multiple * (1 - level)))).map(
        (loss) => loss + range.tolerance(loss),
      ),
    ]);
    const interest = new Float64Array(grid.edges.length + 1).map((_, bin) => {
      const wanted = levels.filter((_, at) => (grid.edges[bin] ?? Infinity) > starts[at]);
      const beyond = wanted.length > 0 ? guide.tailAt(grid.edges[bin - 1] ?? -Infinity) : Infinity;
      return PICKS / Math.max(beyond, 1 - Math.max(...wanted));
    });
    this.cells = { edges: Float64Array.from(new Set([...starts, ...inner])).sort(), interest };
  }

  add(batch: number, sums: Float64Array): void {
    const total = (this.batches[batch] ??= new Float64Array(sums.length));
    for (let at = 0; at < sums.length; at++) total[at] += sums[at];
  }

  /** The share of each cell that lies in the worst years. */
  private partsOf(distribution: Distribution, level: number): number[] {
    const tails = [...this.cells.edges].map((edge) => distribution.tailAt(edge));
    return tails.map(
      (tail, cell) =>
        clamp((1 - level - (tails[cell + 1] ?? 0)) / (tail - (tails[cell + 1] ?? 0)), 0, 1) || 0,
    );
  }

  /** The cell in which a level's worst years start, and how much of them a wrong split of it could misplace. */
  private boundaryOf(distribution: Distribution, level: number): { cell: number; misplaced: number } {
    const { edges } = this.cells;
    const parts = this.partsOf(distribution, level);
    const cell = Math.max(
      0,
      parts.findIndex((part) => part > 0),
    );
    const [low, high] = [edges[cell], edges[cell + 1] ?? Infinity];
    const { least, most } = distribution.total;
    const bins = distribution.filled.filter((bin) => most[bin] > low && least[bin] <= high);
    const isAtom =
      bins.length > 0 && most[bins[bins.length - 1]] - least[bins[0]] <= 4 * this.range.tolerance(high);
    const mass = distribution.tailAt(low) - distribution.tailAt(high);
    return { cell, misplaced: isAtom ? 0 : (parts[cell] * (1 - parts[cell]) * mass) / (1 - level) };
  }

  /** Whether every level's tail still starts in a narrow cell. */
  fits(distribution: Distribution): boolean {
    const first = distribution.tailAt(this.cells.edges[0]);
    return this.levels.every(
      (level) =>
        first >= Math.min(1 - level, 0.5) && this.boundaryOf(distribution, level).misplaced <= MOST_MISPLACED,
    );
  }

  driversAt(distribution: Distribution, level: number, factors: string[]): Driver[] {
    const { batches } = this;
    const parts = this.partsOf(distribution, level);
    const width = 1 + 2 * factors.length;
    const column = (at: number): BatchMean =>
      distribution.meanOf(
        batches.map((sums) => parts.reduce((total, part, cell) => total + part * sums[cell * width + at], 0)),
      );
    const within = (cell: number, at: number): number =>
      sum(batches.map((sums) => sums[cell * width + at])) / sum(batches.map((sums) => sums[cell * width]));
    const mass = column(0);
    const { cell, misplaced } = this.boundaryOf(distribution, level);
    // Where a run overstates the tail, it takes in too little of the cell in which the worst years start.
    const bin = distribution.binOf(distribution.lossAt(1 - level));
    const [above, from] = [bin, Math.max(0, bin - 1)].map((each) => distribution.tailByBatch(each));
    const part = clamp((1 - level - above.value) / (from.value - above.value), 0, 1) || 0;
    const tail = plus(times(above, 1 - part), from, part);
    const meanOf = (at: number): Estimate => {
      const total = column(at);
      const value = total.value / mass.value || 0;
      // The boundary cell's two parts differ about as the cell does from its neighbours.
      const gaps = [within(cell - 1, at), within(cell + 1, at), value].map((other) =>
        Math.abs(other - within(cell, at)),
      );
      const split = misplaced * Math.max(...gaps.map((gap, which) => (which < 2 ? gap : gap / 4) || 0));
      const { residuals } = plus(plus(total, mass, -value), tail, value - within(cell, at) || 0);
      const se = Math.hypot(standardError(residuals) / mass.value || 0, split);
      // A factor that a stress has fixed differs from batch to batch by rounding alone.
      return se < 1e-12 ? exactly(Number(value.toPrecision(12))) : estimateOf(value, se, batches.length);
    };
    return factors.map((factor, at) => {
      const { value, se, low, high } = meanOf(1 + factors.length + at);
      return {
        factor,
        mean: meanOf(1 + at),
        inWorstPercent: { value, se, low: Math.max(low, 0), high: Math.min(high, 1) },
      };
    });
  }
}
