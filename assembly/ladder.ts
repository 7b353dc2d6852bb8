// One scenario, seen at many points along a line through factor space. With all else drawn, a lane takes each
// of its steps from one point of the line on. The step's amount is dropped into that point's bin, and running
// sums then give the loss on every rung.

import {
  addF64,
  at32,
  at64,
  f32At,
  f64At,
  FOLLOWS,
  highPair,
  i32At,
  INDEX,
  lowPair,
  OFFSET,
  pairAt,
  quadAt,
  setF64,
  setPair,
  setQuad,
  sumOfQuad,
} from "./access";
import { findAmounts, systematicLgds } from "./amounts";
import { findDistances, thresholds } from "./conditional";
import { unpushedLogRatio } from "./line";
import { all, clamp, depthOf, quantileAtDepth, ROUNDER } from "./math";
import { uniforms } from "./random";
import { placeRungs, rungPoints, takenAt } from "./rungs";
import { drawLgds } from "./severity";
import { book, sampling, scratch, Strip, stripAt } from "./structs";
import { setRatio } from "./summed";

/** Neighbouring lanes add to separate copies of a bin, so that no addition waits for the last. */
const COPIES = 4;

/** Draws uniforms, more of which fall below the reference PD than chance would have it. Returns those lanes' pushes. */
function drawUniforms(strip: Strip, raisedPds: usize): f64 {
  const references = scratch.referencePd;
  const pushes = scratch.push;
  const target = scratch.noise;
  let pushed = all(0);
  for (let quad = 0, lane = strip.lane, width = strip.width; quad < width; quad += 4, lane += 4) {
    const u = uniforms(lane);
    const plain = quadAt(references, lane);
    const raised = quadAt(raisedPds, lane);
    const below = f32x4.lt(u, raised);
    // Above the PD, [raised, 1) is stretched over [plain, 1); below it, (0, raised) is pressed into (0, plain).
    const fixedEnd = v128.andnot(all(1), below);
    const stretch = f32x4.div(f32x4.sub(plain, fixedEnd), f32x4.sub(raised, fixedEnd));
    const past = f32x4.sub(u, v128.andnot(raised, below));
    setQuad(
      target,
      quad,
      f32x4.pmin(f32x4.add(v128.andnot(plain, below), f32x4.mul(past, stretch)), all(0.99999994)),
    );
    pushed = f32x4.add(pushed, v128.and(quadAt(pushes, lane), below));
  }
  return sumOfQuad(pushed);
}

/** Turns the uniforms into normals, less the lanes' distances. Two short loops run faster than one long one. */
function findMargins(strip: Strip): void {
  const width = strip.width;
  const noise = scratch.noise;
  const depths = at32(noise, width);
  const distances = at32(scratch.distance, strip.lane);
  for (let quad = 0; quad < width; quad += 4) setQuad(depths, quad, depthOf(quadAt(noise, quad)));
  for (let quad = 0; quad < width; quad += 4)
    setQuad(
      noise,
      quad,
      f32x4.sub(quantileAtDepth(quadAt(noise, quad), quadAt(depths, quad)), quadAt(distances, quad)),
    );
}

function findCrossings(strip: Strip, offset: f32): void {
  const margins = scratch.noise;
  const reaches = at32(scratch.reach, strip.lane);
  const barriers = thresholds();
  const crossings = scratch.crossing;
  const half = all(<f32>sampling.rungs / 2);
  const centre = all(<f32>(sampling.centre / sampling.width));
  const start = f32x4.add(half, all(0.5 - offset));
  const secondSet = i32x4.splat(sampling.rungs + 1);
  for (let row = 0, step = strip.step, width = strip.width; row < strip.rows; row++) {
    for (let quad = 0; quad < width; quad += 4, step += 4) {
      const reach = quadAt(reaches, quad);
      const margin = f32x4.sub(quadAt(margins, quad), quadAt(barriers, step));
      const x = clamp(f32x4.sub(f32x4.mul(margin, reach), centre), -1e4, 1e4);
      const place = f32x4.div(f32x4.mul(x, half), f32x4.add(all(1), f32x4.abs(x)));
      const bin = i32x4.sub(f32x4.add(f32x4.add(place, start), all(ROUNDER)), all(ROUNDER));
      setQuad(crossings, step, i32x4.add(bin, v128.and(i32x4.shr_s(reach, 31), secondSet)));
    }
  }
}

function dropIntoBins(strip: Strip): void {
  const bins = sampling.rungBins;
  const crossings = scratch.crossing;
  const amounts = scratch.amount;
  for (let step = strip.step, end = step + strip.rows * strip.width; step < end; step += 4) {
    addF64(bins, COPIES * i32At(crossings, step), f64At(amounts, step));
    addF64(bins + 8, COPIES * i32At(crossings, step + 1), f64At(amounts, step + 1));
    addF64(bins + 16, COPIES * i32At(crossings, step + 2), f64At(amounts, step + 2));
    addF64(bins + 24, COPIES * i32At(crossings, step + 3), f64At(amounts, step + 3));
  }
}

/** Far out most steps are taken, so there it is quicker to go through all the lanes, four at a time. */
function addToFarRung(strip: Strip, rung: i32): void {
  const point = all(f32At(sampling.rungPoint, rung));
  const barriers = thresholds();
  let total = f64x2.splat(0);
  for (let row = 0, step = strip.step; row < strip.rows; row++) {
    for (let lane = strip.lane, end = lane + strip.width; lane < end; lane += 4, step += 4) {
      const distance = quadAt(scratch.distance, lane);
      const moved = f32x4.mul(quadAt(scratch.slope, lane), point);
      const lgds = v128.and(
        systematicLgds(
          f32x4.add(f32x4.add(quadAt(barriers, book.steps + step), distance), moved),
          f32x4.add(f32x4.add(quadAt(barriers, step), distance), moved),
        ),
        takenAt(quadAt(scratch.crossing, step), i32x4.splat(rung)),
      );
      total = f64x2.add(total, f64x2.mul(pairAt(book.size, step), lowPair(lgds)));
      total = f64x2.add(total, f64x2.mul(pairAt(book.size, step + 2), highPair(lgds)));
    }
  }
  addF64(sampling.rungLoss, rung, f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
}

/** An LGD that moves along the line is worked out on each rung that takes its step. */
function addToRungs(strip: Strip): void {
  const rungs = sampling.rungs;
  const near = rungs - 4;
  const losses = sampling.rungLoss;
  for (let rung = near; rung < rungs; rung++)
    if (f32At(sampling.rungWeight, rung) > 0) addToFarRung(strip, rung);
  for (let row = 0, step = strip.step; row < strip.rows; row++) {
    for (let lane = strip.lane; lane < strip.lane + strip.width; lane++, step++) {
      const crossing = i32At(scratch.crossing, step);
      if (crossing >= near && crossing <= rungs) continue;
      const end = crossing > rungs ? min(crossing - rungs - 1, near) : near;
      const size = f64x2.splat(f64At(book.size, step));
      const slope = all(f32At(scratch.slope, lane));
      const toLoss = all(f32At(thresholds(), book.steps + step) + f32At(scratch.distance, lane));
      const toDefault = all(f32At(thresholds(), step) + f32At(scratch.distance, lane));
      for (let rung = crossing > rungs ? 0 : crossing & ~3; rung < end; rung += 4) {
        const moved = f32x4.mul(slope, rungPoints(rung));
        const taken = takenAt(i32x4.splat(crossing), i32x4.add(i32x4.splat(rung), i32x4(0, 1, 2, 3)));
        const lgds = v128.and(systematicLgds(f32x4.add(toLoss, moved), f32x4.add(toDefault, moved)), taken);
        setPair(losses, rung, f64x2.add(pairAt(losses, rung), f64x2.mul(size, lowPair(lgds))));
        setPair(losses, rung + 2, f64x2.add(pairAt(losses, rung + 2), f64x2.mul(size, highPair(lgds))));
      }
    }
  }
}

function binTotal(bin: i32): f64 {
  const copies = at64(sampling.rungBins, COPIES * bin);
  return f64At(copies, 0) + f64At(copies, 1) + (f64At(copies, 2) + f64At(copies, 3));
}

function sumBins(): void {
  const rungs = sampling.rungs;
  for (let rung = 0, rising = 0.0; rung < rungs; rung++)
    addF64(sampling.rungLoss, rung, (rising += binTotal(rung)));
  for (let rung = rungs - 1, falling = 0.0; rung >= 0; rung--)
    addF64(sampling.rungLoss, rung, (falling += binTotal(rungs + 2 + rung)));
}

/** Draws all but the summed names, and sets the rungs' losses and the twist's ratio. */
export function drawLadder(scenario: usize): void {
  const offset = <f32>f64At(scenario, OFFSET);
  const raisedPds = f64At(scenario, FOLLOWS) > 0 ? scratch.twistedPd : scratch.referencePd;
  placeRungs(offset);
  memory.fill(sampling.rungBins, 0, (<usize>(2 * (sampling.rungs + 1) * COPIES)) << 3);
  memory.fill(sampling.rungLoss, 0, (<usize>sampling.rungs) << 3);
  let pushed = 0.0;
  for (let index = 0; index < book.strips; index++) {
    const strip = stripAt(index);
    findDistances(strip, scenario, scratch.distance);
    if (book.priceIndex) findAmounts(strip, 0, true);
    if (index >= book.drawnStrips) continue;
    if (book.concentration && <i32>f64At(scenario, INDEX) % strip.lgdPeriod == 0) drawLgds(strip, false);
    pushed += drawUniforms(strip, raisedPds);
    findMargins(strip);
    findCrossings(strip, offset);
    if (book.systematicLgd) addToRungs(strip);
    else dropIntoBins(strip);
  }
  sumBins();
  setF64(sampling.theta, 1, f64At(scenario, sampling.twistColumn + 3));
  setRatio(scenario, 0, 0);
  setRatio(scenario, 1, pushed + unpushedLogRatio);
}
