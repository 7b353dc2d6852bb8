import { dot, sum } from "../math/vector.js";

/**
 * Many sums, each fed batch by batch, with what is needed for the variance of any one of them combined
 * with a few shared series. No batch is kept, so memory does not grow with their number.
 */
export class BatchSums {
  readonly total: Float64Array;
  private readonly squares: Float64Array;
  /** With the batches' shares, then with each series. */
  private readonly products: Float64Array[];
  private readonly columns: number[][];

  constructor(size: number, series: number) {
    this.total = new Float64Array(size);
    this.squares = new Float64Array(size);
    this.products = Array.from({ length: series + 1 }, () => new Float64Array(size));
    this.columns = this.products.map(() => []);
  }

  /** `share` is the batch's part of all scenarios. */
  add(values: Float64Array, share: number, series: number[]): void {
    const { total, squares } = this;
    for (let at = 0; at < values.length; at++) {
      total[at] += values[at];
      squares[at] += values[at] * values[at];
    }
    [share, ...series].forEach((factor, which) => {
      const products = this.products[which];
      for (let at = 0; at < values.length; at++) products[at] += factor * values[at];
      this.columns[which].push(factor);
    });
  }

  /** Gives the standard error of `own` × sum number `at`, plus the series' totals times `weights`. */
  errors(): (at: number, own: number, weights: number[]) => number {
    const [shares, ...series] = this.columns;
    const totals = series.map(sum);
    const residuals = series.map((column, which) =>
      column.map((value, batch) => value - shares[batch] * totals[which]),
    );
    const covariance = residuals.map((a) => residuals.map((b) => dot(a, b)));
    const withShares = residuals.map((column) => dot(column, shares));
    const shareSquares = dot(shares, shares);
    return (at, own, weights) => {
      const total = this.total[at];
      const byShare = this.products[0][at];
      let variance = own * own * (this.squares[at] - 2 * total * byShare + total * total * shareSquares);
      for (let which = 0; which < weights.length; which++) {
        const together = this.products[which + 1][at] - totals[which] * byShare - total * withShares[which];
        variance += weights[which] * (2 * own * together + dot(covariance[which], weights));
      }
      return Math.sqrt((Math.max(0, variance) * shares.length) / (shares.length - 1));
    };
  }
}
