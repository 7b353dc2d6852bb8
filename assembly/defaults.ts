// The short cut for the commonest case: two states, no pools and no twist. It decides every default
// as states.ts would, from the same uniforms.

import { f64At, i32At, maskedSum, quadAt, setF64, setI32, setPair, setQuad, sumOfPair } from "./access";
import { findDistances, findDistancesOf } from "./conditional";
import { all, normalCdf } from "./math";
import {
  distance,
  draw,
  gradeCutoff,
  grades,
  gradeStart,
  hasRandomLgd,
  lanes,
  ownLoss,
  pushed,
  state,
  stateLoss,
} from "./memory";
import { fillDraws, UNIT } from "./random";
import { collectDrawn, OWN_SLOT, requestDefault } from "./severity";

const MANTISSA: f32 = 8388608;
/** Where a run expects fewer defaults than this, it pays to look for any before adding them up. */
const FEW_DEFAULTS: f32 = 0.125;

/** A lane defaults when its 31 random bits are below this. */
function cutoffs(distances: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(normalCdf(distances), all(1 / UNIT)), all(0.5)));
}

/**
 * Lanes that might default. For d < 0, log2 Φ(d) is below −1 + 1.038d − 0.577d², and a float's bits
 * read as an integer are never above its scaled log2. So most lanes are cleared without any Φ.
 */
function candidates(bits: v128, d: v128): v128 {
  const logDraw = f32x4.convert_i32x4_s(f32x4.convert_i32x4_s(bits));
  const slope = f32x4.add(f32x4.mul(d, all(-0.577 * MANTISSA)), all(1.038 * MANTISSA));
  const bound = f32x4.add(f32x4.mul(d, slope), all((127 + 31 - 1 + 0.01) * MANTISSA));
  return v128.or(f32x4.le(logDraw, f32x4.pmax(bound, all(0))), f32x4.gt(d, all(0)));
}

/** Lists the quads with a candidate, without a branch that the processor could guess wrong. */
function listCandidates(list: usize): i32 {
  const draws = draw;
  const distances = distance;
  let listed = 0;
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    setI32(list, listed, lane);
    listed += <i32>v128.any_true(candidates(quadAt(draws, lane), quadAt(distances, lane)));
  }
  return listed;
}

function fixedLoss(): f64 {
  const list = pushed;
  let total = f64x2.splat(0);
  for (let at = 0, listed = listCandidates(list); at < listed; at++) {
    const lane = i32At(list, at);
    const hits = i32x4.lt_s(quadAt(draw, lane), cutoffs(quadAt(distance, lane)));
    total = f64x2.add(total, maskedSum(hits, stateLoss, lane));
  }
  return sumOfPair(total);
}

/** Where runs of lanes share a conditional PD, it is found once a run. */
function gradedLoss(scenario: usize): f64 {
  const draws = draw;
  const losses = stateLoss;
  const starts = gradeStart;
  const shared = gradeCutoff;
  findDistancesOf(scenario, starts, grades, shared);
  for (let grade = 0; grade < grades; grade += 4) setQuad(shared, grade, cutoffs(quadAt(shared, grade)));
  let total = f64x2.splat(0);
  for (let grade = 0, lane = 0; grade < grades; grade++) {
    const cutoff = i32x4.splat(i32At(shared, grade));
    const end = i32At(starts, grade + 1);
    if (<f32>(end - lane) * <f32>i32At(shared, grade) < FEW_DEFAULTS / UNIT) {
      let least = cutoff;
      for (let at = lane; at < end; at += 8)
        least = i32x4.min_s(least, i32x4.min_s(quadAt(draws, at), quadAt(draws, at + 4)));
      if (!v128.any_true(v128.xor(least, cutoff))) lane = end;
    }
    for (; lane + 8 <= end; lane += 8) {
      const first = maskedSum(i32x4.lt_s(quadAt(draws, lane), cutoff), losses, lane);
      const second = maskedSum(i32x4.lt_s(quadAt(draws, lane + 4), cutoff), losses, lane + 4);
      total = f64x2.add(total, f64x2.add(first, second));
    }
    for (; lane < end; lane += 4) {
      const inRun = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - lane));
      total = f64x2.add(
        total,
        maskedSum(v128.and(inRun, i32x4.lt_s(quadAt(draws, lane), cutoff)), losses, lane),
      );
    }
    lane = end;
  }
  return sumOfPair(total);
}

/** The slower way, which draws LGDs and leaves each defaulter's state and loss behind. */
function recordedLoss(): f64 {
  const list = pushed;
  let total = 0.0;
  for (let lane = 0; lane < lanes; lane += 4) {
    setQuad(state, lane, i32x4.splat(1));
    setPair(ownLoss, lane, f64x2.splat(0));
    setPair(ownLoss, lane + 2, f64x2.splat(0));
  }
  for (let at = 0, listed = listCandidates(list); at < listed; at++) {
    const first = i32At(list, at);
    let hits = i32x4.bitmask(i32x4.lt_s(quadAt(draw, first), cutoffs(quadAt(distance, first))));
    for (; hits; hits &= hits - 1) {
      const lane = first + ctz(hits);
      setI32(state, lane, 0);
      setF64(ownLoss, lane, f64At(stateLoss, lane));
      total += hasRandomLgd ? requestDefault(lane, OWN_SLOT, 0) : f64At(stateLoss, lane);
    }
  }
  return total + collectDrawn();
}

export function drawDefaults(scenario: usize, record: bool): f64 {
  fillDraws(draw, lanes);
  if (grades && !record && !hasRandomLgd) return gradedLoss(scenario);
  findDistances(scenario);
  return record || hasRandomLgd ? recordedLoss() : fixedLoss();
}
