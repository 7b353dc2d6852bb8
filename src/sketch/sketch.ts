import type { KernelName } from "../input/settings.js";
import { createKernel } from "../kernel/index.js";
import { plainCounting, plainSampling, writePoint } from "../kernel/inputs.js";
import { BOUND, type Kernel } from "../kernel/kernel.js";
import { layOut } from "../kernel/layout.js";
import { type Counting, ROWS, type Sampling } from "../kernel/structs.js";
import type { Vector } from "../math/vector.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import { sampleOf } from "./sample.js";

interface SketchOptions {
  kernel: KernelName;
  size: number;
  /** Blurs obligors that would otherwise default all at once, so that a search has a slope to climb. */
  leastNoise: number;
  /** How near a twist must come to its target, in standard deviations. */
  tolerance: number;
}

/**
 * A small stand-in for a model, quick enough to try at thousands of points. It only steers plans: its
 * errors can cost efficiency, but never bias a figure.
 */
export class Sketch {
  private readonly model: Model;
  private readonly kernel: Kernel;
  private readonly structs: { sampling: Sampling; counting: Counting };

  constructor(model: Model, range: LossRange, { kernel, size, leastNoise, tolerance }: SketchOptions) {
    const sample = sampleOf(model, range, size);
    this.model = { ...sample, noise: sample.noise.map((noise) => Math.max(noise, leastNoise)) };
    this.kernel = createKernel(kernel);
    this.kernel.load(layOut(this.model, { members: "weighted", summed: [], onTop: [] }).book);
    this.structs = this.kernel.configure(
      { ...plainSampling(this.model, 2), tolerance },
      plainCounting(BOUND.width),
    );
  }

  /** For each point, a row with the columns of `BOUND`. */
  describe(points: Vector[], twist: { target: number; cap: number; largest?: number }): Float64Array {
    const { sampling, counting } = this.structs;
    const rows = new Float64Array(points.length * BOUND.width);
    sampling.target[1] = twist.target;
    sampling.largest[1] = twist.largest ?? Infinity;
    for (let first = 0; first < points.length; first += ROWS) {
      const count = Math.min(ROWS, points.length - first);
      for (let row = 0; row < count; row++) {
        writePoint(this.model, points[first + row], sampling.inputs, row * sampling.inputWidth);
        sampling.inputs[row * sampling.inputWidth + sampling.twistColumn + 3] = twist.cap;
      }
      this.kernel.bound(count);
      rows.set(counting.outputs.subarray(0, count * BOUND.width), first * BOUND.width);
    }
    return rows;
  }

  /** How the conditional mean loss differs between `reach` above and below the point, on each coordinate. */
  slopesAt(point: Vector, reach: number, scale: number): number[] {
    const moved = (by: number): number[][] =>
      Array.from(point, (_, axis) => Array.from(point, (value, at) => (at === axis ? value + by : value)));
    const [above, below] = [reach, -reach].map((by) => this.describe(moved(by), { target: scale, cap: 0 }));
    return Array.from(
      point,
      (_, axis) => above[axis * BOUND.width + BOUND.meanGap] - below[axis * BOUND.width + BOUND.meanGap] || 0,
    );
  }
}
