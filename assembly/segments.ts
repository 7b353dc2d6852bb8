// What each segment of the book really loses in one outcome.

import { addF64, f64At, i32At, quadAt } from "./access";
import { findAmounts } from "./amounts";
import { takenAt } from "./rungs";
import { book, counting, sampling, scratch, stripAt } from "./structs";
import { findStates, stateOfName } from "./summed";

function addToSegments(sums: usize, step: i32, loss: f64): void {
  for (let which = 0; which < counting.segmentations; which++)
    addF64(sums, i32At(counting.segmentOf, which * book.steps + step), loss);
}

export function sumSegments(sums: usize, rung: i32, point: f32, outcome: i32): void {
  for (let index = 0; index < book.drawnStrips; index++) {
    const strip = stripAt(index);
    if (book.systematicLgd && sampling.rungs) findAmounts(strip, point, true);
    for (let step = strip.step, end = step + strip.rows * strip.width; step < end; step += 4) {
      for (
        let taken = i32x4.bitmask(takenAt(quadAt(scratch.crossing, step), i32x4.splat(rung)));
        taken;
        taken &= taken - 1
      )
        addToSegments(sums, step + ctz(taken), f64At(scratch.amount, step + ctz(taken)));
    }
  }
  for (let step = 0; book.pools && step < book.steps; step++)
    addToSegments(sums, step, f64At(scratch.othersLoss, step));
  findStates(outcome);
  for (let name = 0; name < book.names; name++) {
    const strip = stripAt(i32At(book.name, 3 * name));
    for (let at = stateOfName(name) - strip.state; at < strip.rows * strip.width; at += strip.width)
      addToSegments(sums, strip.step + at, f64At(scratch.amount, strip.step + at));
  }
}
