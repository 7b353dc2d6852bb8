// The default method. docs/methods.md tells how it works.

import { clamp, dot, filled, sum } from "../../math/vector.js";
import { hasRandomLgd, pointLength } from "../../model/model.js";
import type { LossRange } from "../../model/range.js";
import { LadderTwist } from "../../plan/ladder-twist.js";
import type { Component, Plan, Reference } from "../../plan/plan.js";
import { type Pilot, type Planning, type Survey, thetaCap } from "../method.js";
import { Aim } from "./aim.js";
import { findAnchors } from "./anchors.js";
import { chooseLine, type Line, luckOf } from "./line.js";

/** Drawn from the model itself. No weight of a point can then exceed the inverse of this share. */
const GUARD_SHARE = 0.05;
/** Off a ladder, the guard alone describes the body of the distribution. */
const POINT_GUARD_SHARE = 0.1;
const PLAIN_SHARE = 0.1;
const SCOUT = { share: 0.1, spread: 2 };

const MOST_PILOTS = 8;
/** Pilots go on until they have seen this many effective scenarios in every tail. */
const ENOUGH = 120;

const middleOf = (aims: Aim[]): Aim => aims[aims.length >> 1];

/** Just enough to pass the farthest target that was asked for. A VaR of 0 needs no scenarios, so it counts only where it is alone. */
function largestLossFor({ model, range, settings }: Planning, aims: Aim[]): number | undefined {
  if (hasRandomLgd(model)) return undefined;
  const losses = [
    ...settings.thresholds.filter((loss) => loss >= 0 && loss < range.most),
    ...aims.filter(({ anchor, loss }) => !anchor.isBlow && loss > 0).map(({ loss }) => loss),
  ];
  const enough = Math.max(0, ...losses) + range.smallest;
  const applies = model.pricing ? losses.length > 0 : range.least === 0;
  return applies && range.swing.some((size) => size > enough) ? enough : undefined;
}

/** Half a default past the aim, since it is the losses above it that count. */
function targetOf({ loss }: Aim, { typical, smallest, most }: LossRange, largest?: number): number {
  // Where single names dwarf the aim, half of one would overshoot it by far.
  const step = largest === undefined ? typical : Math.min(typical, largest, Math.max(loss, 0) + smallest);
  return Math.min(loss + step / 2, (loss + most) / 2);
}

/**
 * The sketch is least sure where the obligors' own luck decides. So some twisted scenarios roam both ways
 * along the line, where a pilot can find a way to lose that the sketch missed.
 */
function withScout(components: Component[], { axis, frame }: Line): Component[] {
  const spread = axis.map((_, at) => (at === frame.pivot ? SCOUT.spread : 1));
  return [
    ...components.map((component) => ({ ...component, share: component.share * (1 - SCOUT.share) })),
    { share: SCOUT.share, mean: filled(axis.length, 0), axis, spread },
  ];
}

function assemble(
  planning: Planning,
  line: Line,
  aims: Aim[],
  reference: Reference | undefined,
  forPilot: boolean,
): Plan {
  const { model, range } = planning;
  const largestLoss = largestLossFor(planning, aims);
  const guard = line.rungs ? GUARD_SHARE : POINT_GUARD_SHARE;
  const aimed = aims.flatMap((aim, which) => {
    const twist = {
      kind: "solved",
      target: targetOf(aim, range, largestLoss),
      cap: thetaCap(range, largestLoss),
    } as const;
    const twisting: Partial<Component> = line.rungs
      ? { ladderTwist: which }
      : luckOf(aim.anchor) > 0.5 || aim.loss < range.typical
        ? { twist }
        : {};
    const components = aim.components(forPilot);
    return (twisting.twist ? withScout(components, line) : components).map((component) => ({
      ...component,
      ...twisting,
      share: (component.share * (1 - guard)) / aims.length,
    }));
  });
  return {
    components: [{ share: guard, mean: filled(pointLength(model), 0), axis: line.axis }, ...aimed],
    latin: true,
    largestLoss,
    plainShare: PLAIN_SHARE,
    ladder: line.rungs &&
      reference && {
        ...line.rungs,
        axis: line.axis,
        reference,
        twists: aims.map(({ theta, loss }) => ({ theta, target: loss })),
      },
  };
}

/** Has one aim learn from a pilot. Returns each scenario's weight in its tail, in draws. */
function learn(aim: Aim, { scenarios, distribution }: Pilot, { range }: Planning): number[] {
  if (!aim.anchor.exact) aim.loss = distribution.lossAt(aim.anchor.probability);
  // Where the pilot fell short of the target, it learns from the farthest that it reached.
  const loss = Math.min(aim.loss, distribution.lossWithHitsAbove(20) ?? aim.loss);
  const tail = distribution.probabilityAbove(loss).value;
  const weights = aim.learn(scenarios, loss, [
    Math.min(loss, distribution.lossAt(tail * 1.15)),
    distribution.lossAt(tail * 0.85),
  ]);
  if (loss >= aim.loss || aim.loss >= range.most - range.tolerance(aim.loss)) aim.seen += sum(weights);
  return weights;
}

function depthOf(points: Reference, { axis }: Line): number {
  return sum(points.map(({ share, point }) => share * dot(axis, point)));
}

/** Every θ starts as the one that takes the reference to the middle aim's target. */
function startTwists(
  planning: Planning,
  aims: Aim[],
  reference: Reference,
): { reference: Reference; twist: LadderTwist } {
  const { model, range } = planning;
  const largestLoss = largestLossFor(planning, aims);
  const twist = new LadderTwist(model, reference, largestLoss);
  const theta = twist.thetaFor(targetOf(middleOf(aims), range, largestLoss), thetaCap(range));
  for (const aim of aims) aim.theta = theta;
  return { reference, twist };
}

export async function survey(planning: Planning): Promise<Survey> {
  const { model, range } = planning;
  const anchors = await findAnchors(planning);
  const line = chooseLine(model, anchors);
  const aims = anchors.map((anchor) => new Aim(anchor, line));
  const size = clamp(40 * pointLength(model), 384, 1024) * Math.ceil(aims.length / 2);
  let twisting = line.rungs && startTwists(planning, aims, middleOf(aims).reference());

  for (let round = 1; ; round++) {
    const pilot = await planning.pilot(assemble(planning, line, aims, twisting?.reference, true), size);
    const referenceLosses = pilot.scenarios.map((scenario) => scenario.referenceLoss);
    for (const aim of aims) {
      const weights = learn(aim, pilot, planning);
      // The cross-entropy choice: the twisted mean of the reference loss is its mean in the tail.
      if (twisting && round > 1 && sum(weights) > 0)
        aim.theta = twisting.twist.thetaFor(dot(weights, referenceLosses) / sum(weights), thetaCap(range));
    }
    // The sketch is poor at large single names, so pilots correct its reference: the first always, later ones if it is far off.
    const corrected = twisting && round < MOST_PILOTS - 1 ? middleOf(aims).reference() : undefined;
    const moved =
      corrected &&
      (round === 1 || Math.abs(depthOf(corrected, line) - depthOf(twisting!.reference, line)) > 0.5);
    if (moved) twisting = startTwists(planning, aims, corrected);
    if (round === MOST_PILOTS || (round > 1 && !moved && aims.every((aim) => aim.seen >= ENOUGH))) {
      return {
        plan: assemble(planning, line, aims, twisting?.reference, false),
        distribution: pilot.distribution,
      };
    }
  }
}
