// Prepares a ladder: how each lane moves along the line, and how its idiosyncratic term is twisted.

import { at64, f32At, f64At, OFFSET, quadAt, setF32, setQuad } from "./access";
import { findPrices } from "./amounts";
import { findDistances, findThresholds, thresholds } from "./conditional";
import { all, normalCdf } from "./math";
import { condition } from "./point";
import { book, sampling, scratch, stripAt } from "./structs";

/** A lane with no slope along the line is given this one, which moves nothing. */
const FLAT: f32 = 1e-12;
/** These keep each side of a reference PD wide enough for 32-bit uniforms. */
const RAREST = 1e-30;
const SUREST = 1 - 1e-4;

/** log of the twisted chance over the plain one, where no lane falls below its reference PD. */
export let unpushedLogRatio = 0.0;

function findSlopes(axis: usize): void {
  for (let index = 0; index < book.strips; index++) {
    const strip = stripAt(index);
    findDistances(strip, axis, scratch.slope);
    for (let lane = strip.lane; lane < strip.lane + strip.width; lane += 4) {
      const given = quadAt(scratch.slope, lane);
      const slope = v128.bitselect(given, all(FLAT), f32x4.gt(f32x4.abs(given), all(FLAT)));
      setQuad(scratch.slope, lane, slope);
      setQuad(scratch.reach, lane, f32x4.div(all(<f32>(1 / sampling.width)), slope));
      setQuad(scratch.referencePd, lane, all(0));
    }
  }
}

function addReference(scenario: usize): void {
  findThresholds(scenario);
  findPrices(scenario);
  condition(scenario, book.priceIndex != 0 || book.systematicLgd != 0);
  const share = all(<f32>f64At(scenario, OFFSET));
  for (let index = 0; index < book.drawnStrips; index++) {
    const strip = stripAt(index);
    for (let quad = 0; quad < strip.width; quad += 4) {
      const lane = strip.lane + quad;
      const pd = normalCdf(
        f32x4.add(quadAt(thresholds(), strip.step + quad), quadAt(scratch.distance, lane)),
      );
      setQuad(scratch.referencePd, lane, f32x4.add(quadAt(scratch.referencePd, lane), f32x4.mul(pd, share)));
    }
  }
}

/** Returns the lane's part in `unpushedLogRatio`. The logs are those of the rounded chances that the draws use. */
function twistLane(lane: i32, exponent: f64): f64 {
  const given = <f64>f32At(scratch.referencePd, lane);
  const plain = <f64>(<f32>max(RAREST, min(given, SUREST)));
  const odds = (plain / (1 - plain)) * Math.exp(given < RAREST ? 0 : max<f64>(-40, min(exponent, 40)));
  const raised = <f64>(<f32>max(RAREST, min(odds / (1 + odds), SUREST)));
  const unpushed = Math.log1p((plain - raised) / (1 - plain));
  setF32(scratch.referencePd, lane, <f32>plain);
  setF32(scratch.twistedPd, lane, <f32>raised);
  setF32(scratch.push, lane, <f32>(Math.log(raised / plain) - unpushed));
  return unpushed;
}

/** Input row 0 holds the factors' move along the line, and the next rows the reference points with their shares. */
export function prepareLine(references: i32, theta: f64): void {
  findSlopes(sampling.inputs);
  for (let row = 1; row <= references; row++) addReference(at64(sampling.inputs, row * sampling.inputWidth));
  unpushedLogRatio = 0;
  for (let index = 0; index < book.drawnStrips; index++) {
    const strip = stripAt(index);
    for (let column = 0; column < strip.width; column++) {
      const loss = min(<f64>f32At(scratch.relative, strip.state + column), f64At(sampling.largest, 1));
      unpushedLogRatio += twistLane(strip.lane + column, theta * loss);
    }
  }
}
