// The default method. docs/methods.md tells how it works.

import { clamp, dot, filled, sum } from "../../math/vector.js";
import { pointLength } from "../../model/model.js";
import { LadderTwist } from "../../plan/ladder-twist.js";
import type { Component, LadderPlan, Plan } from "../../plan/plan.js";
import { type Pilot, type Planning, type Survey, thetaCap } from "../method.js";
import { Aim } from "./aim.js";
import { findAnchors } from "./anchors.js";
import { chooseLine, type Line, luckOf } from "./line.js";

/** Drawn from the model itself. No weight of a point can then exceed the inverse of this share. */
const GUARD_SHARE = 0.05;
/** Off a ladder, the guard alone describes the body of the distribution. */
const POINT_GUARD_SHARE = 0.1;
const PLAIN_SHARE = 0.1;

const MOST_PILOTS = 8;
/** Pilots go on until they have seen this many effective scenarios in every tail. */
const ENOUGH = 120;

function assemble(
  { model, range }: Planning,
  line: Line,
  aims: Aim[],
  reference: LadderPlan["reference"],
  forPilot: boolean,
): Plan {
  const guard = line.rungs ? GUARD_SHARE : POINT_GUARD_SHARE;
  const aimed = aims.flatMap((aim, which) => {
    const twist = { kind: "solved", target: aim.loss, cap: thetaCap(range) } as const;
    const twisting: Partial<Component> = line.rungs
      ? { ladderTwist: which }
      : luckOf(aim.anchor) > 1
        ? { twist }
        : {};
    return aim.components(forPilot).map((component) => ({
      ...component,
      ...twisting,
      share: (component.share * (1 - guard)) / aims.length,
    }));
  });
  return {
    components: [{ share: guard, mean: filled(pointLength(model), 0), axis: line.axis }, ...aimed],
    latin: true,
    plainShare: PLAIN_SHARE,
    ladder: line.rungs && { ...line.rungs, axis: line.axis, reference, thetas: aims.map((aim) => aim.theta) },
  };
}

/** Has one aim learn from a pilot. Returns each scenario's weight in its tail, in draws. */
function learn(aim: Aim, { scenarios, distribution }: Pilot, { range }: Planning): number[] {
  if (!aim.anchor.exact) aim.loss = distribution.lossAt(aim.anchor.probability);
  // Where the pilot fell short of the target, it learns from the farthest that it reached.
  const loss = Math.min(aim.loss, distribution.lossWithHitsAbove(20));
  const tail = distribution.probabilityAbove(loss).value;
  const weights = aim.learn(scenarios, loss, [
    distribution.lossAt(tail * 1.15) - range.tolerance(loss),
    distribution.lossAt(tail * 0.85),
  ]);
  if (loss >= aim.loss || aim.loss >= range.most - range.tolerance(aim.loss)) aim.seen += sum(weights);
  return weights;
}

/** Sets the twists' reference at the middle aim, and each θ a little short of reaching its target from there. */
function startTwists(
  { model, range }: Planning,
  aims: Aim[],
): { reference: LadderPlan["reference"]; twist: LadderTwist } {
  const reference = aims[aims.length >> 1].reference();
  const twist = new LadderTwist(model, reference);
  const theta = 0.8 * twist.thetaFor(aims[aims.length >> 1].loss, thetaCap(range));
  for (const aim of aims) aim.theta = theta;
  return { reference, twist };
}

export async function survey(planning: Planning): Promise<Survey> {
  const { model, range } = planning;
  const anchors = await findAnchors(planning);
  const line = chooseLine(model, anchors);
  const aims = anchors.map((anchor) => new Aim(anchor, line));
  const size = clamp(40 * pointLength(model), 384, 1024) * Math.ceil(aims.length / 2);
  let twisting = line.rungs && startTwists(planning, aims);

  for (let round = 1; ; round++) {
    const pilot = await planning.pilot(assemble(planning, line, aims, twisting?.reference ?? [], true), size);
    const referenceLosses = pilot.scenarios.map((scenario) => scenario.referenceLoss);
    for (const aim of aims) {
      const weights = learn(aim, pilot, planning);
      // The cross-entropy choice: the twisted mean of the reference loss is its mean in the tail.
      if (twisting && round > 1 && sum(weights) > 0)
        aim.theta = twisting.twist.thetaFor(dot(weights, referenceLosses) / sum(weights), thetaCap(range));
    }
    // The sketch is poor at large single names, so the first pilot corrects its reference.
    if (twisting && round === 1) twisting = startTwists(planning, aims);
    if (round === MOST_PILOTS || (round > 1 && aims.every((aim) => aim.seen >= ENOUGH))) {
      return {
        plan: assemble(planning, line, aims, twisting?.reference ?? [], false),
        distribution: pilot.distribution,
      };
    }
  }
}
