import { countBelow } from "../math/vector.js";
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

/** Losses along a ladder rise by a few bins a rung, so the search starts from the last bin. */
export function binOf(edges: Float64Array, loss: number, last: number): number {
  if (last === 0 || loss > edges[last - 1]) {
    for (let bin = last; bin < last + 6; bin++) if (bin === edges.length || loss <= edges[bin]) return bin;
  }
  return countBelow(edges, loss);
}

/** The part of a scenario that a tally counts. */
export type Outcomes = Pick<Scenario, "weight" | "first" | "end" | "losses" | "shares">;

/** A scenario's weight on losses above `loss`. */
export function weightAbove({ weight, first, end, losses, shares }: Outcomes, loss: number): number {
  let total = 0;
  for (let at = first; at < end; at++) if (losses[at] > loss) total += shares[at];
  return weight * total;
}

export function countScenario(tally: Tally, { edges, watched }: Grid, scenario: Outcomes): void {
  const { mass, moment, hits, least, most } = tally;
  const { weight, first, end, losses, shares } = scenario;
  let bin = 0;
  tally.scenarios++;
  for (let at = first; at < end;) {
    const loss = losses[at];
    let share = shares[at++];
    while (at < end && losses[at] === loss) share += shares[at++];
    if (share * weight === 0) continue;
    bin = binOf(edges, loss, bin);
    mass[bin] += share * weight;
    moment[bin] += share * weight * loss;
    hits[bin]++;
    if (loss < least[bin]) least[bin] = loss;
    if (loss > most[bin]) most[bin] = loss;
  }
  for (let which = 0; which < watched.length; which++) {
    const beyond = weightAbove(scenario, watched[which]);
    tally.tailSum[which] += beyond;
    tally.tailSquares[which] += beyond * beyond;
    if (beyond > tally.tailHeaviest[which]) tally.tailHeaviest[which] = beyond;
  }
}

export function tallyBlock(sampler: Sampler, grid: Grid, block: Block): Tally {
  const tally = emptyTally(grid);
  sampler.run(block, (scenario) => countScenario(tally, grid, scenario));
  return tally;
}
