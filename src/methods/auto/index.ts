// The default method. docs/methods.md tells how it works.

import type { Distribution } from "../../estimate/distribution.js";
import { dot, filled, sum } from "../../math/vector.js";
import { pointLength } from "../../model/model.js";
import { LadderTwist } from "../../plan/ladder-twist.js";
import type { Component, LadderPlan, Plan } from "../../plan/plan.js";
import { type Planning, type Survey, thetaCap } from "../method.js";
import { Aim } from "./aim.js";
import { findAnchors } from "./anchors.js";
import { chooseLine, type Line, luckOf } from "./line.js";

/** Drawn from the model itself. No weight of a point can then exceed the inverse of this share. */
const GUARD_SHARE = 0.05;
/** Off a ladder, the guard alone describes the body of the distribution. */
const POINT_GUARD_SHARE = 0.1;
const PLAIN_SHARE = 0.1;
const PILOT_SIZE = 512;
const MOST_PILOTS = 8;
/** A pilot with fewer effective scenarios than this in a tail is followed by another. */
const ENOUGH = 60;

function assemble(
  { model, range }: Planning,
  line: Line,
  aims: Aim[],
  reference: LadderPlan["reference"],
): Plan {
  const guard = line.rungs ? GUARD_SHARE : POINT_GUARD_SHARE;
  const aimed = aims.flatMap((aim, which) => {
    const twist = { kind: "solved", target: aim.loss, cap: thetaCap(range) } as const;
    const twisting: Partial<Component> = line.rungs
      ? { ladderTwist: which }
      : luckOf(aim.anchor) > 1
        ? { twist }
        : {};
    return aim
      .components()
      .map((component) => ({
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

/** The loss to learn from: the aim's own, or the farthest that this pilot has seen enough of. */
function lossInReach(seen: Distribution, aim: Aim): number {
  return Math.min(aim.loss, seen.lossWithHitsAbove(20));
}

export async function survey(planning: Planning): Promise<Survey> {
  const { model, range } = planning;
  const anchors = await findAnchors(planning);
  const line = chooseLine(model, anchors);
  const aims = anchors.map((anchor) => new Aim(anchor, line));
  const reference = aims[aims.length >> 1].reference();
  const twist = line.rungs && new LadderTwist(model, reference);
  // Somewhat less than the twist that would reach the target from the reference is a cautious start.
  for (const aim of aims)
    aim.theta =
      twist && luckOf(aim.anchor) > 0
        ? twist.thetaFor(aim.loss, thetaCap(range)) * (aims.length > 1 ? 0.5 : 0.8)
        : 0;

  for (let round = 1; ; round++) {
    const { scenarios, distribution } = await planning.pilot(
      assemble(planning, line, aims, reference),
      PILOT_SIZE * Math.ceil(aims.length / 2),
    );
    const effective = aims.map((aim) => {
      if (!aim.anchor.exact) aim.loss = distribution.lossAt(aim.anchor.probability);
      const loss = lossInReach(distribution, aim);
      const tail = distribution.probabilityAbove(loss).value;
      const weights = aim.learn(scenarios, loss, [
        distribution.lossAt(tail * 1.15) - range.tolerance(loss),
        distribution.lossAt(tail * 0.85),
      ]);
      const draws = sum(weights);
      if (twist && draws > 0)
        aim.theta = twist.thetaFor(
          dot(
            weights,
            scenarios.map((each) => each.referenceLoss),
          ) / draws,
          thetaCap(range),
        );
      return loss < aim.loss && aim.loss < range.most - range.tolerance(aim.loss) ? 0 : draws;
    });
    const settled = effective.every((draws) => draws >= ENOUGH) && round >= 2;
    if (settled || round === MOST_PILOTS)
      return { plan: assemble(planning, line, aims, reference), distribution };
  }
}
