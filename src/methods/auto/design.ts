// Turns an estimator, and what is known of the targets, into a plan.

import { filled, mean } from "../../math/vector.js";
import { pointLength } from "../../model/law.js";
import { twistTo } from "../../plan/aim.js";
import { scenarioCost } from "../../plan/cost.js";
import type { Component, Ladder, Plan, Twist } from "../../plan/plan.js";
import type { Guesser } from "../../sketch/guess.js";
import type { Planning } from "../method.js";
import { type Estimator, rungsFor, summingOf } from "./estimators.js";
import { Fit } from "./fit.js";
import { chooseLine, type Line, placeLadder } from "./line.js";
import { distanceOf, type Target } from "./targets.js";

/** Drawn from the model itself, so that no weight exceeds its inverse. Off a ladder, it alone describes ordinary years. */
const DEFENSIVE_SHARE = { ladder: 0.06, point: 0.1 };
/** Shifted but not twisted, for the losses that a twist steers away from. */
const UNTWISTED_SHARE = { ladder: 0.03, point: 0.08 };
/** A ladder's twist acts on reference PDs, which are only near the real ones, so it stops a little short. */
const LADDER_TWIST = 0.85;
/** Those are the middle target's, and serve others within this many deviations. */
const TWIST_SERVES = 1.3;
/** Twisted but not shifted, as a share of the shifted scenarios. */
const ORDINARY_SHARE = 0.3;
/** A twist that misses its target by this many deviations loses little, and is solved in fewer steps. */
const TOLERANCE = 0.3;

export class Design {
  readonly line: Line;
  private readonly leads: number[][] = [];
  private readonly fits = new Map<boolean, Fit[]>();

  constructor(
    private readonly planning: Planning,
    guesser: Guesser,
    readonly targets: Target[],
  ) {
    this.line = chooseLine(guesser, planning.model.law, targets);
  }

  /** One for each target. */
  fitsFor({ onLadder }: Estimator): Fit[] {
    if (!this.fits.has(onLadder))
      this.fits.set(
        onLadder,
        this.targets.map((target) => new Fit(target, this.line, onLadder)),
      );
    return this.fits.get(onLadder)!;
  }

  private twistFor({ onLadder, twist }: Estimator, target: Target): Twist | undefined {
    const { targets, planning } = this;
    if (!onLadder) return twist && { kind: "solved", ...twistTo(planning.range, target.loss, twist) };
    const served = targets.filter(
      (each) => Math.abs(distanceOf(each) - distanceOf(targets[targets.length >> 1])) <= TWIST_SERVES,
    );
    if (!served.includes(target)) return undefined;
    // A little more of the obligors' own loss multiplies the tail by its hazard, so that is the best θ.
    const { cap, largest } = twistTo(planning.range, targets[targets.length - 1].loss);
    return {
      kind: "linear",
      intercept: LADDER_TWIST * mean(served.map(({ hazard }) => hazard)),
      slope: [],
      cap,
      largest,
    };
  }

  /** The three coordinates in which the tail lies farthest out. A ladder's own only places the rungs, so it counts as near. */
  private findLeads(onLadder: boolean): number[] {
    const { frame } = this.line;
    const depths = filled(this.targets[0].particles[0].point.length, 0);
    for (const { particles } of this.targets)
      for (const { point } of particles)
        frame
          .coordinatesOf(point)
          .forEach((value, at) => (depths[at] += value ** 2 / particles.length / this.targets.length));
    if (onLadder) depths[frame.pivot] = 2;
    return [...depths.keys()].sort((a, b) => depths[b] - depths[a]).slice(0, 3);
  }

  private ladderFor({ onLadder, summed }: Estimator): Ladder | undefined {
    const { model, settings } = this.planning;
    if (!onLadder) return undefined;
    return {
      ...placeLadder(this.line.axis!, this.targets),
      rungs: rungsFor(model, summed, settings.onScenarios !== undefined),
    };
  }

  /** Of one scenario. It needs no fit, so an estimator that is not worth trying costs nothing. */
  costOf(estimator: Estimator): number {
    const { model } = this.planning;
    const components = this.targets.map((target) => ({
      share: 1,
      mean: [],
      twist: this.twistFor(estimator, target),
    }));
    return scenarioCost(model, {
      components,
      summing: summingOf(model, estimator.summed),
      ladder: this.ladderFor(estimator),
    });
  }

  planFor(estimator: Estimator, forPilot: boolean): Plan {
    const { line, targets } = this;
    const { model } = this.planning;
    const { onLadder, summed } = estimator;
    const kind = onLadder ? "ladder" : "point";
    const defensive = DEFENSIVE_SHARE[kind];
    const unshifted = { mean: filled(pointLength(model.law), 0), axis: line.axis };
    const aimed = this.fitsFor(estimator).flatMap((fit, at): Component[] => {
      const twist = this.twistFor(estimator, targets[at]);
      const untwisted = twist ? UNTWISTED_SHARE[kind] : 0;
      const ordinary = estimator.twistsOrdinary ? [{ ...unshifted, share: ORDINARY_SHARE }] : [];
      const twisted = [...ordinary, ...fit.components(forPilot)].map((each) => ({
        ...each,
        twist,
        share: (each.share * (1 - defensive - untwisted)) / (1 + ordinary.length * ORDINARY_SHARE),
      }));
      return twist ? [...twisted, { ...fit.broadComponent(), share: untwisted }] : twisted;
    });
    return {
      components: [
        { ...unshifted, share: defensive },
        ...aimed.map((each) => ({ ...each, share: each.share / targets.length })),
      ],
      stratified: (this.leads[Number(onLadder)] ??= this.findLeads(onLadder)),
      tolerance: TOLERANCE,
      summing: summingOf(model, summed),
      ladder: this.ladderFor(estimator),
    };
  }
}
