// Carries a base's plan over to a case, so that the two differ by the case's change and by nothing else.

import { filled } from "../math/vector.js";
import { pointNames } from "../model/law.js";
import { canUnpool, hasSystematicLgd, type Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import { eventsOf } from "../plan/cost.js";
import type { Plan, Summing } from "../plan/plan.js";
import { rareLargeNames, summable, summingOf } from "./auto/estimators.js";

/** More added names than this are a book of their own, and are drawn like any other. */
const MOST_ADDED = 8;
/** A name on top leaves the events below it to be drawn. Beside summed names, that is worth it only from this share of the VaR. */
const WORTH_THE_TOP = 0.05;

interface Modelled {
  model: Model;
  range: LossRange;
}

/** The base's summed names, and on top of them the new ones and any that the case has made large and rare. */
function carrySumming(
  plan: Plan,
  base: Modelled,
  { model, range }: Modelled,
  target: { loss: number; chance: number },
): Summing | undefined {
  const inBase = new Map(Array.from(base.model.streams!, (stream, cohort) => [stream, cohort]));
  const before = (cohort: number): number | undefined => inBase.get(model.streams![cohort]);
  const all = [...model.count.keys()];
  const kept = summable(
    model,
    all.filter((cohort) => plan.summing?.cohorts.includes(before(cohort)!)),
    2 * eventsOf(base.model, plan.summing?.cohorts),
  );
  const added = all.filter((cohort) => before(cohort) === undefined);
  const least = kept.length > 0 ? WORTH_THE_TOP * (target.loss - range.base) : 0;
  const hasChanged = (cohort: number): boolean => {
    const old = before(cohort);
    const riskOf = ({ steps }: Model, at: number): number => steps.chance[steps.start[at]];
    return (
      old === undefined ||
      base.range.swing[old] !== range.swing[cohort] ||
      riskOf(base.model, old) !== riskOf(model, cohort)
    );
  };
  const wanted = [
    ...rareLargeNames(model, range, target).filter(hasChanged),
    ...(added.length <= MOST_ADDED ? added.filter((cohort) => range.swing[cohort] >= least) : []),
  ];
  const onTop = summable(
    model,
    [...new Set(wanted)].filter((cohort) => !kept.includes(cohort)),
  );
  const summing = summingOf(model, [...kept, ...onTop]);
  return summing && { ...summing, onTop, leastOdds: plan.summing?.leastOdds ?? summing.leastOdds };
}

/** Nothing where the case's points or draws are of another kind. `target` is the base's nearest, if names may be summed. */
export function carryPlan(
  plan: Plan,
  base: Modelled,
  changed: Modelled,
  target?: { loss: number; chance: number },
): Plan | undefined {
  const { model } = changed;
  const [from, to] = [base.model.law, model.law].map(pointNames);
  const places = from.map((name) => to.indexOf(name));
  const hasLadder = canUnpool(model.count) && !(hasSystematicLgd(model) && model.steps.concentration);
  const sameShock = base.model.law.shock?.df === model.law.shock?.df;
  if (
    places.includes(-1) ||
    !sameShock ||
    model.law.hasRate !== base.model.law.hasRate ||
    (plan.ladder && !hasLadder)
  )
    return undefined;
  const move = (vector: number[], otherwise = 0): number[] => {
    const moved = filled(to.length, otherwise);
    vector.forEach((value, at) => (moved[places[at]] = value));
    return moved;
  };
  return {
    ...plan,
    components: plan.components.map(({ mean, axis, spread, excursions, twist, ...rest }) => ({
      ...rest,
      mean: move(mean),
      axis: axis && move(axis),
      spread: spread && move(spread, 1),
      excursions: excursions?.map((each) => ({ ...each, coordinate: places[each.coordinate] })),
      twist: twist?.kind === "linear" ? { ...twist, slope: move(twist.slope) } : twist,
    })),
    stratified: plan.stratified?.map((coordinate) => places[coordinate]),
    ladder: plan.ladder && {
      ...plan.ladder,
      axis: move(plan.ladder.axis),
      references: plan.ladder.references.map((point) => move(point)),
    },
    summing: target && carrySumming(plan, base, changed, target),
  };
}
