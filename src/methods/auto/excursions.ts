// With many separate markets, the tail has a mode for every handful of them that can crash together: too
// many to list. One distribution covers them all if each coordinate may go far out by itself.

import { clamp, sum } from "../../math/vector.js";
import { excursionRatio } from "../../plan/normal.js";
import type { Excursion } from "../../plan/plan.js";
import { byWeight, type Mode, overallMode, shrink, type TailPoint } from "./modes.js";

/** A unit normal has 2.3% of its mass this far out on each side. */
const FAR = { distance: 2, mass: 0.023 };
const STEPS = 8;
/** An excursion this far from its main normal is a separate way to lose. */
const SEPARATE = 2.6;
/** Together, the coordinates that were never seen far out get this much chance of going there. */
const UNSEEN_SHARE = 0.4;

interface Margin {
  mean: number;
  excursions: Excursion[];
}

/** To within a cell of a histogram, which is quicker than sorting. */
function medianOf(points: TailPoint[], coordinate: number, total: number): number {
  const [cells, low, width] = [256, -12, 24 / 256];
  const weights = new Float64Array(cells);
  for (let at = 0; at < points.length; at++) {
    const { coordinates, weight } = points[at];
    weights[clamp(Math.floor((coordinates[coordinate] - low) / width), 0, cells - 1)] += weight;
  }
  let cell = 0;
  for (let below = weights[0]; below < total / 2 && cell < cells - 1;) below += weights[++cell];
  return low + (cell + 0.5) * width;
}

/** A crash starts abruptly, so a separate excursion may be narrower than the model's own normal, down to this. */
const LEAST_SPREAD = 0.55;

/** Expectation-maximisation on one coordinate. The first normal is the main one, and keeps its unit spread. */
function refine(points: TailPoint[], coordinate: number, start: Excursion[], total: number): Excursion[] {
  let parts = start;
  const likelihoods = new Float64Array(parts.length);
  for (let step = 0; step < STEPS; step++) {
    const [weights, sums, squares] = [0, 1, 2].map(() => new Float64Array(parts.length));
    for (const { coordinates, weight } of points) {
      const value = coordinates[coordinate];
      let all = 1e-300;
      for (let at = 0; at < parts.length; at++) all += likelihoods[at] = excursionRatio(parts[at], value);
      for (let at = 0; at < parts.length; at++) {
        const own = (weight * likelihoods[at]) / all;
        weights[at] += own;
        sums[at] += own * value;
        squares[at] += own * (value - parts[at].mean) ** 2;
      }
    }
    parts = parts.map(({ mean }, at) => ({
      coordinate,
      share: (weights[at] + 1) / (total + parts.length),
      mean: weights[at] > 0 ? sums[at] / weights[at] : mean,
      // Two imagined draws at unit distance keep a few real ones from making it narrow.
      spread:
        Math.abs(mean - parts[0].mean) > SEPARATE
          ? clamp(1.15 * Math.sqrt((squares[at] + 2) / (weights[at] + 2)), LEAST_SPREAD, 1)
          : 1,
    }));
  }
  return parts;
}

function fitMargin(points: TailPoint[], coordinate: number, total: number): Margin | undefined {
  const median = medianOf(points, coordinate, total);
  const expected = FAR.mass * total;
  const seeds = [-1, 1].flatMap((side) => {
    let [weight, moment] = [0, 0];
    for (const point of points) {
      const gap = side * (point.coordinates[coordinate] - median);
      if (gap <= FAR.distance) continue;
      weight += point.weight;
      moment += point.weight * (gap - FAR.distance);
    }
    // A normal's excess beyond FAR averages 0.37. Judging by its sum also catches a few points very far out.
    const surprising = moment > 0.37 * expected + 1.3 * Math.sqrt(expected) + 0.3;
    return surprising
      ? [
          {
            coordinate,
            share: weight / total / 1.1,
            mean: median + side * (FAR.distance + moment / weight),
            spread: 1,
          },
        ]
      : [];
  });
  if (seeds.length === 0) return undefined;
  const [main, ...excursions] = refine(
    points,
    coordinate,
    [{ coordinate, share: 0.7, mean: median, spread: 1 }, ...seeds],
    total,
  );
  return { mean: shrink(main.mean, 0, 1 / total), excursions };
}

/** The coordinates that crash by themselves, in a way that no single normal could cover. */
export function crashingCoordinates(points: TailPoint[]): Excursion[] {
  const total = sum(points.map(byWeight));
  return Array.from(points[0].coordinates, (_, coordinate) => fitMargin(points, coordinate, total)).flatMap(
    (margin) => margin?.excursions.filter(({ mean }) => Math.abs(mean - margin.mean) > SEPARATE) ?? [],
  );
}

/** Independent coordinates, each fitted to its own margin. `quiet` coordinates might crash although none was seen to. */
export function broadMode(points: TailPoint[], quiet?: { coordinates: number[]; distance: number }): Mode {
  const total = sum(points.map(byWeight));
  const mode = overallMode(points);
  const excursions = mode.mean.flatMap((_, coordinate) => {
    const margin = mode.spread[coordinate] > 1 || quiet ? fitMargin(points, coordinate, total) : undefined;
    if (margin) [mode.mean[coordinate], mode.spread[coordinate]] = [margin.mean, 1];
    const seen = margin?.excursions ?? [];
    if (!quiet?.coordinates.includes(coordinate)) return seen;
    const share = UNSEEN_SHARE / quiet.coordinates.length / 2;
    const unseenSides = [-1, 1].filter((side) => !seen.some(({ mean }) => side * mean > SEPARATE));
    const added = unseenSides.map((side) => ({ coordinate, share, mean: side * quiet.distance, spread: 1 }));
    return [
      ...seen.map((excursion) => ({ ...excursion, share: excursion.share * (1 - 2 * share) })),
      ...added,
    ];
  });
  return { ...mode, excursions };
}
