// The sketch's guess at the chance of passing a loss, given a point.

import type { KernelName } from "../input/settings.js";
import { BOUND } from "../kernel/kernel.js";
import { normalPdf, quickNormalCdf } from "../math/normal.js";
import { clamp, type Vector } from "../math/vector.js";
import { pointLength } from "../model/law.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import { twistTo } from "../plan/aim.js";
import { Sketch } from "./sketch.js";

/** The loss is given at least this deviation, as a share of the target. It keeps a slope on the edge of a granular book's tail. */
const BLUR = 0.03;
const HOPELESS = -1e4;

export interface Guess {
  /** The log of the chance. */
  log: number;
  /** How fast that log falls as the loss rises. */
  hazard: number;
}

function guessOf(row: Float64Array, at: number, blur: number): Guess {
  const theta = row[at + BOUND.theta];
  const gap = row[at + BOUND.gap];
  const deviation = row[at + BOUND.deviation];
  if (!(theta > 0)) {
    const spread = Math.hypot(deviation, blur);
    const chance = quickNormalCdf(gap / spread);
    return chance > 0
      ? { log: Math.log(chance), hazard: normalPdf(gap / spread) / chance / spread }
      : { log: HOPELESS, hazard: 0 };
  }
  // Esscher's factor sharpens Chernoff's bound. Depths combine as the distances of two normals whose variances add.
  const depth = Math.log1p(1.1 * theta * deviation) - Math.min(0, row[at + BOUND.log]);
  const score = Math.abs(gap) / blur;
  const log = -Math.LN2 - 1 / (1 / depth + 1 / (score * (score / 2 + 0.8)));
  return log > HOPELESS
    ? { log, hazard: Math.min(theta + 0.4 / (deviation + blur), (score + 0.8) / blur) }
    : { log: HOPELESS, hazard: 0 };
}

export class Guesser {
  readonly length: number;
  private readonly sketch: Sketch;

  constructor(
    model: Model,
    private readonly range: LossRange,
    kernel: KernelName,
  ) {
    this.length = pointLength(model.law);
    // A bond has a step for each rating, and costs as much as that many loans.
    const least = Math.max(64, (192 * model.cohorts) / model.steps.start[model.cohorts]);
    const size = clamp(16 * this.length, least, 2048);
    this.sketch = new Sketch(model, range, { kernel, size, leastNoise: 0.2, tolerance: 0.3 });
  }

  guess(points: Vector[], loss: number): Guess[] {
    const twist = twistTo(this.range, loss);
    const rows = this.sketch.describe(points, twist);
    const blur = BLUR * (twist.target - this.range.base);
    return points.map((_, at) => guessOf(rows, at * BOUND.width, blur));
  }

  /** The direction in which the mean loss grows, at its own length. */
  slopesAt(point: Vector): number[] {
    return this.sketch.slopesAt(point, 0.5, this.range.base + this.range.total);
  }
}
