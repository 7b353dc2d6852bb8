// Probabilities given the factors.

import { f64At, FACTORS, highPair, i32At, LOG_SHOCK, lowPair, quadAt, setPair, setQuad } from "./access";
import { all, exp2, normalCdf } from "./math";
import {
  barrier,
  barrierLog,
  cumulative,
  distance,
  lanes,
  states,
  TILE,
  tileFactor,
  tileLoading,
  tileStart,
  zeros,
} from "./memory";

export function logShockOf(scenario: usize): v128 {
  return all(<f32>(f64At(scenario, LOG_SHOCK) * Math.LOG2E));
}

/** Barriers are kept in logs under the t copula, since a small `df` puts them beyond any float. */
function barrierAt(index: i32, logShock: v128): v128 {
  const plain = quadAt(barrier, index);
  return barrierLog ? f32x4.mul(plain, exp2(f32x4.add(quadAt(barrierLog, index), logShock))) : plain;
}

/** distance = from − loadings · factors / noise. */
function addSystematic(from: usize, scenario: usize): void {
  const target = distance;
  const starts = tileStart;
  const factors = tileFactor;
  const end = lanes;
  let loading = tileLoading;
  for (let lane = 0, tile = 0, entry = 0; lane < end; lane += TILE) {
    const source = from + ((<usize>lane) << 2);
    let a = v128.load(source);
    let b = v128.load(source, 16);
    let c = v128.load(source, 32);
    let d = v128.load(source, 48);
    for (const last = i32At(starts, ++tile); entry < last; entry++, loading += TILE * 4) {
      const factor = all(<f32>f64At(scenario, FACTORS + i32At(factors, entry)));
      a = f32x4.add(a, f32x4.mul(factor, v128.load(loading)));
      b = f32x4.add(b, f32x4.mul(factor, v128.load(loading, 16)));
      c = f32x4.add(c, f32x4.mul(factor, v128.load(loading, 32)));
      d = f32x4.add(d, f32x4.mul(factor, v128.load(loading, 48)));
    }
    const out = target + ((<usize>lane) << 2);
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

/**
 * With two states, sets `distance` so that the conditional PD is Φ of it. With more, sets only the part
 * that all of a lane's barriers share.
 */
export function findDistances(scenario: usize): void {
  if (states > 2) {
    addSystematic(zeros, scenario);
    return;
  }
  if (barrierLog) {
    const logShock = logShockOf(scenario);
    for (let lane = 0; lane < lanes; lane += 4) setQuad(distance, lane, barrierAt(lane, logShock));
  }
  addSystematic(barrierLog ? distance : barrier, scenario);
}

/** Writes the distance to default of each listed lane, to the bit as `findDistances` has it with two states. */
export function findDistancesOf(scenario: usize, list: usize, count: i32, target: usize): void {
  const logShock = logShockOf(scenario);
  const starts = tileStart;
  const factors = tileFactor;
  const loadings = tileLoading;
  for (let at = 0; at < count; at++) {
    const lane = <u32>i32At(list, at);
    const own = loadings + ((<usize>(lane % TILE)) << 2);
    let sum = f32x4.extract_lane(barrierAt(lane, logShock), 0);
    for (let entry = i32At(starts, lane / TILE), last = i32At(starts, lane / TILE + 1); entry < last; entry++)
      sum +=
        <f32>f64At(scenario, FACTORS + i32At(factors, entry)) * load<f32>(own + <usize>(entry * TILE * 4));
    store<f32>(target + ((<usize>at) << 2), sum);
  }
}

/** The conditional chance of ending in `state` or a worse one is Φ of this. */
export function distanceTo(state: i32, lane: i32, distances: usize, logShock: v128): v128 {
  const shared = quadAt(distances, lane);
  return states > 2 ? f32x4.add(shared, barrierAt(state * lanes + lane, logShock)) : shared;
}

function setCumulative(index: i32, probability: v128): void {
  setPair(cumulative, index, lowPair(probability));
  setPair(cumulative, index + 2, highPair(probability));
}

export function findCumulative(scenario: usize, distances: usize): void {
  const logShock = logShockOf(scenario);
  for (let lane = 0; lane < lanes; lane += 4) {
    let below = all(0);
    for (let state = 0; state < states - 1; state++) {
      // Rounding must not make a state's probability negative.
      below = f32x4.pmax(below, normalCdf(distanceTo(state, lane, distances, logShock)));
      setCumulative(state * lanes + lane, below);
    }
    setCumulative((states - 1) * lanes + lane, all(1));
  }
}
