// What a scenario costs, in rough nanoseconds. Plans are chosen and runs are cut by this and never by a clock,
// so that a result does not depend on the machine.

import { hasSystematicLgd, type Model, SMALL_POOL } from "../model/model.js";
import { pointLength } from "../model/law.js";
import { type Plan, twistsOf } from "./plan.js";

export const COST = {
  scenario: 400,
  coordinate: 40,
  lane: 2.5,
  step: 1.5,
  twistedState: 9,
  beta: 20,
  pool: 200,
  rung: 15,
  event: 35,
};

interface Load {
  lanes: number;
  steps: number;
  /** The steps of pools that are drawn whole. */
  pooledSteps: number;
}

function findLoad({ cohorts, count, steps: { start } }: Model, unpools: boolean): Load {
  const load = { lanes: 0, steps: 0, pooledSteps: 0 };
  for (let cohort = 0; cohort < cohorts; cohort++) {
    const lanes = unpools || count[cohort] <= SMALL_POOL ? count[cohort] : 1;
    load.lanes += lanes;
    load.steps += lanes * (start[cohort + 1] - start[cohort]);
    if (lanes < count[cohort]) load.pooledSteps += start[cohort + 1] - start[cohort];
  }
  return load;
}

const loads = new WeakMap<Model, Load[]>();

export function loadOf(model: Model, unpools: boolean): Load {
  if (!loads.has(model)) loads.set(model, []);
  return (loads.get(model)![Number(unpools)] ??= findLoad(model, unpools));
}

export function eventsOf({ count, steps: { start } }: Model, cohorts: number[] = []): number {
  return cohorts.reduce((events, cohort) => events + count[cohort] * (start[cohort + 1] - start[cohort]), 0);
}

export function scenarioCost(model: Model, plan: Plan): number {
  const { ladder, summing, components } = plan;
  const { lanes, steps, pooledSteps } = loadOf(model, ladder !== undefined);
  const perPoint = COST.rung + COST.event * eventsOf(model, summing?.cohorts);
  const betas = model.steps.concentration
    ? COST.beta * (ladder ? Math.min(lanes, 512 + lanes / 10) / 2 : lanes / 3)
    : 0;
  const shared =
    COST.scenario +
    COST.coordinate * pointLength(model.law) * (1 + components.length / 8) +
    (model.pricing?.flowRow.length ?? 0) / 2 +
    COST.lane * lanes +
    COST.step * steps * (hasSystematicLgd(model) ? 3 : model.pricing ? 2 : 1) +
    betas;
  if (ladder) return shared + ladder.rungs * perPoint;
  const twists = twistsOf(plan).twists.length;
  return shared + perPoint + COST.pool * pooledSteps + COST.twistedState * (lanes + steps) * twists;
}
