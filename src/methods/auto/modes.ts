// Fits a mixture of normals to weighted points from the tail. Each normal is one way to lose.

import { clamp, direction, dot, filled, sum } from "../../math/vector.js";
import { Frame } from "../../math/frame.js";
import { Normal } from "../../plan/normal.js";
import type { Excursion } from "../../plan/plan.js";

/** A point from the tail. Weights count in independent draws, so their sum says how much is known. */
export interface TailPoint {
  coordinates: Float64Array;
  weight: number;
}

export interface Mode {
  share: number;
  mean: number[];
  spread: number[];
  excursions?: Excursion[];
}

const MOST_MODES = 12;

interface Moments {
  weight: number;
  mean: number[];
  variance: number[];
}

export function momentsOf(points: TailPoint[], weightOf: (point: TailPoint, at: number) => number): Moments {
  const length = points[0].coordinates.length;
  const [mean, variance] = [filled(length, 0), filled(length, 0)];
  let total = 0;
  points.forEach((point, at) => {
    const weight = weightOf(point, at);
    if (weight < 1e-9) return;
    total += weight;
    for (let axis = 0; axis < length; axis++) {
      const gap = point.coordinates[axis] - mean[axis];
      mean[axis] += (gap * weight) / total;
      variance[axis] += weight * gap * (point.coordinates[axis] - mean[axis]);
    }
  });
  return { weight: total, mean, variance: variance.map((value) => value / (total || 1)) };
}

export const byWeight = (point: TailPoint): number => point.weight;

/** Pulls an estimate to `prior` unless it stands out from its own noise. In many dimensions the noise would add up. */
export function shrink(estimate: number, prior: number, noiseVariance: number): number {
  const gap = estimate - prior;
  return prior + gap * Math.max(0, 1 - noiseVariance / (gap * gap || 1));
}

/** The direction of greatest second moment about `centre`, by power iteration. */
function mainAxis(points: TailPoint[], centre: number[]): { axis: number[]; moment: number } {
  const total = sum(points.map(byWeight));
  let axis = direction(centre.map((_, at) => Math.cos(at * at)));
  let moment = 0;
  for (let step = 0; step < (centre.length > 1 ? 12 : 1); step++) {
    const next = filled(centre.length, 0);
    const offset = dot(axis, centre);
    for (const { coordinates, weight } of points) {
      const pull = (weight * (dot(axis, coordinates) - offset)) / total;
      for (let at = 0; at < next.length; at++) next[at] += pull * (coordinates[at] - centre[at]);
    }
    moment = dot(next, axis);
    // Taking off most of the unit variance that every direction has makes the iteration much quicker.
    axis = direction(next.map((value, at) => value - 0.6 * Math.min(1, moment) * axis[at]));
  }
  return { axis, moment };
}

/** Halves groups that are wider along some direction than a unit normal's sample could be. */
function splitWideGroups(points: TailPoint[]): TailPoint[][] {
  const done: TailPoint[][] = [];
  const open = [points];
  for (let group; (group = open.shift());) {
    const { weight, mean } = momentsOf(group, byWeight);
    const { axis, moment } = mainAxis(group, mean);
    const wide = moment > 1.15 * (1 + Math.sqrt(mean.length / weight)) ** 2;
    const cut = dot(axis, mean);
    const halves = [
      group.filter((each) => dot(axis, each.coordinates) > cut),
      group.filter((each) => dot(axis, each.coordinates) <= cut),
    ];
    if (wide && done.length + open.length + 2 <= MOST_MODES && halves.every((half) => half.length > 0))
      open.push(...halves);
    else done.push(group);
  }
  return done;
}

/** A first guess: one unit normal for each separate group. */
export function seedModes(points: TailPoint[]): Mode[] {
  const total = sum(points.map(byWeight));
  return splitWideGroups(points).map((group) => {
    const { weight, mean } = momentsOf(group, byWeight);
    return { share: weight / total, mean, spread: mean.map(() => 1) };
  });
}

/** For each mode, the share of each point that belongs to it. */
export function memberships(modes: Mode[], points: TailPoint[]): Float64Array[] {
  const shares = modes.map(() => new Float64Array(points.length));
  if (modes.length === 1) return [shares[0].fill(1)];
  const normals = modes.map((mode) => new Normal(mode, new Frame(), -1));
  const logs = new Float64Array(modes.length);
  points.forEach(({ coordinates }, at) => {
    let largest = -Infinity;
    for (let which = 0; which < modes.length; which++) {
      largest = Math.max(
        largest,
        (logs[which] = Math.log(modes[which].share) + normals[which].logRatio(coordinates)),
      );
    }
    let total = 0;
    for (let which = 0; which < modes.length; which++) total += logs[which] = Math.exp(logs[which] - largest);
    for (let which = 0; which < modes.length; which++) shares[which][at] = logs[which] / total;
  });
  return shares;
}

/** One normal over all the points. It is never narrower than the model's own, and errs on the wide side. */
export function overallMode(points: TailPoint[]): Mode {
  const { weight, mean, variance } = momentsOf(points, byWeight);
  return {
    share: 1,
    mean: mean.map((value, axis) => shrink(value, 0, variance[axis] / weight)),
    spread: variance.map((value) => Math.sqrt(1 + 1.3 * Math.max(0, shrink(value, 1, 2 / weight) - 1))),
  };
}

/** Steps of expectation-maximisation. A mode is never dropped, since a pilot may merely have missed it. */
export function refineModes(start: Mode[], points: TailPoint[], steps: number): Mode[] {
  const overall = overallMode(points);
  const total = sum(points.map(byWeight));
  // Among this many coordinates, noise alone seldom reaches this squared score.
  const outstanding = 1 + 2 * Math.log(overall.mean.length);
  let modes = start;
  for (let step = 0; step < (start.length > 1 ? steps : 1); step++) {
    modes = memberships(modes, points).map((shares, which) => {
      const { weight, mean, variance } = momentsOf(points, (point, at) => point.weight * shares[at]);
      const share = (weight + 1) / (total + modes.length);
      if (weight < 2) return { ...modes[which], share };
      return {
        share,
        mean: mean.map((value, axis) =>
          (value - overall.mean[axis]) ** 2 * weight > outstanding ? value : overall.mean[axis],
        ),
        spread: variance.map((value) => Math.sqrt(clamp(shrink(value, 1, (2 * outstanding) / weight), 1, 3))),
      };
    });
  }
  return modes;
}
