// Attributing an outcome costs a good part of drawing a scenario, so only some are used. This says which.

import type { AttributionRequest } from "../block/attribution.js";
import type { Grid } from "../block/tally.js";
import type { Distribution } from "../estimate/distribution.js";
import { countBelow, dot, sum } from "../math/vector.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import type { LevelCells } from "./cells.js";

/** Outcomes attributed for each scenario and level, on average. */
const OUTCOMES = 3;
/** The outcomes near the VaR get this many times the attention of the whole tail. */
const FOR_WINDOW = 0.6;
/** A summed name needs outcomes below the cells only where a random amount changes the order of its states. */
const SUMMED = 1e-4;
const SIZE_STEPS = 40;

/** Gives the share of obligors, half by number and half by size, whose own state can move the loss by `gap`. */
export function shareThatReach(
  { count, pricing }: Model,
  { swing }: LossRange,
  summed: number[],
): (gap: number) => number {
  const [obligors, size] = [sum(count), dot(swing, count) || 1];
  const largest = swing.reduce((a, b) => Math.max(a, b), 0);
  const steps = Array.from({ length: SIZE_STEPS + 1 }, (_, at) => largest * 0.8 ** (SIZE_STEPS - at));
  const shares = new Float64Array(steps.length + 1);
  const add = (cohort: number, factor: number): void =>
    void (shares[countBelow(steps, swing[cohort])] +=
      (factor * count[cohort] * (1 / obligors + swing[cohort] / size)) / 2);
  for (let cohort = 0; cohort < swing.length; cohort++) add(cohort, 1);
  for (const cohort of summed) add(cohort, SUMMED - 1);
  for (let at = steps.length - 1; at >= 0; at--) shares[at] += shares[at + 1];
  // A rate move changes what an obligor can lose, so with one no outcome may be ruled out.
  return (gap) => Math.max(shares[countBelow(steps, gap)], pricing ? 1e-4 : 0);
}

/** By bin of the grid, for one level. `tails` holds the probability from each bin on. */
function interestAt(
  guide: Distribution,
  { edges }: Grid,
  tails: number[],
  level: number,
  { bands, atoms }: LevelCells,
  reaching: (gap: number) => number,
  typical: number,
): number[] {
  const chance = 1 - level;
  const [low, high] = bands[bands.length - 2];
  const lowest = Math.min(...[...bands, ...atoms].map(([edge]) => edge));
  const window = Math.max(guide.tailAt(low) - guide.tailAt(high), chance / 100);
  const interest = tails.slice(0, -1).map((beyond, bin) => {
    const [from, to] = [edges[bin - 1] ?? -Infinity, edges[bin] ?? Infinity];
    // A rare and huge loss may be the only tail outcome in which some obligor defaults, so it is taken more often.
    if (from > high) return Math.max(1, Math.sqrt(chance / (beyond || chance)) / 2) / chance;
    const rarity = 1 / Math.max(beyond, chance);
    const gap = Math.max(0, low - to);
    const atom = atoms.find(([below, above]) => to > below && from < above);
    const ofAtom = atom ? atoms.length * (guide.tailAt(atom[0]) - guide.tailAt(atom[1])) : 0;
    if (gap === 0) return rarity + FOR_WINDOW / Math.min(window, ofAtom || window);
    const nearness = rarity * chance * Math.sqrt(Math.min(1, (high - low + typical) / 2 / gap));
    const floor = to > lowest ? 0.25 : 0;
    return (
      Math.max(floor, Math.sqrt(reaching(gap)), 1e-2 * Math.sign(reaching(lowest - to))) *
      (rarity + (FOR_WINDOW * nearness) / window)
    );
  });
  const expected = sum(interest.map((value, bin) => value * Math.max(0, tails[bin] - tails[bin + 1])));
  return interest.map((value) => (value * OUTCOMES) / expected);
}

export function interestOf(
  guide: Distribution,
  grid: Grid,
  levels: { level: number; cells: LevelCells }[],
  reaching: (gap: number) => number,
  range: LossRange,
): Pick<AttributionRequest, "interest" | "reach" | "tailInterest"> {
  const tails = [1, ...Array.from(grid.edges, (edge) => guide.tailAt(edge)), 0];
  const each = levels.map(({ level, cells }) =>
    interestAt(guide, grid, tails, level, cells, reaching, range.typical),
  );
  const starts = levels.map(({ cells: { bands } }) => bands[bands.length - 2][0]);
  const reachOf = (loss: number): number =>
    Math.max(0, ...starts.filter((start) => start > loss).map((start) => Math.sqrt(reaching(start - loss))));
  return {
    interest: Float64Array.from(each[0], (_, bin) => Math.max(...each.map((interest) => interest[bin]))),
    reach: Float64Array.from(each[0], (_, bin) => reachOf(grid.edges[bin] ?? Infinity)),
    tailInterest: OUTCOMES / 3 / (1 - Math.max(...levels.map(({ level }) => level))),
  };
}
