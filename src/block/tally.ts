import { binFinder } from "./bins.js";
import type { Block, Sampler, Scenario } from "./sampler.js";

/** Where losses are counted. Bin b holds those above `edges[b − 1]` and up to `edges[b]`; the outer bins are open. */
export interface Grid {
  edges: Float64Array;
  /** The losses beyond which each scenario's weight is watched, for the diagnostics. */
  watched: number[];
}

/** Sums over some scenarios, by bin. Its size does not depend on their number. */
export interface Tally {
  scenarios: number;
  /** Of the weights, and of the weights times the losses. */
  mass: Float64Array;
  moment: Float64Array;
  /** The outcomes seen, and the extremes among them. These tell an atom from a smooth stretch. */
  hits: Float64Array;
  least: Float64Array;
  most: Float64Array;
  /** For each watched loss, over the scenarios' weights beyond it. */
  tailSum: Float64Array;
  tailSquares: Float64Array;
  tailHeaviest: Float64Array;
}

export function emptyTally({ edges, watched }: Grid): Tally {
  const byBin = (value: number): Float64Array => new Float64Array(edges.length + 1).fill(value);
  const [tailSum, tailSquares, tailHeaviest] = [0, 1, 2].map(() => new Float64Array(watched.length));
  return {
    scenarios: 0,
    mass: byBin(0),
    moment: byBin(0),
    hits: byBin(0),
    least: byBin(Infinity),
    most: byBin(-Infinity),
    tailSum,
    tailSquares,
    tailHeaviest,
  };
}

export function addTally(total: Tally, part: Tally): void {
  total.scenarios += part.scenarios;
  for (let bin = 0; bin < total.mass.length; bin++) {
    if (part.hits[bin] === 0) continue;
    total.mass[bin] += part.mass[bin];
    total.moment[bin] += part.moment[bin];
    total.hits[bin] += part.hits[bin];
    total.least[bin] = Math.min(total.least[bin], part.least[bin]);
    total.most[bin] = Math.max(total.most[bin], part.most[bin]);
  }
  part.tailSum.forEach((value, at) => {
    total.tailSum[at] += value;
    total.tailSquares[at] += part.tailSquares[at];
    total.tailHeaviest[at] = Math.max(total.tailHeaviest[at], part.tailHeaviest[at]);
  });
}

/** The part of a scenario that a tally counts. */
export type Outcomes = Pick<Scenario, "weight" | "first" | "end" | "losses" | "shares">;

/** A scenario's weight on losses above `loss`. */
export function weightAbove({ weight, first, end, losses, shares }: Outcomes, loss: number): number {
  let total = 0;
  for (let at = first; at < end; at++) if (losses[at] > loss) total += shares[at];
  return weight * total;
}

/** Returns a function that adds one scenario to the tally. */
export function counterFor(tally: Tally, { edges, watched }: Grid): (scenario: Outcomes) => void {
  const { mass, moment, hits, least, most, tailSum, tailSquares, tailHeaviest } = tally;
  const bins = binFinder(edges);
  return (scenario) => {
    const { weight, first, end, losses, shares } = scenario;
    tally.scenarios++;
    for (let at = first, share = 0; at < end; at++) {
      const loss = losses[at];
      share += shares[at];
      if (at + 1 < end && losses[at + 1] === loss) continue;
      const amount = share * weight;
      share = 0;
      if (amount === 0) continue;
      const bin = bins.binOf(loss);
      mass[bin] += amount;
      moment[bin] += amount * loss;
      hits[bin]++;
      if (loss < least[bin]) least[bin] = loss;
      if (loss > most[bin]) most[bin] = loss;
    }
    for (let which = 0; which < watched.length; which++) {
      const beyond = weightAbove(scenario, watched[which]);
      tailSum[which] += beyond;
      tailSquares[which] += beyond * beyond;
      if (beyond > tailHeaviest[which]) tailHeaviest[which] = beyond;
    }
  };
}

export function tallyBlock(sampler: Sampler, grid: Grid, block: Block): Tally {
  const tally = emptyTally(grid);
  sampler.run(block, counterFor(tally, grid));
  return tally;
}
