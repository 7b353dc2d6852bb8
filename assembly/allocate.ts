// Conditional allocation. Each obligor is put into each of its states in turn, with the others left as
// they fell. Where the portfolio's loss then lands in the window or the tail, the obligor is charged its
// loss in that state times the state's conditional probability.

import { addF64, f64At, highPair, i32At, lowPair, pairAt, quadAt, setF64, setPair } from "./access";
import { findCumulative } from "./conditional";
import { standOnRung } from "./ladder";
import { normalCdf } from "./math";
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
import { collectDrawn, OWN_SLOT, requestDefault } from "./severity";
import { isRandom, positionLoss, tabulateLosses } from "./valuation";

// See Zones in src/kernel/kernel.ts.
let centre = 0.0;
let windowReach = 0.0;
let leverReach = 0.0;
let tailStart = 0.0;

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
function chargeSimpleLanes(distances: usize, excess: f64, weight: f64): void {
  const losses = hasRandomLgd ? lossIfDefault : stateLoss;
  const excesses = f64x2.splat(excess);
  const weights = f64x2.splat(weight);
  const needed = f64x2.splat(-leverReach - excess);
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    if (!v128.any_true(f64x2.ge(f64x2.pmax(pairAt(losses, lane), pairAt(losses, lane + 2)), needed)))
      continue;
    const pds = normalCdf(quadAt(distances, lane));
    chargePair(lane, losses, excesses, f64x2.mul(weights, lowPair(pds)));
    chargePair(lane + 2, losses, excesses, f64x2.mul(weights, highPair(pds)));
  }
}

// How many of a lane's obligors would land the portfolio in each zone.
let inWindow = 0.0;
let inTail = 0.0;
let lever = 0.0;

function countLandings(obligors: f64, gap: f64): void {
  if (abs(gap) <= windowReach) inWindow += obligors;
  if (abs(gap) <= leverReach) lever += obligors * gap;
  if (gap > tailStart) inTail += obligors;
}

function chargeState(lane: i32, ending: i32, excess: f64, weight: f64): void {
  const index = ending * lanes + lane;
  const loss = ending == 0 && hasRandomLgd ? f64At(lossIfDefault, lane) : f64At(stateLoss, index);
  inWindow = inTail = lever = 0;
  if (f64At(count, lane) == 1) countLandings(1, excess + (loss - f64At(ownLoss, lane)));
  else {
    for (let from = 0; from < states; from++) {
      const own = from == 0 && hasRandomLgd ? f64At(ownLoss, lane) : f64At(stateLoss, from * lanes + lane);
      countLandings(f64At(members, from * lanes + lane), excess + (loss - own));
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
export function chargeOutcome(scenario: usize, rung: i32, loss: f64, weight: f64): void {
  if (rungs) standOnRung(scenario, rung);
  else if (hasRandomLgd) completeLgds();
  const distances = rungs ? rungDistance : distance;
  if (!instruments && !hasPools && onePositionEach) {
    chargeSimpleLanes(distances, loss - centre, weight);
    return;
  }
  if (instruments && !rungs) tabulateLosses();
  findCumulative(scenario, distances);
  const losingStates = instruments ? states : 1;
  for (let lane = 0; lane < lanes; lane++) {
    for (let ending = 0; ending < losingStates; ending++) chargeState(lane, ending, loss - centre, weight);
  }
}
