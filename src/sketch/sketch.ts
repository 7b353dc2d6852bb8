import { quickNormalCdf } from "../math/normal.js";
import type { Cumulants } from "../math/saddle.js";
import { clamp, countBelow, type Vector } from "../math/vector.js";
import { logShockAt } from "../model/copula.js";
import { barrierGiven, type Model, systematic, writeFactors } from "../model/model.js";
import { lossAtLuck, lossWithoutGains } from "./luck.js";
import { lossesAtMeanRate, mergeIntoTypes, RATE_NODES, type Types } from "./types.js";

/**
 * A small stand-in for a model, quick enough to try at thousands of points. It only steers plans: its
 * errors can cost efficiency, but never bias a figure.
 */
export class Sketch {
  readonly types: Types;
  /** At the last point visited, at `type × states + state`. They suit a StateTwist. */
  readonly chance: Float64Array;
  readonly loss: Float64Array;
  private readonly factors: Float64Array;
  private readonly hasShorts: boolean;

  /** `leastNoise` blurs obligors that would otherwise default all at once, so that a search has a slope to climb. */
  constructor(
    readonly model: Model,
    mostTypes: number,
    leastNoise = 0,
  ) {
    this.types = mergeIntoTypes(model, mostTypes);
    this.types.noise = this.types.noise.map((noise) => Math.max(noise, leastNoise));
    this.loss = this.types.losses[0].slice();
    this.chance = new Float64Array(this.loss.length);
    this.factors = new Float64Array(model.factors.length);
    const middle = lossesAtMeanRate(this.types);
    this.hasShorts = this.types.count.some(
      (_, type) => middle[type * model.states] < middle[(type + 1) * model.states - 1],
    );
  }

  private revalue(rate: number): void {
    const next = clamp(countBelow(RATE_NODES, rate), 1, RATE_NODES.length - 1);
    const part = (rate - RATE_NODES[next - 1]) / (RATE_NODES[next] - RATE_NODES[next - 1]);
    const before = this.types.losses[next - 1];
    const after = this.types.losses[next];
    for (let at = 0; at < this.loss.length; at++)
      this.loss[at] = before[at] + part * (after[at] - before[at]);
  }

  /** Moves to a point, and returns the cumulants of the loss given it. */
  visit(point: Vector): Cumulants {
    const { model, types, chance, loss, factors } = this;
    const { states } = model;
    const logShock = logShockAt(model, point);
    writeFactors(model, point, factors);
    if (model.pricing?.rateFactor !== undefined) this.revalue(factors[model.pricing.rateFactor]);
    let mean = 0;
    let variance = 0;
    let skew = 0;
    for (let type = 0, at = 0; type < types.cohorts; type++) {
      const common = systematic(types, type, factors);
      let below = 0;
      let first = 0;
      let second = 0;
      let third = 0;
      for (let state = 0; state < states; state++, at++) {
        const upTo =
          state === states - 1
            ? 1
            : quickNormalCdf(
                (barrierGiven(types, state * types.cohorts + type, logShock) - common) / types.noise[type],
              );
        const expected = (chance[at] = Math.max(0, upTo - below)) * loss[at];
        below = upTo;
        first += expected;
        second += expected * loss[at];
        third += expected * loss[at] * loss[at];
      }
      const width = Math.max(0, second - first * first);
      mean += types.count[type] * first;
      variance += types.count[type] * width;
      skew += types.count[type] * (third - first * (3 * width + first * first));
    }
    return { mean, variance, skew };
  }

  /** The loss at a point when the obligors' own luck is `luck` standard normals bad. */
  lossAt(point: Vector, luck: number): number {
    const loss = lossAtLuck(this.visit(point), luck);
    return this.hasShorts
      ? Math.max(loss, lossWithoutGains(this.types.count, this.chance, this.loss, luck))
      : loss;
  }
}
