import { quickNormalQuantile } from "../math/normal.js";
import { clamp, filled, sum } from "../math/vector.js";
import type { Frame } from "../math/frame.js";
import type { Component, Excursion } from "./plan.js";

/** An excursion's share times its density, over the standard normal density. */
export function excursionRatio({ share, mean, spread }: Excursion, value: number): number {
  const score = (value - mean) / spread;
  return (share / spread) * Math.exp((value * value - score * score) / 2);
}

/** One component of a plan, ready to draw from. It works in its frame's coordinates. */
export class Normal {
  readonly shockRange?: [number, number];
  private readonly mean: Float64Array;
  private readonly spread: Float64Array;
  private readonly excursions: Excursion[][];
  /** For each coordinate, the chance that it makes no excursion. */
  private readonly stays: Float64Array;
  private readonly logScale: number;

  /** `skipped` is the coordinate that a ladder integrates, which is not drawn. */
  constructor(
    { mean, spread = filled(mean.length, 1), excursions = [], shockRange }: Component,
    readonly frame: Frame,
    private readonly skipped: number,
  ) {
    this.mean = frame.coordinatesOf(mean);
    this.spread = Float64Array.from(spread);
    this.shockRange = shockRange;
    this.excursions = mean.map((_, at) => excursions.filter(({ coordinate }) => coordinate === at));
    this.stays = Float64Array.from(this.excursions, (own) => 1 - sum(own.map(({ share }) => share)));
    const logVolume = sum(spread.map((value, at) => (at === skipped ? 0 : Math.log(value))));
    this.logScale = -logVolume - (shockRange ? Math.log(shockRange[1] - shockRange[0]) : 0);
  }

  private withExcursions(at: number, uniform: number): number {
    let left = uniform;
    for (const { share, mean, spread } of this.excursions[at]) {
      if (left < share) return mean + spread * quickNormalQuantile(Math.max(left / share, 1e-16));
      left -= share;
    }
    return (
      this.mean[at] + this.spread[at] * quickNormalQuantile(clamp(left / this.stays[at], 1e-16, 1 - 1e-16))
    );
  }

  /** Writes the point that these uniforms make. */
  place(uniforms: Float64Array, point: Float64Array): void {
    const { shockRange } = this;
    for (let at = 0; at < point.length; at++) {
      const inRange = shockRange !== undefined && at === point.length - 1;
      const uniform = inRange ? shockRange[0] + uniforms[at] * (shockRange[1] - shockRange[0]) : uniforms[at];
      if (at === this.skipped) point[at] = 0;
      else if (this.stays[at] < 1) point[at] = this.withExcursions(at, uniform);
      else point[at] = this.mean[at] + this.spread[at] * quickNormalQuantile(uniform);
    }
    this.frame.leave(point);
  }

  /** log of its density over the standard normal one. */
  logRatio(coordinates: Float64Array): number {
    let log = this.logScale;
    for (let at = 0; at < coordinates.length; at++) {
      if (at === this.skipped) continue;
      const value = coordinates[at];
      const score = (value - this.mean[at]) / this.spread[at];
      if (this.stays[at] === 1) {
        log += (value * value - score * score) / 2;
        continue;
      }
      let ratio = this.stays[at] * Math.exp((value * value - score * score) / 2);
      for (const each of this.excursions[at]) ratio += this.spread[at] * excursionRatio(each, value);
      log += Math.log(ratio);
    }
    return log;
  }
}
