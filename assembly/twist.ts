// The exponential twist of each lane's state probabilities (Glasserman, Kang and Shahabuddin 2008,
// 2.2.1; Grundke 2008, equation 10). Exponents are taken from the lane's worst possible loss, so
// nothing overflows however large θ is.

import { f64At, i32At, pairAt, setF64, setPair, sumOfPair } from "./access";
import { kummer, tiltedMean, tiltedVariance } from "./beta";
import { exp64 } from "./math";
import {
  count,
  cumulative,
  hasRandomLgd,
  lanes,
  largestLoss,
  lgdTilt,
  positionAlpha,
  positionBeta,
  positionLgd,
  positionStart,
  stateLoss,
  states,
  twisted,
  worstLoss,
} from "./memory";
import { EXACT_POOL } from "./severity";
import { isRandom, stakeOf } from "./valuation";

/** Keeps Kummer's series short and finite. Any θ gives unbiased weights. */
const LARGEST_LGD_TILT = 200.0;
const MOST_STEPS = 60;
const CLOSE_ENOUGH = 0.01; // standard deviations of the twisted loss

// Cumulants of the twisted loss at the last θ tried.
let mean = 0.0;
let variance = 0.0;
let skew = 0.0;

export function probabilityPair(state: i32, lane: i32): v128 {
  const upTo = pairAt(cumulative, state * lanes + lane);
  return state ? f64x2.sub(upTo, pairAt(cumulative, (state - 1) * lanes + lane)) : upTo;
}

function lossPair(state: i32, lane: i32): v128 {
  return f64x2.pmin(pairAt(stateLoss, state * lanes + lane), f64x2.splat(largestLoss));
}

function findWorstLosses(): void {
  for (let lane = 0; lane < lanes; lane += 2) {
    let worst = f64x2.splat(-Infinity);
    for (let state = 0; state < states; state++) {
      const possible = f64x2.gt(probabilityPair(state, lane), f64x2.splat(0));
      worst = v128.bitselect(f64x2.pmax(worst, lossPair(state, lane)), worst, possible);
    }
    setPair(worstLoss, lane, worst);
  }
}

function largestTiltedStake(): f64 {
  let largest = 0.0;
  for (let lane = 0; lane < lanes; lane++) {
    if (f64At(count, lane) > EXACT_POOL) continue;
    for (let position = i32At(positionStart, lane); position < i32At(positionStart, lane + 1); position++) {
      if (isRandom(position)) largest = max(largest, abs(stakeOf(position)));
    }
  }
  return largest;
}

/** What tilting a lane's LGDs adds to its default state's exponent, mean and variance. */
function tiltLgds(theta: f64): void {
  for (let lane = 0; lane < lanes; lane++) {
    let exponent = 0.0;
    let shift = 0.0;
    let spread = 0.0;
    const end = f64At(count, lane) > EXACT_POOL || theta == 0 ? 0 : i32At(positionStart, lane + 1);
    for (let position = i32At(positionStart, lane); position < end; position++) {
      const stake = stakeOf(position);
      if (!isRandom(position) || stake == 0) continue;
      // A short position gains from the LGD, so there it is the recovery that is tilted up.
      const alpha = f64At(stake > 0 ? positionAlpha : positionBeta, position);
      const beta = f64At(stake > 0 ? positionBeta : positionAlpha, position);
      const plainMean = stake > 0 ? f64At(positionLgd, position) : 1 - f64At(positionLgd, position);
      const lambda = theta * abs(stake);
      exponent += Math.log(kummer(alpha, beta, lambda)) - lambda * plainMean;
      shift += abs(stake) * (tiltedMean - plainMean);
      spread += stake * stake * tiltedVariance;
    }
    setF64(lgdTilt, lane, exponent);
    setF64(lgdTilt, lanes + lane, shift);
    setF64(lgdTilt, 2 * lanes + lane, spread);
  }
}

/** Fills `twisted` with running sums of the unscaled twisted probabilities, and sets the cumulants. */
function tryTheta(theta: f64): void {
  if (hasRandomLgd) tiltLgds(theta);
  const zero = f64x2.splat(0);
  let means = zero;
  let variances = zero;
  let skews = zero;
  for (let lane = 0; lane < lanes; lane += 2) {
    const worst = pairAt(worstLoss, lane);
    let sum = zero;
    let first = zero;
    let second = zero;
    let third = zero;
    for (let state = 0; state < states; state++) {
      let gap = f64x2.pmin(f64x2.sub(lossPair(state, lane), worst), zero);
      let exponent = f64x2.mul(gap, f64x2.splat(theta));
      let spread = zero;
      if (hasRandomLgd && state == 0) {
        exponent = f64x2.add(exponent, pairAt(lgdTilt, lane));
        gap = f64x2.add(gap, pairAt(lgdTilt, lanes + lane));
        spread = pairAt(lgdTilt, 2 * lanes + lane);
      }
      let mass = probabilityPair(state, lane);
      if (v128.any_true(f64x2.ne(exponent, zero))) mass = f64x2.mul(mass, exp64(exponent));
      const square = f64x2.mul(gap, gap);
      sum = f64x2.add(sum, mass);
      first = f64x2.add(first, f64x2.mul(mass, gap));
      second = f64x2.add(second, f64x2.mul(mass, f64x2.add(square, spread)));
      third = f64x2.add(third, f64x2.mul(mass, f64x2.mul(square, gap)));
      setPair(twisted, state * lanes + lane, sum);
    }
    const scale = f64x2.div(f64x2.splat(1), sum);
    const centre = f64x2.mul(first, scale);
    const square = f64x2.mul(centre, centre);
    const width = f64x2.pmax(f64x2.sub(f64x2.mul(second, scale), square), zero);
    const moved = f64x2.mul(centre, f64x2.add(f64x2.mul(f64x2.splat(3), width), square));
    const obligors = pairAt(count, lane);
    means = f64x2.add(means, f64x2.mul(obligors, f64x2.add(worst, centre)));
    variances = f64x2.add(variances, f64x2.mul(obligors, width));
    skews = f64x2.add(skews, f64x2.mul(obligors, f64x2.sub(f64x2.mul(third, scale), moved)));
  }
  mean = sumOfPair(means);
  variance = sumOfPair(variances);
  skew = sumOfPair(skews);
}

/** Steps as if the loss were a Poisson count of equal jumps, which rare defaults nearly are. */
function solve(target: f64, cap: f64): f64 {
  let theta = 0.0;
  let low = 0.0;
  let high = Infinity;
  tryTheta(0);
  if (mean >= target) return 0;
  for (let step = 0; step < MOST_STEPS && abs(target - mean) > CLOSE_ENOUGH * Math.sqrt(variance); step++) {
    if (mean < target) low = theta;
    else high = theta;
    if (low >= cap) break;
    const newton = (target - mean) / variance;
    const bend = (newton * skew) / variance;
    const next = theta + (bend > 1e-6 ? (newton * Math.log1p(bend)) / bend : newton);
    theta = min(next > low && next < high ? next : (low + high) / 2, cap);
    tryTheta(theta);
  }
  return theta;
}

/** Twists by `theta`, or by what brings the mean loss to `target` with `theta` as the cap. Returns the θ used. */
export function findTwist(target: f64, theta: f64): f64 {
  findWorstLosses();
  const cap = hasRandomLgd ? min(theta, LARGEST_LGD_TILT / largestTiltedStake()) : theta;
  if (!isNaN(target)) return solve(target, cap);
  tryTheta(cap);
  return cap;
}

/** Scales `twisted` to cumulative probabilities, and returns the cumulant generating function at θ. */
export function finishTwist(theta: f64): f64 {
  let total = 0.0;
  let product = 1.0;
  for (let lane = 0; lane < lanes; lane++) {
    const sum = f64At(twisted, (states - 1) * lanes + lane);
    const obligors = f64At(count, lane);
    total += obligors * theta * f64At(worstLoss, lane);
    // One logarithm serves many lone obligors.
    if (obligors == 1) product *= sum;
    else total += obligors * Math.log(sum);
    if (product < 1e-100 || product > 1e100) {
      total += Math.log(product);
      product = 1;
    }
  }
  for (let lane = 0; lane < lanes; lane += 2) {
    const sums = pairAt(twisted, (states - 1) * lanes + lane);
    for (let index = lane; index < states * lanes; index += lanes) {
      setPair(twisted, index, f64x2.div(pairAt(twisted, index), sums));
    }
  }
  return total + Math.log(product);
}
