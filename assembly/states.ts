// The general scenario: any number of states, pools, and an optional twist.

import {
  f64At,
  i32At,
  OUT_GENERATING,
  OUT_LOSS,
  OUT_THETA,
  OUT_TWISTED_LOSS,
  pairAt,
  setF64,
  setI32,
  TARGET,
  THETA,
  TWIST,
} from "./access";
import { binomial } from "./binomial";
import { findCumulative, findDistances } from "./conditional";
import {
  count,
  cumulative,
  distance,
  draw,
  hasRandomLgd,
  instruments,
  lanes,
  largestLoss,
  members,
  ownLoss,
  state,
  stateLoss,
  states,
  twisted,
} from "./memory";
import { fillDraws, sideStream, UNIT } from "./random";
import { collectDrawn, EXACT_POOL, OWN_SLOT, requestDefault, requestPool } from "./severity";
import { findTwist, finishTwist } from "./twist";
import { laneLoss, priceInstruments, tabulateLosses } from "./valuation";

/** What large pools lost beyond their mean LGD, which the twist does not see. */
let untilted = 0.0;

function drawLoneStates(table: usize): void {
  for (let lane = 0; lane < lanes; lane += 2) {
    const bits = f64x2.convert_low_i32x4_s(v128.load64_zero(draw + ((<usize>lane) << 2)));
    const uniforms = f64x2.mul(f64x2.add(bits, f64x2.splat(0.5)), f64x2.splat(<f64>UNIT));
    let passed = i64x2.splat(0);
    for (let index = lane, end = (states - 1) * lanes; index < end; index += lanes) {
      passed = i64x2.sub(passed, f64x2.ge(uniforms, pairAt(table, index)));
    }
    setI32(state, lane, i32x4.extract_lane(passed, 0));
    setI32(state, lane + 1, i32x4.extract_lane(passed, 2));
  }
}

function lossIn(lane: i32, ending: i32): f64 {
  return instruments ? laneLoss(lane, ending) : f64At(stateLoss, ending * lanes + lane);
}

function poolDefaults(lane: i32, defaults: f64, theta: f64): f64 {
  if (f64At(count, lane) <= EXACT_POOL) return requestPool(lane, defaults, theta);
  const earlier = collectDrawn();
  const loss = requestPool(lane, defaults, 0) + collectDrawn();
  untilted += loss - defaults * lossIn(lane, 0);
  return earlier + loss;
}

/** Shares the pool out over the states, worst first, by one binomial each. */
function drawPool(lane: i32, table: usize, theta: f64): f64 {
  let left = f64At(count, lane);
  let below = 0.0;
  let loss = 0.0;
  for (let ending = 0; ending < states; ending++) {
    const upTo = f64At(table, ending * lanes + lane);
    const here =
      upTo >= 1 ? left : binomial(left, (upTo - below) / (1 - below), sideStream(lane, -1 - ending));
    setF64(members, ending * lanes + lane, here);
    left -= here;
    below = upTo;
    if (here == 0) continue;
    loss += ending == 0 && hasRandomLgd ? poolDefaults(lane, here, theta) : here * lossIn(lane, ending);
  }
  return loss;
}

function drawLoss(table: usize, theta: f64): f64 {
  fillDraws(draw, lanes);
  drawLoneStates(table);
  let total = 0.0;
  untilted = 0;
  for (let lane = 0; lane < lanes; lane++) {
    if (f64At(count, lane) != 1) {
      total += drawPool(lane, table, theta);
      continue;
    }
    const ending = i32At(state, lane);
    const loss = lossIn(lane, ending);
    setF64(ownLoss, lane, loss);
    total += ending == 0 && hasRandomLgd ? requestDefault(lane, OWN_SLOT, theta) : loss;
  }
  return total + collectDrawn();
}

function cappedLoss(): f64 {
  let total = 0.0;
  for (let lane = 0; lane < lanes; lane++) {
    if (f64At(count, lane) == 1) total += min(f64At(ownLoss, lane), largestLoss);
    else
      for (let ending = 0; ending < states; ending++)
        total += f64At(members, ending * lanes + lane) * min(lossIn(lane, ending), largestLoss);
  }
  return total;
}

export function drawStates(scenario: usize, output: usize): void {
  priceInstruments(scenario);
  findDistances(scenario);
  findCumulative(scenario, distance);
  let theta = f64At(scenario, THETA);
  if (theta > 0) {
    if (instruments) tabulateLosses();
    theta = findTwist(f64At(scenario, TARGET), theta);
  }
  const generating = theta > 0 ? finishTwist(theta) : 0;
  const follow = theta > 0 && f64At(scenario, TWIST) >= 0;
  const loss = follow ? drawLoss(twisted, theta) : drawLoss(cumulative, 0);
  setF64(output, OUT_LOSS, loss);
  setF64(output, OUT_TWISTED_LOSS, largestLoss < Infinity ? cappedLoss() : loss - untilted);
  setF64(output, OUT_GENERATING, generating);
  setF64(output, OUT_THETA, theta);
}
