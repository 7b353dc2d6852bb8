// The events of the summed names: every state that one of them can be in, but for its best.

import { mix } from "../math/random.js";
import type { Model } from "../model/model.js";
import { amountsAt, stateChance, usualLoss } from "../model/states.js";
import type { Lanes } from "./lanes.js";

interface Events {
  name: number[];
  event: number[];
  /** Each event's random stream. The sign bit keeps them apart from the lanes'. */
  keys: number[];
}

/** The events of the cohorts `onTop` come last, whatever their size. */
export function listEvents(model: Model, lanes: Lanes, onTop: number[]): Events {
  const { steps } = model;
  const summed = lanes.strips.slice(lanes.drawnStrips);
  const amounts = summed.length > 0 ? amountsAt(model) : steps.size;
  const name: number[] = [];
  const events: { name: number; state: number; key: number; excess: number; rank: number }[] = [];
  summed.forEach((strip, offset) => {
    for (let column = 0; column < strip.width; column++) {
      const cohort = lanes.cohort[strip.lane + column];
      if (cohort < 0) continue;
      const states = [];
      for (let row = strip.rows, excess = -usualLoss(steps, amounts, cohort); row >= 0; row--) {
        if (row < strip.rows) excess += amounts[steps.start[cohort] + row];
        if (!(stateChance(steps, cohort, steps.start[cohort] + row) > 0)) continue;
        const key = mix(mix(lanes.key[strip.lane + column]) + row) | (1 << 31);
        const state = strip.state + row * strip.width + column;
        states.push({ name: name.length / 3, state, key, excess, rank: Number(onTop.includes(cohort)) });
      }
      const [best, ...others] = states.sort((a, b) => a.excess - b.excess);
      name.push(lanes.drawnStrips + offset, column, best.state);
      events.push(...others);
    }
  });
  events.sort((a, b) => a.rank - b.rank || a.excess - b.excess);
  return {
    name,
    event: events.flatMap((each) => [each.name, each.state]),
    keys: events.map(({ key }) => key),
  };
}
