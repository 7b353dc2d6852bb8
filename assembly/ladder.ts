// One scenario, seen at many points along a line through factor space. With all else drawn, an obligor
// passes each of its barriers at one point of the line. What it loses by that is dropped into the point's
// bin, and running sums then give the portfolio's loss on every rung. docs/methods.md has the derivation.

import {
  addF64,
  f64At,
  highMask,
  i32At,
  lowMask,
  maskedSum,
  pairAt,
  quadAt,
  RUNG_OFFSET,
  setF64,
  setPair,
  setQuad,
  sumOfPair,
  THETA,
  TWIST,
} from "./access";
import { distanceTo, findDistances, logShockOf } from "./conditional";
import { all, clamp, depthOf, quantileAtDepth, ROUNDER } from "./math";
import {
  crossing,
  distance,
  draw,
  hasRandomLgd,
  instruments,
  ladderCentre,
  ladderReach,
  ladderSlope,
  ladderWidth,
  lanes,
  lossIfDefault,
  ownLoss,
  pushed,
  referenceLoss,
  referencePd,
  rungBins,
  rungDistance,
  rungs,
  stateLoss,
  states,
  twisted,
  twistedPd,
} from "./memory";
import { fillDraws, uniformOf } from "./random";
import { pointOfRung, weighRungs } from "./rungs";
import { collectDrawn, OWN_SLOT, requestDefault } from "./severity";
import { priceInstruments, tabulateLosses } from "./valuation";

/** Turns the draws into normals, more of which fall below the reference PD than chance would have it. */
function drawNoise(twistRow: usize): void {
  const draws = draw;
  const references = referencePd;
  const depths = rungDistance;
  const masks = pushed;
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    const u = uniformOf(quadAt(draws, lane));
    const plain = quadAt(references, lane);
    const raised = quadAt(twistRow, lane);
    const below = f32x4.lt(u, raised);
    // Above the PD, [raised, 1) is stretched over [plain, 1); below it, (0, raised) is pressed into (0, plain).
    const fixedEnd = v128.andnot(all(1), below);
    const stretch = f32x4.div(f32x4.sub(plain, fixedEnd), f32x4.sub(raised, fixedEnd));
    const past = f32x4.sub(u, v128.andnot(raised, below));
    const moved = f32x4.pmin(f32x4.add(v128.andnot(plain, below), f32x4.mul(past, stretch)), all(0.99999994));
    setQuad(draws, lane, moved);
    setQuad(masks, lane, below);
  }
  for (let lane = 0, end = lanes; lane < end; lane += 4) setQuad(depths, lane, depthOf(quadAt(draws, lane)));
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    setQuad(draws, lane, quantileAtDepth(quadAt(draws, lane), quadAt(depths, lane)));
  }
}

function crossingsOf(state: i32): usize {
  return crossing + ((<usize>(state * lanes)) << 2);
}

/** Finds each lane's bin for one barrier. Lanes that do worse towards the line's low end use a second set of bins. */
function findCrossings(scenario: usize, state: i32): void {
  const noise = draw;
  const distances = distance;
  const reaches = ladderReach;
  const bins = crossingsOf(state);
  const logShock = logShockOf(scenario);
  const half = <f32>rungs / 2;
  const centre = all(ladderCentre / ladderWidth);
  const start = all(half + 0.5 - <f32>f64At(scenario, RUNG_OFFSET));
  const secondSet = i32x4.splat(rungs + 1);
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    const reach = quadAt(reaches, lane);
    const margin = f32x4.sub(quadAt(noise, lane), distanceTo(state, lane, distances, logShock));
    const x = clamp(f32x4.sub(f32x4.mul(margin, reach), centre), -1e4, 1e4);
    const place = f32x4.div(f32x4.mul(x, all(half)), f32x4.add(all(1), f32x4.abs(x)));
    const bin = i32x4.sub(f32x4.add(f32x4.add(place, start), all(ROUNDER)), all(ROUNDER));
    setQuad(bins, lane, i32x4.add(bin, v128.and(i32x4.shr_s(reach, 31), secondSet)));
  }
}

function drawLgds(theta: f64): void {
  for (let lane = 0; lane < lanes; lane++) requestDefault(lane, OWN_SLOT, i32At(pushed, lane) ? theta : 0);
  collectDrawn();
}

export function lossesIn(state: i32): usize {
  return state == 0 && hasRandomLgd ? lossIfDefault : stateLoss + ((<usize>(state * lanes)) << 3);
}

/** What each lane loses by falling into `state` from the one above. */
function stepsInto(state: i32): usize {
  const here = lossesIn(state);
  if (!instruments) return here;
  const above = lossesIn(state + 1);
  const steps = twisted;
  for (let lane = 0, end = lanes; lane < end; lane += 2)
    setPair(steps, lane, f64x2.sub(pairAt(here, lane), pairAt(above, lane)));
  return steps;
}

function dropIntoBins(crossings: usize, steps: usize): void {
  const bins = rungBins;
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    addF64(bins, i32At(crossings, lane), f64At(steps, lane));
    addF64(bins, i32At(crossings, lane + 1), f64At(steps, lane + 1));
    addF64(bins, i32At(crossings, lane + 2), f64At(steps, lane + 2));
    addF64(bins, i32At(crossings, lane + 3), f64At(steps, lane + 3));
  }
}

function sumOfPushed(losses: usize): f64 {
  const masks = pushed;
  let total = f64x2.splat(0);
  for (let lane = 0, end = lanes; lane < end; lane += 4)
    total = f64x2.add(total, maskedSum(quadAt(masks, lane), losses, lane));
  return sumOfPair(total);
}

function bestCaseLoss(): f64 {
  const losses = lossesIn(states - 1);
  let total = f64x2.splat(0);
  for (let lane = 0; instruments && lane < lanes; lane += 2) total = f64x2.add(total, pairAt(losses, lane));
  return sumOfPair(total);
}

function sumBins(lossRow: usize): void {
  let rising = bestCaseLoss();
  let falling = 0.0;
  for (let rung = 0; rung < rungs; rung++) {
    rising += f64At(rungBins, rung);
    setF64(lossRow, rung, rising);
  }
  for (let rung = rungs - 1; rung >= 0; rung--) {
    falling += f64At(rungBins, rungs + 2 + rung);
    if (falling != 0) addF64(lossRow, rung, falling);
  }
}

/** Returns the reference loss, from which the twist's likelihood ratio follows. */
export function drawLadder(scenario: usize, lossRow: usize, weightRow: usize): f64 {
  const twist = <i32>f64At(scenario, TWIST);
  priceInstruments(scenario);
  if (instruments) tabulateLosses();
  findDistances(scenario);
  fillDraws(draw, lanes);
  drawNoise(twist < 0 ? referencePd : twistedPd + ((<usize>(twist * lanes)) << 2));
  if (hasRandomLgd) drawLgds(instruments ? 0 : f64At(scenario, THETA));
  memory.fill(rungBins, 0, (<usize>rungs + 1) << 4);
  for (let state = 0; state < states - 1; state++) {
    findCrossings(scenario, state);
    dropIntoBins(crossingsOf(state), stepsInto(state));
  }
  sumBins(lossRow);
  weighRungs(weightRow, <f32>f64At(scenario, RUNG_OFFSET));
  return sumOfPushed(hasRandomLgd && !instruments ? lossIfDefault : referenceLoss);
}

/** Sets `rungDistance` and `ownLoss` as they are on one rung of the scenario that ran last. */
export function standOnRung(scenario: usize, rung: i32): void {
  const point = pointOfRung(rung, <f32>f64At(scenario, RUNG_OFFSET));
  const here = i32x4.splat(rung);
  const mirrored = i32x4.splat(rungs + 1 + rung);
  for (let lane = 0, end = lanes; lane < end; lane += 4) {
    setQuad(
      rungDistance,
      lane,
      f32x4.add(quadAt(distance, lane), f32x4.mul(quadAt(ladderSlope, lane), point)),
    );
  }
  for (let state = states - 2; state >= 0; state--) {
    const crossings = crossingsOf(state);
    const losses = lossesIn(state);
    const better = state == states - 2 ? lossesIn(states - 1) : ownLoss;
    for (let lane = 0, end = lanes; lane < end; lane += 4) {
      const bins = quadAt(crossings, lane);
      const fell = v128.or(i32x4.le_s(bins, here), i32x4.gt_s(bins, mirrored));
      setPair(ownLoss, lane, v128.bitselect(pairAt(losses, lane), pairAt(better, lane), lowMask(fell)));
      setPair(
        ownLoss,
        lane + 2,
        v128.bitselect(pairAt(losses, lane + 2), pairAt(better, lane + 2), highMask(fell)),
      );
    }
  }
}
