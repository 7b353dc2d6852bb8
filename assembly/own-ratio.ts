// Where a twist forces a large default, the survivals that carry the weight are never seen, and charging the
// obligor from them would fail. So each charge is multiplied by the twisted probability of the obligor's own
// state over the plain one. That ratio averages 1 whatever θ is, so it moves weight between outcomes without bias.

import { f64At, pairAt, setPair } from "./access";
import { all, clamp, exp2, exp64 } from "./math";
import {
  count,
  hasRandomLgd,
  lanes,
  largestLoss,
  lossIfDefault,
  meanOdds,
  odds,
  ownLoss,
  stateLoss,
  states,
  worstLoss,
} from "./memory";
import { findWorstLosses, probabilityPair } from "./twist";

/** With two states: by how much the twist multiplies the odds of default, for four lanes. */
export function oddsQuad(losses: usize, lane: i32, theta: f64): v128 {
  const low = f32x4.demote_f64x2_zero(pairAt(losses, lane));
  const high = f32x4.demote_f64x2_zero(pairAt(losses, lane + 2));
  const counted = f32x4.pmin(i64x2.shuffle(low, high, 0, 2), all(<f32>largestLoss));
  return exp2(clamp(f32x4.mul(counted, all(<f32>(theta * Math.LOG2E))), 0, 80));
}

function oddsPair(losses: v128, lane: i32, theta: f64): v128 {
  const gap = f64x2.sub(f64x2.pmin(losses, f64x2.splat(largestLoss)), pairAt(worstLoss, lane));
  return exp64(f64x2.pmin(f64x2.mul(gap, f64x2.splat(theta)), f64x2.splat(300)));
}

/** A lone obligor is judged by the LGD that it is charged with, and a pool's member by the mean. */
function judgedLossPair(state: i32, lane: i32): v128 {
  const mean = pairAt(stateLoss, state * lanes + lane);
  if (state || !hasRandomLgd) return mean;
  return v128.bitselect(pairAt(lossIfDefault, lane), mean, f64x2.eq(pairAt(count, lane), f64x2.splat(1)));
}

/** Readies `ownRatio` for charging the first `charged` states. */
export function findOdds(theta: f64, charged: i32): void {
  findWorstLosses();
  for (let lane = 0; lane < lanes; lane += 2) {
    for (let state = 0; state < states; state++)
      setPair(odds, state * lanes + lane, oddsPair(judgedLossPair(state, lane), lane, theta));
    setPair(odds, states * lanes + lane, oddsPair(pairAt(ownLoss, lane), lane, theta));
    for (let index = lane; index < charged * lanes; index += lanes) {
      let mean = f64x2.splat(0);
      for (let state = 0; state < states; state++) {
        const capped = f64x2.pmin(pairAt(odds, state * lanes + lane), pairAt(odds, index));
        mean = f64x2.add(mean, f64x2.mul(probabilityPair(state, lane), capped));
      }
      setPair(meanOdds, index, mean);
    }
  }
}

/**
 * For an obligor that is in state `from`, charged for the entry `index` of a table by state. A lone obligor's own
 * state has the number `states`. States worse than the charged one get no more favour, since their outcomes lie
 * too far out to be charged often.
 */
export function ownRatio(lane: i32, from: i32, index: i32): f64 {
  return min(f64At(odds, from * lanes + lane), f64At(odds, index)) / f64At(meanOdds, index);
}
