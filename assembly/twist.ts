// The exponential twist of each lane's states (Glasserman, Kang and Shahabuddin 2008, 2.2.1; Grundke 2008,
// equation 10). A state's chance is multiplied by exp(θ × its mean loss), and all are scaled back to 1.

import { at32, f64At, quadAt, sumOfQuad } from "./access";
import { all, clamp, exp2, log2 } from "./math";
import { book, sampling, scratch, Strip, stripAt } from "./structs";

/** In base 2. Draws and weights use the same bounded factors, so the bound adds no bias. */
export const LARGEST_EXPONENT: f32 = 58;
const MOST_STEPS = 40;

// Cumulants of the twisted loss at the last θ tried, in units of the distance from the usual loss to the target.
export let unit = 1.0;
export let mean = 0.0;
export let variance = 0.0;
let skew = 0.0;

/** `rate` is θ in base 2. A loss above `largest` gets no more favour for being larger still. */
export function twistFactors(losses: v128, rate: v128, largest: v128): v128 {
  const exponent = f32x4.mul(f32x4.pmin(losses, largest), rate);
  const twisted = f32x4.ne(exponent, all(0));
  if (!v128.any_true(twisted)) return all(1);
  return v128.bitselect(exp2(clamp(exponent, -LARGEST_EXPONENT, LARGEST_EXPONENT)), all(1), twisted);
}

export function rateOf(theta: f64): v128 {
  return all(<f32>(theta * Math.LOG2E));
}

export function largestOf(twist: i32): v128 {
  return all(<f32>f64At(sampling.largest, twist));
}

function addCumulants(strip: Strip, rate: v128, largest: v128): void {
  const width = strip.width;
  const end = (strip.rows + 1) * width;
  const chances = at32(scratch.chance, strip.state);
  const losses = at32(scratch.relative, strip.state);
  const counts = at32(book.steering, strip.lane);
  const scale = all(<f32>(1 / unit));
  let means = all(0);
  let variances = means;
  let skews = means;
  for (let quad = 0; quad < width; quad += 4) {
    let total = all(0);
    let first = total;
    let second = total;
    let third = total;
    for (let at = quad; at < end; at += width) {
      const loss = quadAt(losses, at);
      const mass = f32x4.mul(quadAt(chances, at), twistFactors(loss, rate, largest));
      const size = clamp(f32x4.mul(f32x4.pmin(loss, largest), scale), -1e6, 1e6);
      const moment = f32x4.mul(mass, size);
      const square = f32x4.mul(moment, size);
      total = f32x4.add(total, mass);
      first = f32x4.add(first, moment);
      second = f32x4.add(second, square);
      third = f32x4.add(third, f32x4.mul(square, size));
    }
    const inverse = f32x4.div(all(1), total);
    const centre = f32x4.mul(first, inverse);
    const square = f32x4.mul(centre, centre);
    const spread = f32x4.pmax(all(0), f32x4.sub(f32x4.mul(second, inverse), square));
    const moved = f32x4.mul(centre, f32x4.add(f32x4.mul(all(3), spread), square));
    const count = quadAt(counts, quad);
    means = f32x4.add(means, f32x4.mul(count, centre));
    variances = f32x4.add(variances, f32x4.mul(count, spread));
    skews = f32x4.add(skews, f32x4.mul(count, f32x4.sub(f32x4.mul(third, inverse), moved)));
  }
  mean += sumOfQuad(means);
  variance += sumOfQuad(variances);
  skew += sumOfQuad(skews);
}

export function tryTheta(theta: f64, largest: v128): void {
  mean = variance = skew = 0;
  for (let index = 0; index < book.strips; index++) addCumulants(stripAt(index), rateOf(theta), largest);
}

/** How far a twist's target lies beyond the usual loss. Sets the unit. */
export function gapOf(twist: i32): f64 {
  let gap = f64At(sampling.target, twist);
  for (let index = 0; index < book.strips; index++) gap -= f64At(scratch.usual, index);
  unit = max(abs(gap), 1e-6 * min(f64At(sampling.largest, twist), abs(f64At(sampling.target, twist)))) || 1;
  return gap;
}

/**
 * The θ up to `limit` that makes the twist's target the mean loss. It steps as if the loss were a Poisson
 * count of equal jumps, which rare defaults nearly are. The last θ tried is the one returned.
 */
export function solveTheta(twist: i32, limit: f64): f64 {
  const target = gapOf(twist) / unit;
  let theta = 0.0;
  let low = 0.0;
  let high = Infinity;
  tryTheta(0, largestOf(twist));
  if (mean >= target) return 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    if (abs(target - mean) <= sampling.tolerance * Math.sqrt(variance)) break;
    if (mean < target) low = theta;
    else high = theta;
    if (low >= limit || high - low < 1e-5 * low) break;
    const newton = (target - mean) / variance;
    const bend = (newton * skew) / variance;
    const next = theta + (bend > 1e-3 ? (newton * Math.log(1 + bend)) / bend : newton) / unit;
    theta = min(next > low && next < high ? next : (low + high) / 2, limit);
    tryTheta(theta, largestOf(twist));
  }
  return theta;
}

/** A lane's twisted chances before they are scaled, added up. */
export function twistedTotal(strip: Strip, quad: i32, rate: v128, largest: v128): v128 {
  let total = all(0);
  for (let row = 0, at = strip.state + quad; row <= strip.rows; row++, at += strip.width) {
    const factor = twistFactors(quadAt(scratch.relative, at), rate, largest);
    total = f32x4.add(total, f32x4.mul(quadAt(scratch.chance, at), factor));
  }
  return total;
}

/** The cumulant generating function of the loss beyond the usual one. */
export function generating(theta: f64, largest: v128): f64 {
  let total = 0.0;
  for (let index = 0; index < book.strips; index++) {
    const strip = stripAt(index);
    for (let quad = 0; quad < strip.width; quad += 4) {
      const logs = log2(twistedTotal(strip, quad, rateOf(theta), largest));
      total += sumOfQuad(f32x4.mul(logs, quadAt(book.steering, strip.lane + quad)));
    }
  }
  return total * Math.LN2;
}
