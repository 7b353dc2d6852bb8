import { quickNormalQuantile } from "../math/normal.js";
import type { Stream } from "../math/random.js";
import { filled } from "../math/vector.js";
import { Frame } from "../plan/frame.js";
import type { Component, Plan } from "../plan/plan.js";

/** A component, ready to draw from. */
interface Normal {
  frame: Frame;
  mean: Float64Array;
  spread: number[];
  logScale: number;
  shockRange?: [number, number];
}

/** Draws points from a plan's mixture, and gives their density relative to the model's own. */
export class Mixture {
  private readonly normals: Normal[];
  private readonly coordinates: Float64Array;
  /** On a ladder, the coordinate that is integrated and not drawn. */
  private readonly skipped: number;
  private shares: number[] = [];

  constructor(
    private readonly plan: Plan,
    length: number,
  ) {
    const shared = new Frame(plan.ladder?.axis);
    this.skipped = shared.pivot;
    this.coordinates = new Float64Array(length);
    this.normals = plan.components.map(
      ({ axis, mean, spread = filled(length, 1), shockRange }: Component) => {
        const frame = axis && !plan.ladder ? new Frame(axis) : shared;
        const logVolume = spread.reduce(
          (total, value, at) => (at === this.skipped ? total : total + Math.log(value)),
          0,
        );
        const logScale = -logVolume - (shockRange ? Math.log(shockRange[1] - shockRange[0]) : 0);
        return { frame, mean: frame.coordinatesOf(mean), spread, logScale, shockRange };
      },
    );
  }

  /** Deals a block's scenarios out to the components, each within one of its due. */
  deal(size: number, stream: Stream): number[] {
    const { components, latin } = this.plan;
    let due = stream.uniform();
    let dealt = 0;
    const counts = components.map(({ share }, at) => {
      due += share * size;
      const count = (at === components.length - 1 ? size : Math.min(Math.floor(due), size)) - dealt;
      dealt += count;
      return count;
    });
    // Weighing by the counts as dealt removes their noise. That is safe while the first component, which
    // guards the weights, is sure of a scenario.
    const asDealt = latin && components[0].share * size >= 1;
    this.shares = components.map(({ share }, at) => (asDealt ? counts[at] / size : share));
    return counts;
  }

  /** The point that one component makes of these uniforms. */
  place(component: number, uniforms: Float64Array, point: Float64Array): void {
    const { frame, mean, spread, shockRange } = this.normals[component];
    for (let at = 0; at < point.length; at++) {
      const inRange = shockRange && at === point.length - 1;
      const uniform = inRange ? shockRange[0] + uniforms[at] * (shockRange[1] - shockRange[0]) : uniforms[at];
      point[at] = at === this.skipped ? 0 : mean[at] + spread[at] * quickNormalQuantile(uniform);
    }
    frame.leave(point);
  }

  /**
   * log of the mixture's density over the model's, at a point drawn from component `source`.
   * `twistRatios` adds each ladder twist's own log ratio.
   */
  logRatio(point: Float64Array, source: number, twistRatios: Float64Array): number {
    const { coordinates, normals, skipped } = this;
    const stratum = normals[source].shockRange;
    let entered: Frame | undefined;
    let largest = -Infinity;
    let total = 0;
    for (let component = 0; component < normals.length; component++) {
      const { frame, mean, spread, logScale, shockRange } = normals[component];
      if (shockRange?.[0] !== stratum?.[0] || this.shares[component] === 0) continue;
      if (frame !== entered) {
        coordinates.set(point);
        (entered = frame).enter(coordinates);
      }
      const twist = this.plan.components[component].ladderTwist;
      let log = logScale + (twist === undefined ? 0 : twistRatios[twist]);
      for (let at = 0; at < coordinates.length; at++) {
        const score = (coordinates[at] - mean[at]) / spread[at];
        if (at !== skipped) log += (coordinates[at] * coordinates[at] - score * score) / 2;
      }
      if (log > largest) {
        total = total * Math.exp(largest - log) + this.shares[component];
        largest = log;
      } else total += this.shares[component] * Math.exp(log - largest);
    }
    return largest + Math.log(total);
  }
}
