// Where the bins go. They are finest around each VaR, so that binning adds nothing that matters to its error.

import type { Grid } from "../block/tally.js";
import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import type { Distribution } from "./distribution.js";
import { isAtom, valueAtRisk } from "./level.js";
import { lossesToPass, marksOf, type Wishes } from "./wishes.js";

const BINS_PER_ERROR = 3;
/** As a share of the tail beyond the bin. */
const HEAVY = 0.15;
/** Few runs to the default precision have more scenarios than this. */
const USUAL_RUN = 50_000;

function evenly(low: number, high: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => low + ((high - low) * step) / steps);
}

/** Each edge stands just above its loss, so that rounding cannot split an atom that lies on it. */
function edgesAt(losses: number[], range: LossRange): Float64Array {
  return Float64Array.from(new Set(losses.map((loss) => loss + range.tolerance(loss)))).sort();
}

/** Before anything is known: steps of a few per cent, over every size that a loss or gain can have. */
export function wideGrid(range: LossRange, marks: number[], watched: number[] = []): Grid {
  const high = 4 * range.total || 1;
  const low = Math.min(range.smallest / 100, high / 1e4);
  const sizes = evenly(Math.log(low), Math.log(high), 700).map(Math.exp);
  const gains = range.least < 0 ? sizes.filter((_, at) => at % 3 === 0).map((size) => -size) : [];
  const losses = sizes.map((size) => Math.max(range.least, 0) + size);
  return {
    edges: edgesAt([...gains, 0, Math.max(range.least, 0), ...losses, ...marks], range),
    watched,
    mean: range.mean,
  };
}

/** The error that the run will reach, judging by the rough VaR's. */
function expectedError(
  rough: Distribution,
  value: number,
  se: number,
  { scenarios, precision }: Wishes,
): number {
  if (precision !== undefined) return precision * Math.abs(value);
  return se * Math.sqrt(rough.total.scenarios / (scenarios ?? USUAL_RUN));
}

/** Bins wider than the error would have the whole run counted again, so they are made a few times narrower. */
function finestSteps(reach: number, error: number): number {
  return error > 0 ? clamp(Math.ceil((2 * reach * BINS_PER_ERROR) / error), 240, 4000) : 240;
}

/** From a rough distribution: bins for the curve, finer ones for any method's VaR, and the finest for a good one's. */
export function fittedGrid(rough: Distribution, range: LossRange, wishes: Wishes): Grid {
  const { levels } = wishes;
  const marks = marksOf(wishes);
  const tails = [...levels.map((level) => 1 - level), ...marks.map((loss) => rough.tailAt(loss))];
  const end = Math.min(...tails.filter((tail) => tail > 0), 0.03) / 100;
  const [first, last] = [rough.lossAt(0.9995), rough.lossAt(end)];
  const curve = [
    ...evenly(0, Math.log(end), 70).map((log) => rough.lossAt(Math.exp(log))),
    ...evenly(first, last, 70),
    // A pilot aims at the tail and sees few gains. In one wide bin, the rest would be drawn as a plateau.
    ...evenly(first - (last - first) / 2, first, 35).filter((loss) => loss > range.least),
  ];
  // A heavy bin often starts with an atom, where the curve must drop straight down.
  const { mass, least, scenarios } = rough.total;
  const atoms = rough.filled
    .filter((bin) => rough.tailOfBin(bin) >= end && mass[bin] > HEAVY * scenarios * rough.tailOfBin(bin))
    .flatMap((bin) => [least[bin], least[bin] - 2 * range.tolerance(least[bin])]);
  // Beyond the curve, a few wide bins keep a rare and huge loss apart from the ordinary tail.
  const start = Math.max(rough.lossAt(end), range.smallest);
  const far =
    start < range.total ? evenly(Math.log(start), Math.log(range.total), 12).slice(1, -1).map(Math.exp) : [];
  const watched: number[] = [];
  const around = levels.flatMap((level) => {
    const { value, se } = valueAtRisk(rough, range, level);
    const [low, high] = [rough.lossAt(4 * (1 - level)), rough.lossAt((1 - level) / 6)];
    const reach = Math.max(
      6 * se,
      (high - low) / 100,
      isAtom(rough, range, value) ? 0 : 0.002 * Math.abs(value),
    );
    // At the largest possible loss nothing lies beyond, so there the atom itself is watched.
    watched.push(value + (value + range.tolerance(value) >= range.most ? -2 : 1) * range.tolerance(value));
    return [
      value,
      value - 2 * range.tolerance(value),
      ...evenly(low, high, 160),
      ...evenly(value - reach, value + reach, finestSteps(reach, expectedError(rough, value, se, wishes))),
    ];
  });
  watched.push(...lossesToPass(wishes).map((loss) => loss + range.tolerance(loss)));
  return {
    edges: edgesAt([0, ...curve, ...atoms, ...far, ...around, ...marks], range),
    watched,
    mean: range.mean,
  };
}

/** Another book's grid, for a book much like it. A tranche in shares has its points at other losses there. */
export function borrowedGrid(grid: Grid, range: LossRange, wishes: Wishes): Grid {
  return {
    edges: Float64Array.from(new Set([...grid.edges, ...edgesAt(marksOf(wishes), range)])).sort(),
    watched: [
      ...grid.watched.slice(0, wishes.levels.length),
      ...lossesToPass(wishes).map((loss) => loss + range.tolerance(loss)),
    ],
    mean: range.mean,
  };
}

/** A finer grid if some VaR lies in a bin that is wide beside its error; otherwise nothing. */
export function finerGrid(distribution: Distribution, range: LossRange, levels: number[]): Grid | undefined {
  const { total, grid } = distribution;
  const added = levels.flatMap((level) => {
    const bin = distribution.binOf(distribution.lossAt(1 - level));
    const width = total.most[bin] - total.least[bin];
    if (isAtom(distribution, range, total.most[bin])) return [];
    const { value, se, low, high } = valueAtRisk(distribution, range, level);
    if (width <= Math.max(se, range.tolerance(value))) return [];
    const [from, to] = [total.least[distribution.binOf(low)], total.most[distribution.binOf(high)]];
    return [
      total.least[bin],
      total.most[bin] - 2 * range.tolerance(value),
      ...evenly(from - width, to + width, 400),
    ];
  });
  if (added.length === 0) return undefined;
  return { ...grid, edges: Float64Array.from(new Set([...grid.edges, ...edgesAt(added, range)])).sort() };
}
