// The shift of Glasserman and Li: the point that maximises the Chernoff bound on the conditional tail
// times the normal density (Glasserman, Kang and Shahabuddin 2008, equation 10).

import { BOUND } from "../kernel/kernel.js";
import { direction, dot, filled, scaled, unitVector } from "../math/vector.js";
import { pointLength } from "../model/law.js";
import { thetaCap } from "../plan/aim.js";
import { Sketch } from "../sketch/sketch.js";
import { climb, type Summit } from "./climb.js";
import type { Planning } from "./method.js";

/** Differences need the JS kernel's double precision. */
const SKETCH = { kernel: "js", size: 256, leastNoise: 0.1, tolerance: 1e-5 } as const;
/** The bound can have several maxima, so climbs start from the best few of the rays that are scanned. */
const RADII = [0.5, 1.5, 3, 5];
const CLIMBS = 3;
const NUDGE = 1e-5;

export class TailBound {
  private readonly sketch: Sketch;
  private readonly origin: number[];

  constructor(private readonly planning: Planning) {
    this.sketch = new Sketch(planning.model, planning.range, SKETCH);
    this.origin = filled(pointLength(planning.model.law), 0);
  }

  /** How the conditional mean loss differs between +1 and −1 on each coordinate. */
  lossSlopes(): number[] {
    return this.sketch.slopesAt(this.origin, 1, this.planning.range.total);
  }

  private logBound(point: number[], target: number): number {
    return (
      this.sketch.describe([point], { target, cap: thetaCap(this.planning.range) })[BOUND.log] -
      dot(point, point) / 2
    );
  }

  private gradient(point: number[], target: number, free: number[]): number[] {
    const height = this.logBound(point, target);
    return point.map((_, axis) =>
      free.includes(axis)
        ? (this.logBound(
            point.map((value, at) => (at === axis ? value + NUDGE : value)),
            target,
          ) -
            height) /
          NUDGE
        : 0,
    );
  }

  /** The best point for a target loss. `held` keeps one coordinate at a given value. */
  async shift(target: number, held?: { axis: number; value: number }): Promise<number[]> {
    const { pause } = this.planning;
    const free = this.origin.map((_, axis) => axis).filter((axis) => axis !== held?.axis);
    const surface = {
      heightAt: (point: number[]): number => this.logBound(point, target),
      gradientAt: (point: number[]): number[] => this.gradient(point, target, free),
    };
    const place = (ray: number[], radius: number): Summit => {
      const point = ray.map((value, axis) => (axis === held?.axis ? held.value : radius * value));
      return { point, height: surface.heightAt(point) };
    };
    const byHeight = (a: Summit, b: Summit): number => b.height - a.height;
    const axes = free.map((axis) => unitVector(this.origin.length, axis));
    const starts = [place(this.origin, 0)];
    for (const ray of [direction(this.lossSlopes()), ...axes, ...axes.map((axis) => scaled(axis, -1))]) {
      await pause();
      starts.push(RADII.map((radius) => place(ray, radius)).sort(byHeight)[0]);
    }
    const summits: Summit[] = [];
    for (const start of starts.sort(byHeight).slice(0, CLIMBS))
      summits.push(await climb(surface, start, pause));
    return summits.sort(byHeight)[0].point;
  }
}
