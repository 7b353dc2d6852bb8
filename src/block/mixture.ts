import type { Stream } from "../math/random.js";
import { Frame } from "../plan/frame.js";
import type { Plan } from "../plan/plan.js";
import { Normal } from "../plan/normal.js";

/** A plan's components together. Every scenario is weighed against all of them, whichever it came from. */
export class Mixture {
  readonly normals: Normal[];
  private readonly coordinates: Float64Array;
  private shares: number[] = [];

  constructor(private readonly plan: Plan) {
    const frames = new Map<number[] | undefined, Frame>();
    this.coordinates = new Float64Array(plan.components[0].mean.length);
    this.normals = plan.components.map((component) => {
      const axis = plan.ladder?.axis ?? component.axis;
      if (!frames.has(axis)) frames.set(axis, new Frame(axis));
      return new Normal(component, frames.get(axis)!, plan.ladder ? frames.get(axis)!.pivot : -1);
    });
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

  /**
   * log of the mixture's density over the model's, at a point drawn from component `source`.
   * `twistRatios` holds what each component's twist adds to that.
   */
  logRatio(point: Float64Array, source: number, twistRatios: Float64Array): number {
    const { coordinates, normals, shares } = this;
    const stratum = normals[source].shockRange?.[0];
    let entered: Frame | undefined;
    let largest = -Infinity;
    let total = 0;
    for (let component = 0; component < normals.length; component++) {
      const normal = normals[component];
      if (normal.shockRange?.[0] !== stratum || shares[component] === 0) continue;
      if (normal.frame !== entered) {
        for (let at = 0; at < point.length; at++) coordinates[at] = point[at];
        (entered = normal.frame).enter(coordinates);
      }
      const log = normal.logRatio(coordinates) + twistRatios[component];
      if (normals.length === 1) return log;
      if (log > largest) {
        total = total * Math.exp(largest - log) + shares[component];
        largest = log;
      } else if (log > -Infinity) total += shares[component] * Math.exp(log - largest);
    }
    return largest + Math.log(total);
  }
}
