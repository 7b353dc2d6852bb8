// Where a ladder's rungs stand on its line, and what each weighs.

import { quadAt, setQuad } from "./access";
import { all, clamp, exp2, HALF_LOG2_E } from "./math";
import { sampling } from "./structs";

const PEAK_DENSITY: f32 = 0.39894228;
const FARTHEST_RUNG: f32 = 12;

/**
 * Places s are even in (−1, 1), and s / (1 − |s|) spreads them over the line, densest at the centre. A rung
 * weighs the normal density at its point, times the stretch of line that it stands for.
 */
export function placeRungs(offset: f32): void {
  const width = <f32>sampling.width;
  const spacing: f32 = <f32>2 / <f32>sampling.rungs;
  for (let rung = 0; rung < sampling.rungs; rung += 4) {
    const numbers = f32x4.add(all(<f32>rung + offset), f32x4(0, 1, 2, 3));
    const places = f32x4.sub(f32x4.mul(numbers, all(spacing)), all(1));
    const room = f32x4.pmax(f32x4.sub(all(1), f32x4.abs(places)), all(1e-6));
    const free = f32x4.add(all(<f32>sampling.centre), f32x4.div(f32x4.mul(places, all(width)), room));
    const points = clamp(free, -FARTHEST_RUNG, FARTHEST_RUNG);
    const gaussian = exp2(f32x4.mul(f32x4.mul(points, points), all(-HALF_LOG2_E)));
    const weights = f32x4.div(
      f32x4.mul(gaussian, all(PEAK_DENSITY * width * spacing)),
      f32x4.mul(room, room),
    );
    setQuad(sampling.rungPoint, rung, points);
    setQuad(sampling.rungWeight, rung, v128.and(weights, f32x4.eq(points, free)));
  }
}

/**
 * Whether steps with these crossings are taken on a rung. A crossing up to `rungs` is the first rung that takes
 * the step. A higher one, less `rungs + 1`, is the first that no longer does. A point scenario is rung 0 of none.
 */
export function takenAt(crossings: v128, rungs: v128): v128 {
  const mirrored = i32x4.add(rungs, i32x4.splat(sampling.rungs + 1));
  return v128.or(i32x4.le_s(crossings, rungs), i32x4.gt_s(crossings, mirrored));
}

export function rungPoints(rung: i32): v128 {
  return quadAt(sampling.rungPoint, rung);
}
