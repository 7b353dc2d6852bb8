// A mean over a band of losses stands in for the mean at one loss. This chooses the band, and says what that costs.

import { standardError } from "../estimate/batches.js";
import { countBelow, dot, sum } from "../math/vector.js";
import type { Folding } from "./allocation.js";
import { type Band, holds, type LevelCells } from "./cells.js";
import { errorsOf, less, type Linear, sizesOf } from "./linear.js";
import type { LevelSums } from "./shares.js";

/** The narrowest band is taken whose errors add up to this many times those that the ES shares aim at. */
const LOOSER = 2;
/** A run whose ES shares are much better than that widens the band, down to this many times their errors, while no smoothing shows. */
const WIDENED = 8;
/** How large the gap between two windows must be, in variances. The rows move together, so it is as noisy as one figure. */
const DIFFERENT = { likely: 4, plain: 9 };
/** Within this many errors of a cell's edge, the worst years may start on its other side. */
const NEAR_EDGE = 4;
/** Neighbouring atoms are made of other names, so an atom is left only if its errors add up to more than this share. */
const ON_ATOM = 0.15;
/** Thin cells differ mostly by their noise. Taking that out is dear, so it is done only beyond this share of the other errors. */
const MATTERS = 0.25;

/** Values and errors under each folding. */
interface Spread {
  values: Float64Array[];
  errors: Float64Array[];
}

interface Window extends Spread {
  band: Band;
  shares: Linear;
}

const cellBand = (edges: Float64Array, cell: number): Band => [edges[cell], edges[cell + 1] ?? Infinity];

/** The VaR's own cell, and then ever wider bands around it. */
export function bandsAround(edges: Float64Array, { bands }: LevelCells, atRisk: number): Band[] {
  const own = cellBand(edges, Math.max(0, countBelow(edges, atRisk) - 1));
  const all = [own, ...bands.map(([low, high]): Band => [Math.min(low, own[0]), Math.max(high, own[1])])];
  return [...new Map(all.map((band) => [band.join(), band])).values()];
}

/** What of a gap its noise does not explain. `doubt` is in variances. */
const unexplained = ({ values, errors }: Spread, which: number, at: number, doubt: number): number =>
  Math.sqrt(Math.max(0, values[which][at] ** 2 - doubt * errors[which][at] ** 2));

/** Whether, over all positions, a gap is larger than noise would make it. */
const shows = ({ values, errors }: Spread, doubt: number): boolean =>
  dot(values[0], values[0]) > doubt * dot(errors[0], errors[0]);

/** A window is off by at least its gap to a narrower one, and by about half that to a wider one. */
function withSmoothing(window: Window, evidence: number, narrower?: Spread, wider?: Spread): Window {
  const doubt = narrower && shows(narrower, evidence) ? 0 : 4;
  const errors = window.errors.map((own, which) =>
    own.map((error, at) => {
      const fromNarrower = narrower ? unexplained(narrower, which, at, doubt) : 0;
      const smoothing = Math.max(fromNarrower, wider ? unexplained(wider, which, at, 1) / 2 : 0);
      return Math.sqrt(error * error + smoothing * smoothing);
    }),
  );
  return { ...window, errors };
}

/** The VaR shares, with errors that count the smoothing. Nothing where no outcome came near the VaR. */
export function chooseWindow(
  level: LevelSums,
  cells: LevelCells,
  foldings: Folding[],
  precision: number,
  esErrors: number,
): Window | undefined {
  const { value, se } = level.figures.var;
  const spreadOf = (shares: Linear): Spread => ({
    values: foldings.map((fold) => fold(shares.value)),
    errors: errorsOf(shares, level.sums.groupCount, foldings),
  });
  const windows = bandsAround(level.edges, cells, value).flatMap((band): Window[] => {
    const shares = level.varShares(band);
    return shares ? [{ band, shares, ...spreadOf(shares) }] : [];
  });
  const gaps: Spread[] = [];
  const gapAfter = (at: number): Spread | undefined =>
    windows[at] &&
    windows[at + 1] &&
    (gaps[at] ??= spreadOf(less(windows[at].shares, windows[at + 1].shares)));
  const isAtom = ({ band }: Window): boolean =>
    cells.atoms.some((atom) => holds(atom, value) && band[0] >= atom[0] && band[1] <= atom[1]);
  const smoothed = (at: number, evidence = DIFFERENT.likely): Window =>
    isAtom(windows[at]) && se === 0
      ? windows[at]
      : withSmoothing(windows[at], evidence, gapAfter(at - 1), gapAfter(at));
  const precise = windows.findIndex(
    (window) =>
      sum(window.errors[0]) <=
      (isAtom(window) ? ON_ATOM : LOOSER * precision) * sum(sizesOf(window.values[0])),
  );
  const mayWiden = (at: number): boolean =>
    !isAtom(windows[at]) &&
    sum(windows[at].errors[0]) > WIDENED * esErrors &&
    !shows(gapAfter(at)!, DIFFERENT.plain);
  let chosen = precise;
  // The widest band is left out: it is there to show the smoothing of the one before.
  while (chosen >= 0 && chosen + 2 < windows.length && mayWiden(chosen)) chosen++;
  const best =
    precise >= 0
      ? smoothed(chosen, chosen > precise ? DIFFERENT.plain : DIFFERENT.likely)
      : windows.map((_, at) => smoothed(at)).sort((a, b) => sum(a.errors[0]) - sum(b.errors[0]))[0];
  return best && isAtom(best) ? { ...best, band: [value, value] } : best;
}

/**
 * The worst years start inside a cell, whose outcomes are taken to be all alike, and they may in truth start in the
 * next. Under each folding, how far that may move an ES share, judging by how the cell differs from its neighbours.
 */
export function boundaryErrors(
  level: LevelSums,
  cells: LevelCells,
  foldings: Folding[],
  otherErrors: number,
): Float64Array[] {
  const { weights, boundary, mass } = level.tailWeights();
  const chance = 1 - level.figures.level;
  const band = cellBand(level.edges, boundary);
  const isAtom = cells.atoms.some(([low, high]) => band[0] >= low && band[1] <= high);
  const uneven = isAtom ? 0 : weights[boundary] * (1 - weights[boundary]) * mass;
  const error = standardError(level.sums.mass(weights).residuals);
  const meansIn = (cell: number): Linear | undefined => level.varShares(cellBand(level.edges, cell));
  const own = meansIn(boundary) ?? level.losses([]);
  const sides = [-1, 1].map((side) => {
    let means;
    for (let cell = boundary + side; !means && cell >= 0 && cell < weights.length; cell += side)
      means = meansIn(cell);
    const room = mass * (side < 0 ? 1 - weights[boundary] : weights[boundary]);
    const misplaced = (uneven + Math.max(0, error - room / NEAR_EDGE)) / chance;
    const gaps = less(means ?? own, own);
    const matters = misplaced * sum(sizesOf(gaps.value)) > MATTERS * otherErrors;
    const noise = matters ? errorsOf(gaps, level.sums.groupCount, foldings) : undefined;
    return foldings.map((fold, which) =>
      fold(gaps.value).map(
        (gap, at) => misplaced * Math.sqrt(Math.max(0, gap ** 2 - 2 * (noise?.[which][at] ?? 0) ** 2)),
      ),
    );
  });
  return sides[0].map((below, which) => below.map((error, at) => Math.max(error, sides[1][which][at])));
}
