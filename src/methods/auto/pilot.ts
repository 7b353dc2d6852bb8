// What a pilot says about the targets.

import type { Distribution } from "../../estimate/distribution.js";
import { sum } from "../../math/vector.js";
import type { LossRange } from "../../model/range.js";
import type { Pilot } from "../method.js";
import { SERVES, type Target } from "./targets.js";

/** A level is aimed at where the tail is this many times its own. Across a gap, the near side is the harder one. */
export const SHORT = 1.1;
/** An atom with less than this share of the tail beyond it is aimed at too, unless it is plainly heavy enough to be the VaR. */
const ATOM = { beyond: 1 / 3, within: 10 };
/** Which names count as large depends on the target, so it may move by no more than this factor. */
const SAME_SIZE = 1.6;
/** The errors that estimators are compared at, as in the stopping rule. */
const AIMED = { loss: 0.001, probability: 0.005 };
/** The edge of a tail holds about this share of it. */
const EDGE = 0.25;

export const differ = (a: number, b: number, factor: number): boolean => a > factor * b || b > factor * a;

/** Each target, and then the end of each one's edge. At the largest possible loss nothing lies beyond, so there the atom itself is watched. */
export function watchedFor(targets: Target[], range: LossRange): number[] {
  const starts = targets.map(({ loss }) =>
    Math.min(loss + range.tolerance(loss), range.most - 2 * range.tolerance(loss)),
  );
  return [...starts, ...targets.map(({ hazard }, at) => starts[at] + (hazard > 0 ? EDGE / hazard : 0))];
}

/** Each sample's weight for one of `count` targets. Half of `tail` is by probability, and half by the excess that the ES is made of. */
export function weightsOf({ samples }: Pilot, at: number, count: number): { tail: number[]; edge: number[] } {
  const [tails, excesses] = [
    sum(samples.map(({ tail }) => tail[at])),
    sum(samples.map(({ excess }) => excess[at])),
  ];
  return {
    tail: samples.map(({ tail, excess }) => tail[at] / tails + (excess[at] / excesses || 0) || 0),
    edge: samples.map(({ tail }) => Math.max(0, tail[at] - tail[count + at])),
  };
}

/** Neighbours in a block are neighbours in its strata, so their differences show the variance that stratifying leaves. */
export function neighbourVariance(values: number[]): number {
  return sum(values.map((value, at) => (value - values[Math.max(at - 1, 0)]) ** 2)) / (2 * values.length);
}

export function scenariosNeeded({ samples }: Pilot, target: Target, at: number): number {
  const [tails, excesses] = [samples.map(({ tail }) => tail[at]), samples.map(({ excess }) => excess[at])];
  const chance = Math.max(sum(tails) / samples.length, target.isFixed ? 0 : target.chance);
  if (sum(tails) === 0) return Infinity;
  const shortfall = sum(excesses) / samples.length + chance * Math.abs(target.loss);
  const forLoss = target.isFixed ? 0 : neighbourVariance(excesses) / (AIMED.loss * shortfall) ** 2;
  return Math.max(neighbourVariance(tails) / (AIMED.probability * chance) ** 2, forLoss);
}

function aimFor(distribution: Distribution, chance: number, smallest: number): number {
  const [loss, lower] = [SHORT, ATOM.within].map((times) => distribution.lossAt(Math.min(1, times * chance)));
  return distribution.tailAt(loss) < ATOM.beyond * chance
    ? loss - Math.min(smallest, loss - lower) / 2
    : loss;
}

/** The target as a pilot saw it, and whether the particles found for the old one no longer serve. */
export function corrected(
  target: Target,
  distribution: Distribution,
  { base, smallest }: LossRange,
): { target: Target; isFar: boolean } {
  const seen = distribution.tailAt(target.loss);
  const chance = target.isFixed && seen > 0 ? seen : target.chance;
  const loss = target.isFixed ? target.loss : aimFor(distribution, chance, smallest);
  const span = distribution.lossAt(chance / 2) - distribution.lossAt(Math.min(1, 2 * chance));
  const hazard = span > 0 ? Math.log(4) / span : target.hazard;
  const [before, now] = [target.loss, loss].map((each) => Math.max(0, each - base) + smallest);
  const isFar = differ(seen, distribution.tailAt(loss), SERVES) || differ(before, now, SAME_SIZE);
  return { target: { ...target, loss, chance, hazard }, isFar };
}
