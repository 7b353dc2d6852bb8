// A scenario at one point of factor space: every drawn lane falls into one state.

import { at32, f64At, FOLLOWS, quadAt, setF64, setQuad, sumOfQuad } from "./access";
import { findAmounts, findRelative, takenLoss } from "./amounts";
import { distancesAt, findChances, findDistances, thresholds } from "./conditional";
import { all, depthOf, log2, quantileAtDepth } from "./math";
import { drawPools, poolsLogRatio } from "./pools";
import { uniforms } from "./random";
import { drawLgds } from "./severity";
import { book, counting, sampling, scratch, Strip, stripAt } from "./structs";
import { setRatio } from "./summed";
import { largestOf, rateOf, solveTheta, twistedTotal, twistFactors } from "./twist";

/** Sets the distances and amounts of all lanes, and with `chances` what a twist needs. */
export function condition(scenario: usize, chances: bool): void {
  const varies = book.priceIndex != 0 || book.systematicLgd != 0;
  for (let index = 0; index < book.strips; index++) {
    const strip = stripAt(index);
    findDistances(strip, scenario, scratch.distance);
    if (varies) findAmounts(strip, 0, false);
    if (varies && chances) findRelative(strip, index);
    if (chances) findChances(strip, 0);
  }
}

/** A step that is taken gets the crossing 0, and any other 1. */
function markTaken(step: i32, taken: v128): void {
  setQuad(scratch.crossing, step, i32x4.add(taken, i32x4.splat(1)));
}

/** Whether a uniform might lie below Φ(x). For x < 0, Φ(x) is less than exp(−x² / 2) / 2, and so less than this bound on that. */
function mayFallBelow(u: v128, x: v128): bool {
  const y = f32x4.mul(f32x4.mul(x, x), all(0.5));
  const series = f32x4.add(
    all(1),
    f32x4.mul(y, f32x4.add(all(1), f32x4.mul(y, f32x4.add(all(0.5), f32x4.mul(y, all(0.1666)))))),
  );
  return v128.any_true(v128.or(f32x4.lt(f32x4.mul(u, series), all(0.5)), f32x4.gt(x, all(0))));
}

/** Without a twist, one normal decides all of a lane's steps. Most lanes are so far from their last that it is not needed. */
function drawPlain(strip: Strip): void {
  const width = strip.width;
  const noise = scratch.noise;
  const barriers = thresholds();
  const highest = at32(barriers, strip.step + (strip.rows - 1) * width);
  for (let quad = 0; quad < width; quad += 4) {
    const u = uniforms(strip.lane + quad);
    const distance = distancesAt(strip.lane + quad, 0);
    if (mayFallBelow(u, f32x4.add(quadAt(highest, quad), distance)))
      setQuad(noise, quad, f32x4.sub(quantileAtDepth(u, depthOf(u)), distance));
    else setQuad(noise, quad, all(Infinity));
  }
  for (let row = 0, step = strip.step; row < strip.rows; row++)
    for (let quad = 0; quad < width; quad += 4, step += 4)
      markTaken(step, f32x4.lt(quadAt(noise, quad), quadAt(barriers, step)));
}

function drawTwisted(strip: Strip, rate: v128, largest: v128): void {
  const width = strip.width;
  const end = strip.rows * width;
  const chances = at32(scratch.chance, strip.state);
  const losses = at32(scratch.relative, strip.state);
  for (let quad = 0; quad < width; quad += 4) {
    const drawn = f32x4.mul(uniforms(strip.lane + quad), twistedTotal(strip, quad, rate, largest));
    let below = all(0);
    for (let at = quad; at < end; at += width) {
      below = f32x4.add(
        below,
        f32x4.mul(quadAt(chances, at), twistFactors(quadAt(losses, at), rate, largest)),
      );
      markTaken(strip.step + at, f32x4.lt(drawn, below));
    }
  }
}

/** log2 of the twisted chance of the states drawn over their plain chance. */
function logRatio(strip: Strip, rate: v128, largest: v128): f64 {
  const width = strip.width;
  const end = strip.rows * width;
  const chances = at32(scratch.chance, strip.state);
  const losses = at32(scratch.relative, strip.state);
  const crossings = at32(scratch.crossing, strip.step);
  let logs = all(0);
  for (let quad = 0; quad < width; quad += 4) {
    let own = twistFactors(quadAt(losses, end + quad), rate, largest);
    let plain = quadAt(chances, end + quad);
    let total = f32x4.mul(plain, own);
    for (let at = end - width + quad; at >= 0; at -= width) {
      const factor = twistFactors(quadAt(losses, at), rate, largest);
      plain = f32x4.add(plain, quadAt(chances, at));
      total = f32x4.add(total, f32x4.mul(quadAt(chances, at), factor));
      own = v128.bitselect(factor, own, i32x4.eq(quadAt(crossings, at), i32x4.splat(0)));
    }
    logs = f32x4.add(logs, log2(f32x4.div(f32x4.mul(own, plain), total)));
  }
  return sumOfQuad(logs);
}

/** Draws all but the summed names, sets each twist's θ and ratio, and returns the loss. */
export function drawPoint(scenario: usize): f64 {
  const follows = <i32>f64At(scenario, FOLLOWS);
  const twists = sampling.twists;
  condition(scenario, twists > 1 || book.pools > 0 || book.events > 0);
  for (let twist = 1; twist < twists; twist++) {
    const given = f64At(scenario, sampling.twistColumn + 2 * twist + 1);
    setF64(sampling.theta, twist, isNaN(f64At(sampling.target, twist)) ? given : solveTheta(twist, given));
  }
  let loss = drawPools(follows);
  for (let index = 0; index < book.drawnStrips; index++) {
    const strip = stripAt(index);
    if (twists > 1) drawTwisted(strip, rateOf(f64At(sampling.theta, follows)), largestOf(follows));
    else drawPlain(strip);
    drawLgds(strip, counting.cells == 0);
    loss += takenLoss(strip);
  }
  for (let twist = 0; twist < twists; twist++) {
    const theta = f64At(sampling.theta, twist);
    let log = theta == 0 ? 0 : poolsLogRatio(twist);
    for (let index = 0; theta != 0 && index < book.drawnStrips; index++)
      log += Math.LN2 * logRatio(stripAt(index), rateOf(theta), largestOf(twist));
    setRatio(scenario, twist, log);
  }
  return loss;
}
