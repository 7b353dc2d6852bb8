// Where a twist forces a large default, the survivals that carry the weight are never seen, and charging the
// obligor from them would fail. So each charge is multiplied by the twisted probability of the obligor's own
// state over the plain one. That ratio averages 1 whatever θ is, so it moves weight between outcomes without bias.

import { narrowed, pairAt, quadAt, setQuad } from "./access";
import { all, clamp, exp2 } from "./math";
import {
  count,
  hasRandomLgd,
  lanes,
  lossIfDefault,
  meanOdds,
  odds,
  ownLoss,
  stateLoss,
  states,
} from "./memory";
import { probabilityPair } from "./twist";

/** Base 2. Odds beyond this force a state just as well, and could overflow. */
const LARGEST_EXPONENT: f32 = 60;
/** A quad for each state, of which there are at most 101. */
const chances = memory.data(128 * 16, 16);

/** In full, even where the twist caps them: a name beyond the cap is best charged from its own defaults. */
export function lossQuad(losses: usize, index: i32): v128 {
  return narrowed(pairAt(losses, index), pairAt(losses, index + 2));
}

/** By how much the twist multiplies the odds of a state that loses `more` than the best rating. */
export function oddsOf(more: v128, theta: f64): v128 {
  return exp2(clamp(f32x4.mul(more, all(<f32>(theta * Math.LOG2E))), -LARGEST_EXPONENT, LARGEST_EXPONENT));
}

/** A lone obligor is judged by the LGD that it is charged with, and a pool's member by the mean. */
function judgedQuad(state: i32, lane: i32): v128 {
  const mean = lossQuad(stateLoss, state * lanes + lane);
  if (state || !hasRandomLgd) return mean;
  const isLone = f32x4.eq(narrowed(pairAt(count, lane), pairAt(count, lane + 2)), all(1));
  return v128.bitselect(lossQuad(lossIfDefault, lane), mean, isLone);
}

/** Readies `ownRatios` for charging the first `charged` states. */
export function findOdds(theta: f64, charged: i32): void {
  const table = odds;
  const stride = lanes;
  const rows = states;
  for (let lane = 0; lane < stride; lane += 4) {
    const best = judgedQuad(rows - 1, lane);
    for (let state = 0; state < rows; state++) {
      setQuad(table, state * stride + lane, oddsOf(f32x4.sub(judgedQuad(state, lane), best), theta));
      setQuad(chances, state * 4, narrowed(probabilityPair(state, lane), probabilityPair(state, lane + 2)));
    }
    setQuad(table, rows * stride + lane, oddsOf(f32x4.sub(lossQuad(ownLoss, lane), best), theta));
    for (let index = lane; index < charged * stride; index += stride) {
      const most = quadAt(table, index);
      let mean = all(0);
      for (let at = 0, from = lane; at < rows * 4; at += 4, from += stride)
        mean = f32x4.add(mean, f32x4.mul(quadAt(chances, at), f32x4.pmin(quadAt(table, from), most)));
      setQuad(meanOdds, index, mean);
    }
  }
}

/**
 * For four lanes' obligors in state `from`, charged for the state `charged`. A lone obligor's own state has the
 * number `states`. States worse than the charged one get no more favour, since their outcomes lie too far out to be
 * charged often.
 */
export function ownRatios(lane: i32, from: i32, charged: i32): v128 {
  const index = charged * lanes + lane;
  return f32x4.div(
    f32x4.pmin(quadAt(odds, from * lanes + lane), quadAt(odds, index)),
    quadAt(meanOdds, index),
  );
}
