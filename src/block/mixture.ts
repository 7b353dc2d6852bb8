import { Frame } from "../math/frame.js";
import type { Stream } from "../math/random.js";
import { Normal } from "../plan/normal.js";
import { type Plan, twistsOf } from "../plan/plan.js";

/** Densities are added outside logs. One this large leaves a weight of nothing anyway. */
const LARGEST_LOG = 300;

/** A plan's components together. Every scenario is weighed against all of them, whichever it came from. */
export class Mixture {
  readonly normals: Normal[];
  /** By component. */
  readonly twistNumbers: number[];
  private readonly coordinates: Float64Array;
  private shares: number[] = [];

  constructor(private readonly plan: Plan) {
    const frames = new Map<string | undefined, Frame>();
    this.coordinates = new Float64Array(plan.components[0].mean.length);
    this.twistNumbers = twistsOf(plan).numbers;
    this.normals = plan.components.map((component) => {
      const axis = plan.ladder?.axis ?? component.axis;
      const frame = frames.get(axis?.join()) ?? new Frame(axis);
      frames.set(axis?.join(), frame);
      return new Normal(component, frame, plan.ladder ? frame.pivot : -1);
    });
  }

  /** Deals a block's scenarios out to the components, each within one of its due. */
  deal(size: number, stream: Stream): number[] {
    const { components, stratified } = this.plan;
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
    const asDealt = stratified && components[0].share * size >= 1;
    this.shares = components.map(({ share }, at) => (asDealt ? counts[at] / size : share));
    return counts;
  }

  /**
   * At a point drawn from component `source`: adds each component's share of the density, over the model's, to
   * `densities` at `first` + twice its twist's number. `logFactor` is common to all.
   */
  addDensities(
    point: Float64Array,
    source: number,
    logFactor: number,
    densities: Float64Array,
    first: number,
  ): void {
    const { coordinates, normals, shares } = this;
    const stratum = normals[source].shockRange?.[0];
    let entered: Frame | undefined;
    for (let component = 0; component < normals.length; component++) {
      const normal = normals[component];
      if (normal.shockRange?.[0] !== stratum || shares[component] === 0) continue;
      if (normal.frame !== entered) {
        for (let at = 0; at < point.length; at++) coordinates[at] = point[at];
        (entered = normal.frame).enter(coordinates);
      }
      const log = Math.min(normal.logRatio(coordinates) + logFactor, LARGEST_LOG);
      densities[first + 2 * this.twistNumbers[component]] += shares[component] * Math.exp(log);
    }
  }
}

/** A tilted chi-square is the plain one, scaled down. Gives the log of that scale's root. */
export function shockShift({ shockTilt }: Plan): number {
  return shockTilt ? -Math.log1p(2 * shockTilt) / 2 : 0;
}

/** log of the tilted shock's density over the plain one. */
export function shockLogRatio(plan: Plan, df: number | undefined, logShock: number): number {
  return plan.shockTilt && df ? -df * (shockShift(plan) + plan.shockTilt * Math.exp(2 * logShock)) : 0;
}
