// What is made of each weighted outcome: the histogram, the watched tails, picks for the host, and attributed losses.

import { addF64, at64, f64At, i32At, OUT_LOSS, OUT_WATCHED, setF64, WATCH_WIDTH } from "./access";
import { cellOf, attributeHappened, attributeOutcome } from "./contributions";
import { sumSegments } from "./segments";
import { counting } from "./structs";

const SLOTS = 2048.0;
const BIN_WIDTH = 5;
const PICK_SEGMENTS = 4;
/** In a small book, an outcome mostly loses what it did on the rung before. So its last bin is tried first. */
const MEMOS = 128;
const LAST_BINS = memory.data(MEMOS * 4, 4);

export let picked = 0;

export function clearPicks(): void {
  picked = 0;
}

/** The number of edges below the loss. A table of even slots leaves only a few to search. */
function binOf(loss: f64, outcome: i32): i32 {
  const slot = <i32>max<f64>(0, min((loss - counting.slotLow) * counting.slotScale, SLOTS));
  const edges = counting.edges;
  let low = i32At(counting.slotStart, slot);
  let high = i32At(counting.slotStart, slot + 1);
  if (low == high) return low;
  const memo = LAST_BINS + ((outcome & (MEMOS - 1)) << 2);
  const last = min(max(load<i32>(memo), low), high);
  if ((last == low || f64At(edges, last - 1) < loss) && (last == high || f64At(edges, last) >= loss))
    return last;
  while (low < high) {
    const middle = (low + high) >> 1;
    const below = f64At(edges, middle) < loss;
    low = select(middle + 1, low, below);
    high = select(high, middle, below);
  }
  store<i32>(memo, low);
  return low;
}

/**
 * Systematic sampling: an outcome is taken each time the chances add up past a whole number. Returns the weight
 * that makes up for those not taken, or 0.
 */
function thin(account: i32, weight: f64, wanted: f64): f64 {
  const chance = min<f64>(1, wanted);
  const credit = f64At(counting.credit, account) + chance;
  setF64(counting.credit, account, credit < 1 ? credit : credit - 1);
  return credit < 1 ? 0 : weight / chance;
}

function pick(row: i32, rung: i32, point: f32, outcome: i32, loss: f64, weight: f64): void {
  const record = at64(counting.picks, picked++ * counting.pickWidth);
  setF64(record, 0, row);
  setF64(record, 1, point);
  setF64(record, 2, loss);
  setF64(record, 3, weight);
  if (counting.segmentations == 0) return;
  memory.fill(at64(record, PICK_SEGMENTS), 0, (<usize>(counting.pickWidth - PICK_SEGMENTS)) << 3);
  sumSegments(at64(record, PICK_SEGMENTS), rung, point, outcome);
}

function attribute(bin: i32, rung: i32, point: f32, outcome: i32, loss: f64, weight: f64): void {
  const cell = cellOf(loss);
  addF64(counting.cellMass, cell, weight);
  if (cell > 0) attributeHappened(outcome, cell, weight * counting.attributionScale);
  const floor = min(weight * counting.tailInterest, f64At(counting.attributionFloor, bin));
  const raised = thin(cell + 1, weight, max(weight * f64At(counting.attributionInterest, bin), floor));
  if (raised > 0) attributeOutcome(rung, point, outcome, loss, raised * counting.attributionScale);
}

export function countOutcome(row: i32, rung: i32, point: f32, outcome: i32, loss: f64, weight: f64): void {
  if (!(weight > 0)) return;
  const bin = binOf(loss, outcome);
  const sums = at64(counting.bins, bin * BIN_WIDTH);
  addF64(sums, 0, weight);
  addF64(sums, 1, weight * loss);
  addF64(sums, 2, 1);
  if (loss < f64At(sums, 3)) setF64(sums, 3, loss);
  if (loss > f64At(sums, 4)) setF64(sums, 4, loss);
  addF64(counting.squares, 0, weight * (loss - counting.mean) * (loss - counting.mean));

  const output = at64(counting.outputs, row * counting.outputWidth);
  setF64(output, OUT_LOSS, loss);
  for (let watch = 0; watch < counting.watches; watch++) {
    const excess = loss - f64At(counting.watched, watch);
    if (excess <= 0) continue;
    const tail = at64(output, OUT_WATCHED + watch * WATCH_WIDTH);
    addF64(tail, 0, weight);
    addF64(tail, 1, weight * excess);
    addF64(tail, 2, weight * point);
  }
  if (counting.pickInterest) {
    const raised = thin(0, weight, weight * f64At(counting.pickInterest, bin));
    if (raised > 0) pick(row, rung, point, outcome, loss, raised);
  }
  if (counting.cells) attribute(bin, rung, point, outcome, loss, weight);
}
