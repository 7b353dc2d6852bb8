// Conditional allocation: the twin of assembly/allocate.ts, which explains it.

import type { Zones, ZoneSums } from "../kernel.js";

import { findOwnRatios } from "./own-ratio.js";
import { OWN_SLOT, type Scenario } from "./scenario.js";

/** `lgdsDrawn` says that every obligor already has a loss in default, as on a ladder. */
export function chargeOutcome(
  scenario: Scenario,
  zones: Zones,
  sums: ZoneSums,
  loss: number,
  weight: number,
  theta: number,
  lgdsDrawn: boolean,
): void {
  const { model, members, stateLoss, chance, lossIfDefault, randomLgd, valuation, severity } = scenario;
  const { states, positions } = model;
  const losingStates = model.pricing ? states : 1;

  const ratios = new Float64Array(states).fill(1);
  for (let cohort = 0, first = 0; cohort < model.cohorts; cohort++, first += states) {
    const ownDefault = randomLgd ? lossIfDefault[cohort] : stateLoss[first];
    const isLone = model.count[cohort] === 1;
    const keepsItsLgd = lgdsDrawn || (isLone && members[first] === 1);
    const triedDefault = randomLgd && !keepsItsLgd ? scenario.drawDefault(cohort, OWN_SLOT, 0) : ownDefault;
    const judged = isLone ? triedDefault : stateLoss[first];

    for (let state = 0; state < losingStates; state++) {
      const tried = state === 0 ? triedDefault : stateLoss[first + state];
      if (theta > 0) findOwnRatios(scenario, cohort, state, judged, theta, ratios);
      let inWindow = 0;
      let inTail = 0;
      let lever = 0;
      for (let from = 0; from < states; from++) {
        const obligors = members[first + from] && members[first + from] * ratios[from];
        const gap = loss - zones.centre + (tried - (from === 0 ? ownDefault : stateLoss[first + from]));
        if (Math.abs(gap) <= zones.windowReach) inWindow += obligors;
        if (Math.abs(gap) <= zones.leverReach) lever += obligors * gap;
        if (gap > zones.tailStart - zones.centre) inTail += obligors;
      }
      for (let position = positions.start[cohort]; position < positions.start[cohort + 1]; position++) {
        const amount =
          weight * chance[first + state] * valuation.positionLoss(position, state, severity[position]);
        sums.window[position] += amount * inWindow;
        sums.tail[position] += amount * inTail;
        sums.lever[position] += amount * lever;
      }
    }
  }
}
