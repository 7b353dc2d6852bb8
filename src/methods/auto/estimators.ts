// The estimators that `auto` chooses among. Each is unbiased on every book; they differ in variance and cost.

import { clamp, mean } from "../../math/vector.js";
import { canUnpool, hasSystematicLgd, type Model } from "../../model/model.js";
import type { LossRange } from "../../model/range.js";
import { stateChance } from "../../model/states.js";
import { FULL_TWIST, type TwistShape } from "../../plan/aim.js";
import { COST, eventsOf, loadOf } from "../../plan/cost.js";
import type { Summing } from "../../plan/plan.js";
import { greatest } from "../../sketch/sample.js";
import type { Line } from "./line.js";
import type { Target } from "./targets.js";

export interface Estimator {
  /** Along the line, or at one point. */
  onLadder: boolean;
  /** The cohorts whose largest event is summed over. */
  summed: number[];
  /** Off a ladder, its twist, if it has one. */
  twist?: TwistShape;
  /** Whether some ordinary years are twisted too, for the names that can make a bad one alone. */
  twistsOrdinary?: boolean;
}

/** The summed event does part of the work, so a twist may go only part of the way, and favour many names alike. */
const TWISTS = { full: FULL_TWIST, flat: { reach: 0.6, largest: 0.25 } };
/** Each event costs time in every outcome. */
const MOST_EVENTS = 64;
/** A name is large, or sizeable, if it can lose or gain this share of the way to the nearest target. */
const SIZE = { large: 1 / 3, sizeable: 1 / 12 };
/** A state is rare if it is less than this many times as likely as that target, or so rare that a short run seldom meets it. */
const RARE = { times: 3, chance: 0.003 };
/** Below this share of the target's chance a state may never be met. That matters if such states add this share of its loss. */
const UNSEEN = { chance: 0.01, added: 1e-4 };
/** However rare they are, a scenario has about this many summed events. More would spread the weights. */
const LEAST_EVENTS = 0.25;
/** The log of what a name's odds are multiplied by. */
const STRONGEST_LADDER_TWIST = 5;
/** Rungs may take this share of a scenario's time. Beside more than a few events, each is dear. */
const RUNGS = { share: 0.035, fewest: 16, usual: 48, most: 256, events: 1 };

function possibleStates({ steps }: Model, cohort: number): number[] {
  const chances = [];
  for (let step = steps.start[cohort]; step <= steps.start[cohort + 1]; step++)
    chances.push(stateChance(steps, cohort, step));
  return chances.filter((chance) => chance > 0);
}

/** As many of the cohorts as there is room for, in their order. */
export function summable(model: Model, cohorts: number[], room = MOST_EVENTS): number[] {
  return cohorts.filter((cohort) => {
    const events = eventsOf(model, [cohort]);
    return possibleStates(model, cohort).length > 1 && events <= room && (room -= events) >= 0;
  });
}

/** Waiting for these would give an error bar that cannot be trusted, so every estimator sums over them. */
export function rareLargeNames(
  model: Model,
  range: LossRange,
  { loss, chance }: Pick<Target, "loss" | "chance">,
): number[] {
  const large = greatest(range.swing, 4 * MOST_EVENTS, SIZE.large * Math.max(0, loss - range.base));
  return summable(
    model,
    large.filter(
      (cohort) => Math.min(...possibleStates(model, cohort)) < Math.max(RARE.times * chance, RARE.chance),
    ),
  );
}

/** Whether large names that are not summed are too rare to be met by chance, and yet add to the ES. Only a solved twist finds those. */
export function leavesUnseen(
  model: Model,
  range: LossRange,
  { loss, chance }: Pick<Target, "loss" | "chance">,
  summed: number[],
): boolean {
  const least = SIZE.large * Math.max(0, loss - range.base);
  let added = 0;
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    if (!(range.swing[cohort] > least) || summed.includes(cohort)) continue;
    const rarest = Math.min(...possibleStates(model, cohort));
    if (rarest < UNSEEN.chance * chance)
      added += (model.count[cohort] * rarest * range.swing[cohort]) / chance;
  }
  return added > UNSEEN.added * Math.abs(loss);
}

/** A ladder twists a name only up to its reference PD. Where the twist is strong, the defaults beyond that are too seldom seen. */
function strainsLadder(range: LossRange, targets: Target[], summed: number[]): boolean {
  const [largest] = greatest(range.swing, summed.length + 1, 0).filter((cohort) => !summed.includes(cohort));
  return targets.some(({ hazard }) => hazard * range.swing[largest] > STRONGEST_LADDER_TWIST);
}

export function summingOf(model: Model, cohorts: number[]): Summing | undefined {
  return cohorts.length > 0
    ? { cohorts, onTop: [], leastOdds: LEAST_EVENTS / eventsOf(model, cohorts) }
    : undefined;
}

/** Finer rungs help only where the other noise is small, which is in large books. `isExported` keeps the rows of an export few. */
export function rungsFor(model: Model, summed: number[], isExported: boolean): number {
  const { lanes, steps } = loadOf(model, true);
  const affordable =
    (RUNGS.share * (COST.lane * lanes + COST.step * steps)) /
    (COST.rung + COST.event * eventsOf(model, summed));
  const least = eventsOf(model, summed) > RUNGS.events ? RUNGS.fewest : RUNGS.usual;
  const rungs = isExported
    ? RUNGS.fewest
    : hasSystematicLgd(model)
      ? 2 * RUNGS.fewest
      : clamp(affordable, least, RUNGS.most);
  return 4 * Math.round(rungs / 4);
}

/** The likeliest to be best come first. */
export function candidates(model: Model, range: LossRange, line: Line, targets: Target[]): Estimator[] {
  const rare = rareLargeNames(model, range, targets[0]);
  const withLargest = (share: number): number[] =>
    summable(model, [
      ...new Set([
        ...rare,
        ...greatest(range.swing, MOST_EVENTS, share * Math.max(0, targets[0].loss - range.base)),
      ]),
    ]);
  const [large, sizeable] = [SIZE.large, SIZE.sizeable].map(withLargest);
  const needsTwist = targets.some((target) => leavesUnseen(model, range, target, rare));
  // A ladder needs every obligor by itself, and cannot follow a random LGD whose mean moves along the line.
  const hasLadder =
    !needsTwist &&
    line.axis &&
    canUnpool(model.count) &&
    !(hasSystematicLgd(model) && model.steps.concentration);
  // Where the factors alone take the book into its tail, a twist only costs time.
  const isGranular =
    !needsTwist && targets.every(({ particles }) => mean(particles.map(({ log }) => log)) > -0.7);
  const onLadder = (summed: number[]): Estimator[] =>
    hasLadder && !strainsLadder(range, targets, summed) ? [{ onLadder: true, summed }] : [];
  return [
    ...onLadder(rare),
    ...(isGranular && !hasLadder ? [{ onLadder: false, summed: large }] : []),
    { onLadder: false, summed: sizeable, twist: TWISTS.full, twistsOrdinary: needsTwist },
    ...(large.length > rare.length ? onLadder(large) : []),
    ...(sizeable.length > 0 && !needsTwist
      ? [{ onLadder: false, summed: withLargest(0), twist: TWISTS.flat }]
      : []),
  ];
}
