// Where a ladder's rungs stand on its line, and what each weighs.

import { setQuad } from "./access";
import { all, exp2, HALF_LOG2_E } from "./math";
import { ladderCentre, ladderWidth, rungs } from "./memory";

const BELL_HEIGHT: f32 = 0.39894228;
const FARTHEST_RUNG: f32 = 12;

/** Evenly spaced places in (−1, 1); s / (1 − |s|) spreads them over the line, densest at the centre. */
function placesOf(rungQuad: v128, offset: f32): v128 {
  return f32x4.sub(f32x4.mul(f32x4.add(rungQuad, all(offset)), all(2 / <f32>rungs)), all(1));
}

function roomAt(places: v128): v128 {
  return f32x4.pmax(f32x4.sub(all(1), f32x4.abs(places)), all(1e-6));
}

function pointsAt(places: v128): v128 {
  return f32x4.add(all(ladderCentre), f32x4.div(f32x4.mul(places, all(ladderWidth)), roomAt(places)));
}

/** A rung weighs the normal density at its point, times the stretch of line that it stands for. */
export function weighRungs(weightRow: usize, offset: f32): void {
  const scale = all((BELL_HEIGHT * ladderWidth * 2) / <f32>rungs);
  for (let rung = 0; rung < rungs; rung += 4) {
    const places = placesOf(f32x4.add(all(<f32>rung), f32x4(0, 1, 2, 3)), offset);
    const room = roomAt(places);
    const points = f32x4.pmin(f32x4.abs(pointsAt(places)), all(FARTHEST_RUNG));
    const bell = exp2(f32x4.mul(f32x4.mul(points, points), all(-HALF_LOG2_E)));
    const weights = f32x4.div(f32x4.mul(bell, scale), f32x4.mul(room, room));
    setQuad(weightRow, rung, v128.and(weights, f32x4.lt(points, all(FARTHEST_RUNG))));
  }
}

export function pointOfRung(rung: i32, offset: f32): v128 {
  return pointsAt(placesOf(all(<f32>rung), offset));
}
