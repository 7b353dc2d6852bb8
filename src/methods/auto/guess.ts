// The sketch's guess at the chance of passing a loss, given a point.

import { BOUND } from "../../kernel/kernel.js";
import { normalPdf, quickNormalCdf } from "../../math/normal.js";
import { clamp, type Vector } from "../../math/vector.js";
import { pointLength } from "../../model/law.js";
import type { LossRange } from "../../model/range.js";
import { Sketch } from "../../sketch/sketch.js";
import { type Planning, thetaCap } from "../method.js";

/** The loss is given at least this deviation, as a share of the target. It keeps a slope on the edge of a granular book's tail. */
const BLUR = 0.03;
const HOPELESS = -1e4;

export interface Guess {
  /** The log of the chance. */
  log: number;
  /** How fast that log falls as the loss rises. */
  hazard: number;
}

/** In shares of the way to a loss: how far a twist takes the mean, and from what size on a name gets no more favour. */
export interface TwistShape {
  reach: number;
  largest: number;
}

/** A default that passes the loss alone needs no more favour for being larger still. */
export const FULL_TWIST: TwistShape = { reach: 1, largest: 1.5 };

export function twistTo(
  range: LossRange,
  loss: number,
  shape = FULL_TWIST,
): { target: number; cap: number; largest: number } {
  const { base, typical, smallest, mostAtMean } = range;
  const gap = Math.max(0, loss - base);
  // Half a default past the loss, since it is the losses above it that count.
  const room = mostAtMean - base;
  const distance =
    Math.min(gap + Math.min(typical, gap + smallest) / 2, (Math.min(gap, room - smallest / 2) + room) / 2) ||
    smallest;
  const largest = shape.largest * distance;
  return { target: base + shape.reach * distance, cap: thetaCap(range, largest), largest };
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
  private readonly range: LossRange;

  constructor({ model, range, settings }: Planning) {
    this.length = pointLength(model.law);
    this.range = range;
    const size = clamp(16 * this.length, 192, 2048);
    this.sketch = new Sketch(model, range, {
      kernel: settings.kernel,
      size,
      leastNoise: 0.2,
      tolerance: 0.3,
    });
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
