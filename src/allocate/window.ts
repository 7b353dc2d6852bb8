// Which losses count as "at the VaR", and which outcomes are worth charging.

import type { Charging } from "../block/charges.js";
import type { Job } from "../block/runner.js";
import type { Distribution } from "../estimate/distribution.js";
import { isAtom } from "../estimate/figures.js";
import type { Zones } from "../kernel/kernel.js";
import { clamp, countBelow, sum } from "../math/vector.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import { isPlain } from "../plan/plain.js";
import type { LevelResult } from "../result.js";

/** At 200,000 scenarios the window reaches this far: a share of the VaR, or of its distance to the ES if less. */
const REACH = { ofVar: 0.02, ofExcess: 0.2 };
const FEWEST_HITS = 100;
/** An atom is the whole window if it has this share of the usual window's mass or of the tail, or this many outcomes. */
const WELL_FILLED = { ofWindow: 0.15, ofTail: 0.03, hits: 5000 };
/** Outcomes charged for each scenario, on average. They are set so that charging costs about as much as drawing. */
const CHARGES = { onLadder: 1.2, plain: 0.2, other: 0.5 };

const LEAST_FOR_TAIL = 0.08;

function within(
  { total, filled }: Distribution,
  centre: number,
  reach: number,
  values: Float64Array,
): number {
  return sum(
    filled.map((bin) =>
      total.most[bin] >= centre - reach && total.least[bin] <= centre + reach ? values[bin] : 0,
    ),
  );
}

export function chooseZones(
  distribution: Distribution,
  range: LossRange,
  { level, var: valueAtRisk, es }: LevelResult,
): Zones {
  const { total } = distribution;
  const centre = valueAtRisk.value;
  const tolerance = Math.max(range.tolerance(centre), Number.MIN_VALUE);
  const excess = es.value - centre;
  // The bias grows with the square of the width and the variance falls with it, which gives the fifth root.
  const narrowing = clamp((total.scenarios / 200_000) ** -0.2, 0.25, 1.5);
  const ofVar = range.least < 0 ? Infinity : REACH.ofVar * centre;
  let reach = Math.max(narrowing * Math.min(ofVar, REACH.ofExcess * excess), tolerance);

  const bin = distribution.binOf(centre);
  const enoughMass = Math.min(
    WELL_FILLED.ofWindow * within(distribution, centre, reach, total.mass),
    WELL_FILLED.ofTail * (1 - level) * total.scenarios,
  );
  const heavy = total.mass[bin] >= enoughMass && total.hits[bin] >= 10;
  if (isAtom(distribution, range, centre) && (heavy || total.hits[bin] >= WELL_FILLED.hits))
    reach = tolerance;
  else {
    const wanted = Math.min(FEWEST_HITS, sum(total.hits) / 4);
    for (let step = 0; step < 200 && within(distribution, centre, reach, total.hits) < wanted; step++)
      reach *= 1.25;
  }
  const doubt = Math.max(centre - valueAtRisk.low, valueAtRisk.high - centre) + tolerance;
  return { centre, windowReach: reach, leverReach: Math.max(reach, doubt), tailStart: centre + tolerance };
}

/** The share of obligors, half by number and half by size, whose own fate can move the loss by `gap`. */
function shareThatReach({ count }: Model, { swing }: LossRange): (gap: number) => number {
  const [obligors, size] = [sum(count), sum(swing.map((value, cohort) => value * count[cohort])) || 1];
  const largest = swing.reduce((a, b) => Math.max(a, b), 0);
  const steps = Array.from({ length: 41 }, (_, at) => largest * 0.8 ** (40 - at));
  const shares = new Float64Array(steps.length + 1);
  swing.forEach(
    (value, cohort) =>
      (shares[countBelow(steps, value)] += (count[cohort] * (1 / obligors + value / size)) / 2),
  );
  for (let at = steps.length - 1; at >= 0; at--) shares[at] += shares[at + 1];
  return (gap) => shares[countBelow(steps, gap)];
}

export function chooseCharging(
  distribution: Distribution,
  { model, plan }: Job,
  range: LossRange,
  zones: Zones,
  level: number,
): Charging {
  const { total, grid } = distribution;
  const { centre, windowReach, leverReach } = zones;
  const tail = Math.max(distribution.tailAbove(zones.tailStart).value, (1 - level) / 100);
  const window = Math.min(
    1,
    Math.max(within(distribution, centre, windowReach, total.mass) / total.scenarios, tail / 1000),
  );
  const reaching = shareThatReach(model, range);
  const interest = total.mass.map((mass, bin) => {
    const [low, high] = [grid.edges[bin - 1] ?? -Infinity, grid.edges[bin] ?? Infinity];
    const beyond = distribution.tailOfBin(bin) + mass / total.scenarios;
    // A rare and huge loss may be the only tail outcome in which some obligor defaults, so it is taken more often.
    if (low > centre + leverReach) return Math.max(1, Math.sqrt(tail / (beyond || tail)) / 2) / tail;
    // A rate move changes what an obligor can lose, so with one no outcome may be ruled out.
    const gap = Math.max(0, centre - leverReach - high);
    const reach = Math.sqrt(Math.max(reaching(gap), model.pricing ? 1e-4 : 0));
    const rarity = 1 / Math.max(beyond, tail);
    const forWindow =
      gap === 0
        ? 1 / window
        : (Math.min(1, rarity * (1 - level)) / window) *
          Math.sqrt(Math.min(1, (leverReach + range.typical) / gap));
    return reach * (rarity + 2 * forWindow);
  });
  const expectedFrom = (first: number): number =>
    sum(interest.map((value, bin) => (bin < first ? 0 : (value * total.mass[bin]) / total.scenarios)));
  // A thin window beside a doubtful VaR would take all the charges.
  const firstOfTail = countBelow(grid.edges, centre + leverReach) + 1;
  const boost = Math.max(1, (LEAST_FOR_TAIL * expectedFrom(0)) / (expectedFrom(firstOfTail) || Infinity));
  for (let bin = firstOfTail; bin < interest.length; bin++) interest[bin] *= boost;
  const expected = expectedFrom(0);
  const scale = CHARGES[plan.ladder ? "onLadder" : isPlain(model, plan) ? "plain" : "other"] / expected;
  return { zones, edges: grid.edges, interest: interest.map((value) => value * scale) };
}
