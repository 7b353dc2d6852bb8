// The kernel's exports. src/kernel/kernel.ts describes what they do, and src/kernel/js/ is their twin.

import { at64, f32At, f64At, INDEX, OUT_THETA, setF64 } from "./access";
import { findAmounts, findPrices, findRelative } from "./amounts";
import { findThresholds } from "./conditional";
import { drawLadder } from "./ladder";
import { all } from "./math";
import { condition, drawPoint } from "./point";
import { startScenario } from "./random";
import { book, counting, sampling, scratch, stripAt } from "./structs";
import { LOSS, moveEventsTo, outcomeAt, prepareEvents, sumEvents, WEIGHT } from "./summed";
import { clearPicks, countOutcome, picked } from "./tally";
import { gapOf, generating, largestOf, mean, solveTheta, tryTheta, unit, variance } from "./twist";

export { prepareLine } from "./line";
export { startStreams } from "./random";

export function addressOf(struct: i32): usize {
  if (struct == 0) return changetype<usize>(book);
  if (struct == 1) return changetype<usize>(scratch);
  if (struct == 2) return changetype<usize>(sampling);
  return struct == 3 ? changetype<usize>(counting) : __heap_base;
}

export function prepareBook(): void {
  for (let index = 0; index < book.strips; index++) {
    findAmounts(stripAt(index), 0, false);
    findRelative(stripAt(index), index);
  }
}

function enter(row: i32): usize {
  const scenario = at64(sampling.inputs, row * sampling.inputWidth);
  findThresholds(scenario);
  findPrices(scenario);
  return scenario;
}

function countRung(row: i32, scenario: usize, rung: i32, point: f32, loss: f64, share: f64): void {
  if (book.events == 0) {
    let ratio = 0.0;
    for (let twist = 0; twist < sampling.twists; twist++) ratio += f64At(sampling.ratio, twist);
    countOutcome(row, rung, point, 0, loss, share / ratio);
    return;
  }
  if (sampling.rungs) moveEventsTo(point);
  sumEvents(scenario, loss, share);
  for (let outcome = 0; outcome <= book.events; outcome++)
    countOutcome(
      row,
      rung,
      point,
      outcome,
      f64At(outcomeAt(outcome), LOSS),
      f64At(outcomeAt(outcome), WEIGHT),
    );
}

export function simulate(first: i32, end: i32): i32 {
  clearPicks();
  let row = first;
  for (; row < end && picked <= counting.pickRoom; row++) {
    const scenario = enter(row);
    const output = at64(counting.outputs, row * counting.outputWidth);
    for (let column = 0; column < counting.outputWidth; column++) setF64(output, column, 0);
    startScenario(<u32>f64At(scenario, INDEX));
    let loss = 0.0;
    if (sampling.rungs) drawLadder(scenario);
    else loss = drawPoint(scenario);
    if (book.events) prepareEvents();
    if (sampling.rungs == 0) countRung(row, scenario, 0, 0, loss, 1);
    for (let rung = 0; rung < sampling.rungs; rung++) {
      const share = f32At(sampling.rungWeight, rung);
      if (share > 0)
        countRung(
          row,
          scenario,
          rung,
          f32At(sampling.rungPoint, rung),
          f64At(sampling.rungLoss, rung),
          share,
        );
    }
    setF64(output, OUT_THETA, f64At(sampling.theta, sampling.twists - 1));
  }
  return row;
}

export function pickCount(): i32 {
  return picked;
}

export function bound(rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const scenario = enter(row);
    const output = at64(counting.outputs, row * counting.outputWidth);
    condition(scenario, true);
    const gap = gapOf(1);
    const theta = solveTheta(1, f64At(scenario, sampling.twistColumn + 3));
    setF64(output, 0, theta == 0 ? 0 : generating(theta, largestOf(1)) - theta * gap);
    setF64(output, 1, theta);
    setF64(output, 2, unit * Math.sqrt(variance));
    if (theta > 0) tryTheta(0, largestOf(1));
    setF64(output, 3, unit * mean - gap);
    tryTheta(0, all(Infinity));
    setF64(output, 4, unit * mean - gap);
  }
}
