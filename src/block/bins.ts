const CELLS = 2048;

/** Finds a loss's bin. A table of even cells leaves only a few edges to search, which matters on a ladder. */
class BinFinder {
  private readonly low: number;
  private readonly scale: number;
  /** For each cell, the number of edges in lower cells. */
  private readonly before = new Int32Array(CELLS + 2);

  constructor(private readonly edges: Float64Array) {
    this.low = edges[0];
    this.scale = CELLS / (edges[edges.length - 1] - edges[0] || 1);
    for (const edge of edges) this.before[this.cellOf(edge) + 1]++;
    for (let cell = 0; cell <= CELLS; cell++) this.before[cell + 1] += this.before[cell];
  }

  private cellOf(loss: number): number {
    const place = (loss - this.low) * this.scale;
    return place > 0 ? (place < CELLS ? place | 0 : CELLS) : 0;
  }

  /** The number of edges below `loss`. */
  binOf(loss: number): number {
    const cell = this.cellOf(loss);
    let low = this.before[cell];
    let high = this.before[cell + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] < loss) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const finders = new WeakMap<Float64Array, BinFinder>();

export function binFinder(edges: Float64Array): BinFinder {
  if (!finders.has(edges)) finders.set(edges, new BinFinder(edges));
  return finders.get(edges)!;
}
