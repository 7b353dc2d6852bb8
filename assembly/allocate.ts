// Conditional allocation. Each obligor is put into each of its states in turn, with the others left as
// they fell. Where the portfolio's loss then lands in the window or the tail, the obligor is charged its
// loss in that state times the state's conditional probability.

import { addF64, f64At, highPair, i32At, lowPair, pairAt, quadAt, setF64, setPair } from "./access";
import { findCumulative } from "./conditional";
import { lossesIn, standOnRung } from "./ladder";
import { all, normalCdf } from "./math";
import {
  count,
  cumulative,
  distance,
  hasPools,
  hasRandomLgd,
  instruments,
  lanes,
  leverSum,
  lossIfDefault,
  members,
  onePositionEach,
  ownLoss,
  positionLgd,
  positionStart,
  rungDistance,
  rungs,
  severity,
  state,
  stateLoss,
  states,
  tailSum,
  windowSum,
} from "./memory";
import { findOdds, lossQuad, oddsOf, ownRatios } from "./own-ratio";
import { collectDrawn, OWN_SLOT, requestDefault } from "./severity";
import { probabilityPair } from "./twist";
import { isRandom, positionLoss, tabulateLosses } from "./valuation";

// See Zones in src/kernel/kernel.ts.
let centre = 0.0;
let windowReach = 0.0;
let leverReach = 0.0;
let tailStart = 0.0;
/** Whether `ownRatios` apply to the outcome being charged. */
let isTwisted = false;

export function setZones(centreLoss: f64, window: f64, lever: f64, tail: f64): void {
  centre = centreLoss;
  windowReach = window;
  leverReach = lever;
  tailStart = tail - centreLoss;
}

/** Gives every lane a loss in default: lone defaulters keep theirs, and the rest draw one. */
function completeLgds(): void {
  for (let lane = 0; lane < lanes; lane++) {
    const lone = f64At(count, lane) == 1;
    const defaulted = lone ? i32At(state, lane) == 0 : f64At(members, lane) > 0;
    if (defaulted) setF64(ownLoss, lane, f64At(lossIfDefault, lane));
    if (!lone || !defaulted) requestDefault(lane, OWN_SLOT, 0);
  }
  collectDrawn();
}

function addPair(sums: usize, lane: i32, amount: v128): void {
  setPair(sums, lane, f64x2.add(pairAt(sums, lane), amount));
}

/** `weights` hold the outcome's weight, the state's conditional probability and the own ratio. */
function chargePair(lane: i32, losses: usize, excess: v128, weights: v128): void {
  const loss = pairAt(losses, lane);
  const gap = f64x2.add(excess, f64x2.sub(loss, pairAt(ownLoss, lane)));
  const amount = f64x2.mul(weights, loss);
  addPair(tailSum, lane, v128.and(amount, f64x2.gt(gap, f64x2.splat(tailStart))));
  const near = f64x2.le(f64x2.abs(gap), f64x2.splat(leverReach));
  if (!v128.any_true(near)) return;
  addPair(windowSum, lane, v128.and(amount, f64x2.le(f64x2.abs(gap), f64x2.splat(windowReach))));
  addPair(leverSum, lane, v128.and(f64x2.mul(amount, gap), near));
}

/** Two states, lone obligors and one position each. */
function chargeLoneDefaults(distances: usize, excess: f64, weight: f64, theta: f64): void {
  const losses = lossesIn(0);
  const excesses = f64x2.splat(excess);
  const weights = f64x2.splat(weight);
  const needed = f64x2.splat(-leverReach - excess);
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    if (!v128.any_true(f64x2.ge(f64x2.pmax(pairAt(losses, lane), pairAt(losses, lane + 2)), needed)))
      continue;
    let pds = normalCdf(quadAt(distances, lane));
    if (theta > 0) {
      const odds = oddsOf(lossQuad(losses, lane), theta);
      const own = v128.bitselect(odds, all(1), f32x4.gt(lossQuad(ownLoss, lane), all(0)));
      pds = f32x4.div(f32x4.mul(pds, own), f32x4.add(f32x4.sub(all(1), pds), f32x4.mul(pds, odds)));
    }
    chargePair(lane, losses, excesses, f64x2.mul(weights, lowPair(pds)));
    chargePair(lane + 2, losses, excesses, f64x2.mul(weights, highPair(pds)));
  }
}

/** The same for one of several ratings. */
function chargeLoneRating(ending: i32, excess: f64, weight: f64): void {
  const losses = lossesIn(ending);
  const excesses = f64x2.splat(excess);
  const weights = f64x2.splat(weight);
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    const ratios = isTwisted ? ownRatios(lane, states, ending) : all(1);
    const low = f64x2.mul(probabilityPair(ending, lane), lowPair(ratios));
    const high = f64x2.mul(probabilityPair(ending, lane + 2), highPair(ratios));
    chargePair(lane, losses, excesses, f64x2.mul(weights, low));
    chargePair(lane + 2, losses, excesses, f64x2.mul(weights, high));
  }
}

// How many of a lane's obligors would land the portfolio in each zone.
let inWindow = 0.0;
let inTail = 0.0;
let lever = 0.0;

function countLandings(lane: i32, from: i32, ending: i32, present: f64, gap: f64): void {
  if (present == 0 || gap < -leverReach) return;
  const obligors = isTwisted ? present * <f64>f32x4.extract_lane(ownRatios(lane, from, ending), 0) : present;
  if (abs(gap) <= windowReach) inWindow += obligors;
  if (abs(gap) <= leverReach) lever += obligors * gap;
  if (gap > tailStart) inTail += obligors;
}

function chargeState(lane: i32, ending: i32, excess: f64, weight: f64): void {
  const index = ending * lanes + lane;
  const loss = ending == 0 && hasRandomLgd ? f64At(lossIfDefault, lane) : f64At(stateLoss, index);
  inWindow = inTail = lever = 0;
  if (f64At(count, lane) == 1) countLandings(lane, states, ending, 1, excess + (loss - f64At(ownLoss, lane)));
  else {
    for (let from = 0; from < states; from++) {
      const own = from == 0 && hasRandomLgd ? f64At(ownLoss, lane) : f64At(stateLoss, from * lanes + lane);
      countLandings(lane, from, ending, f64At(members, from * lanes + lane), excess + (loss - own));
    }
  }
  if (inWindow == 0 && inTail == 0 && lever == 0) return;
  const chance = weight * (f64At(cumulative, index) - (ending ? f64At(cumulative, index - lanes) : 0));
  for (let position = i32At(positionStart, lane); position < i32At(positionStart, lane + 1); position++) {
    const amount =
      chance * positionLoss(position, ending, f64At(isRandom(position) ? severity : positionLgd, position));
    addF64(windowSum, position, amount * inWindow);
    addF64(tailSum, position, amount * inTail);
    addF64(leverSum, position, amount * lever);
  }
}

/** Charges one outcome of the scenario that ran last. */
export function chargeOutcome(scenario: usize, rung: i32, loss: f64, weight: f64, theta: f64): void {
  if (rungs) standOnRung(scenario, rung);
  else if (hasRandomLgd) completeLgds();
  const distances = rungs ? rungDistance : distance;
  const isLone = !hasPools && onePositionEach;
  if (isLone && !instruments) {
    chargeLoneDefaults(distances, loss - centre, weight, theta);
    return;
  }
  if (instruments && !rungs) tabulateLosses();
  findCumulative(scenario, distances);
  isTwisted = theta > 0;
  const losingStates = instruments ? states : 1;
  if (isTwisted) findOdds(theta, losingStates);
  if (isLone) {
    for (let ending = 0; ending < states; ending++) chargeLoneRating(ending, loss - centre, weight);
    return;
  }
  for (let lane = 0; lane < lanes; lane++) {
    for (let ending = 0; ending < losingStates; ending++) chargeState(lane, ending, loss - centre, weight);
  }
}
