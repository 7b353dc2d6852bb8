// What the factors leave to chance. A step is taken when its lane's own normal falls below the step's
// threshold plus the lane's distance.

import { at32, f64At, FACTORS, i32At, LOG_SHOCK, quadAt, setQuad, TILE } from "./access";
import { all, exp2, normalTail } from "./math";
import { book, scratch, Strip } from "./structs";

/** The barriers, once the t copula's shock is known. */
export function thresholds(): usize {
  return book.barrierLog ? scratch.threshold : book.barrier;
}

export function findThresholds(scenario: usize): void {
  const logs = book.barrierLog;
  if (!logs) return;
  const shock = all(<f32>(f64At(scenario, LOG_SHOCK) * Math.LOG2E));
  const barriers = book.barrier;
  const target = scratch.threshold;
  for (let at = 0, end = book.barriers; at < end; at += 4)
    setQuad(target, at, f32x4.mul(quadAt(barriers, at), exp2(f32x4.add(quadAt(logs, at), shock))));
}

/** Each tile of lanes lists only the factors that it uses. */
export function findDistances(strip: Strip, scenario: usize, target: usize): void {
  const starts = book.tileStart;
  const factors = book.tileFactor;
  const loadings = book.tileLoading;
  for (let lane = strip.lane, end = lane + strip.width; lane < end; lane += TILE) {
    let a = all(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = i32At(starts, lane >> 4), last = i32At(starts, (lane >> 4) + 1); entry < last; entry++) {
      const factor = all(<f32>f64At(scenario, FACTORS + i32At(factors, entry)));
      const row = at32(loadings, entry * TILE);
      a = f32x4.add(a, f32x4.mul(factor, v128.load(row)));
      b = f32x4.add(b, f32x4.mul(factor, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(factor, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(factor, v128.load(row, 48)));
    }
    setQuad(target, lane, a);
    setQuad(target, lane + 4, b);
    setQuad(target, lane + 8, c);
    setQuad(target, lane + 12, d);
  }
}

/** Four lanes' distances at a point of the ladder's line; off a ladder that point is 0. */
export function distancesAt(lane: i32, point: f32): v128 {
  const here = quadAt(scratch.distance, lane);
  return point == 0 ? here : f32x4.add(here, f32x4.mul(quadAt(scratch.slope, lane), all(point)));
}

/** Φ(x) is this plus `restOf(x)`. Differences of the two parts keep rare upgrades as exact as rare defaults. */
export function wholeOf(x: v128): v128 {
  return v128.and(all(1), f32x4.gt(x, all(0)));
}

export function restOf(x: v128): v128 {
  return v128.xor(normalTail(x), v128.and(f32x4.gt(x, all(0)), i32x4.splat(0x80000000)));
}

export function between(whole: v128, rest: v128, wholeBelow: v128, restBelow: v128): v128 {
  return f32x4.pmax(all(0), f32x4.add(f32x4.sub(whole, wholeBelow), f32x4.sub(rest, restBelow)));
}

/** The chance of each state. In state s, the steps from row s on are taken. */
export function findChances(strip: Strip, point: f32): void {
  const width = strip.width;
  const end = strip.rows * width;
  const barriers = at32(thresholds(), strip.step);
  const chances = at32(scratch.chance, strip.state);
  for (let quad = 0; quad < width; quad += 4) {
    const distance = distancesAt(strip.lane + quad, point);
    let wholeBelow = all(0);
    let restBelow = wholeBelow;
    for (let at = quad; at < end; at += width) {
      const x = f32x4.add(quadAt(barriers, at), distance);
      const whole = wholeOf(x);
      const rest = restOf(x);
      setQuad(chances, at, between(whole, rest, wholeBelow, restBelow));
      wholeBelow = whole;
      restBelow = rest;
    }
    setQuad(chances, end + quad, between(all(1), all(0), wholeBelow, restBelow));
  }
}
