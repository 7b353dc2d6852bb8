// Random LGDs: beta draws with the step's mean, whose two parameters add up to its concentration.

import { f32At, highPair, i32At, lowPair, quadAt, setPair, setQuad, sumOfQuad } from "./access";
import { meanLgdsAt, stakesAt } from "./amounts";
import { betaQuad } from "./beta";
import { all, clamp } from "./math";
import { sideStream, sideStreams } from "./random";
import { book, scratch, Strip } from "./structs";

/** Up to this many of a pool's defaults each get their own LGD. */
const EXACT_POOL = 256.0;

function drawBetas(mean: v128, concentration: v128, streams: v128): v128 {
  const inner = clamp(mean, 1e-7, 0.9999999);
  return betaQuad(
    f32x4.mul(inner, concentration),
    f32x4.mul(f32x4.sub(all(1), inner), concentration),
    streams,
  );
}

/** Draws the LGDs and sets the amounts: of all the strip's steps, or only of those that a point scenario took. */
export function drawLgds(strip: Strip, onlyTaken: bool): void {
  if (!book.concentration) return;
  for (let row = 0, step = strip.step; row < strip.rows; row++) {
    for (let lane = strip.lane, end = lane + strip.width; lane < end; lane += 4, step += 4) {
      const concentration = quadAt(book.concentration, step);
      const random = f32x4.gt(concentration, all(0));
      const taken = i32x4.eq(quadAt(scratch.crossing, step), i32x4.splat(0));
      if (!v128.any_true(onlyTaken ? v128.and(random, taken) : random)) continue;
      const mean = meanLgdsAt(step, lane, 0);
      const streams = sideStreams(quadAt(book.key, lane), i32x4.splat(row));
      // A fixed LGD is given a shape that is never rejected, and its draw is not used.
      const draws = drawBetas(mean, v128.bitselect(concentration, all(1e12), random), streams);
      const lgds = v128.bitselect(draws, mean, random);
      setQuad(scratch.lgdDraw, step, lgds);
      setPair(scratch.amount, step, f64x2.mul(stakesAt(step), lowPair(lgds)));
      setPair(scratch.amount, step + 2, f64x2.mul(stakesAt(step + 2), highPair(lgds)));
    }
  }
}

const quadOfOne = memory.data(16, 16);

/** The summed LGDs of a pool's members that took a step. Many are one beta, with their mean's mean and variance. */
export function pooledLgds(step: i32, lane: i32, row: i32, members: f64): f64 {
  v128.store(quadOfOne, meanLgdsAt(step & ~3, lane & ~3, 0));
  const mean = f32At(quadOfOne, lane & 3);
  const concentration = book.concentration ? f32At(book.concentration, step) : 0;
  if (concentration == 0 || members == 0) return members * <f64>mean;
  const keys = i32x4.splat(sideStream(i32At(book.key, lane), -1 - 2 * row));
  if (members > EXACT_POOL) {
    const sharpened = all(<f32>(members * (<f64>concentration + 1) - 1));
    return (
      members * <f64>f32x4.extract_lane(drawBetas(all(mean), sharpened, sideStreams(keys, i32x4.splat(0))), 0)
    );
  }
  let total = 0.0;
  for (let first = 0; first < <i32>members; first += 4) {
    const slots = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
    const draws = drawBetas(all(mean), all(concentration), sideStreams(keys, slots));
    total += sumOfQuad(v128.and(draws, i32x4.lt_s(slots, i32x4.splat(<i32>members))));
  }
  return total;
}
