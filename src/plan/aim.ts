// How far a twist may go, and where it aims.

import type { LossRange } from "../model/range.js";

/** θ can be infinite (Grundke 2008, 5.3). Beyond this, a typical obligor is already sure to be at its worst. */
export function thetaCap({ typical }: LossRange, largest = Infinity): number {
  return 40 / Math.min(typical, largest);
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
