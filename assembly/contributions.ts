// Each step's expected loss, by the cell that the portfolio's loss lands in. A lane is put into each of its
// states in turn while the others stay as they fell, so that every outcome says something about every lane.

import { at32, at64, f32At, f64At, i32At, narrowedAt, quadAt, setF32, setF64, setQuad } from "./access";
import { findAmounts, swingOf } from "./amounts";
import { between, distancesAt, restOf, thresholds, wholeOf } from "./conditional";
import { all, normalCdf } from "./math";
import { takenAt } from "./rungs";
import { book, counting, sampling, scratch, Strip, stripAt } from "./structs";
import {
  bestStateOf,
  findStates,
  happenedBelow,
  isLoan,
  lossIn,
  nameOfEvent,
  stateOfEvent,
  stateOfName,
} from "./summed";

/** Cell c holds the losses above edge c and up to edge c + 1. The first edge is −∞, and cell 0 is not kept. */
export function cellOf(loss: f64): i32 {
  let cell = 0;
  for (let edge = 1; edge <= counting.cells; edge++) cell += <i32>(loss > f64At(counting.cellEdges, edge));
  return cell;
}

function attributedIn(cell: i32): usize {
  return at32(counting.attributed, (cell - 1) * book.steps);
}

function gapTo(edge: i32, loss: f64): v128 {
  return all(<f32>(f64At(counting.cellEdges, edge) - loss));
}

function within(gaps: v128, low: v128, high: v128): v128 {
  return v128.and(f32x4.gt(gaps, low), f32x4.le(gaps, high));
}

function addQuad(array: usize, index: i32, value: v128): void {
  setQuad(array, index, f32x4.add(quadAt(array, index), value));
}

/** For lanes whose own state can move the loss into another cell. `byRow` holds their loss in each state. */
function attributeAcross(
  strip: Strip,
  quad: i32,
  point: f32,
  loss: f64,
  weight: v128,
  own: v128,
  least: v128,
  most: v128,
): void {
  const byRow = scratch.byRow;
  const distance = distancesAt(strip.lane + quad, point);
  let wholeBelow = all(0);
  let restBelow = wholeBelow;
  for (let row = 0; row < strip.rows; row++) {
    const x = f32x4.add(quadAt(thresholds(), strip.step + row * strip.width + quad), distance);
    const whole = wholeOf(x);
    const rest = restOf(x);
    setQuad(byRow, 8 * row + 4, f32x4.mul(weight, between(whole, rest, wholeBelow, restBelow)));
    wholeBelow = whole;
    restBelow = rest;
  }
  for (let cell = 1; cell <= counting.cells; cell++) {
    const low = gapTo(cell, loss);
    const high = gapTo(cell + 1, loss);
    if (!v128.any_true(f32x4.gt(most, low))) break;
    if (!v128.any_true(f32x4.le(least, high))) continue;
    const othersInside = within(f32x4.neg(own), low, high);
    let inside = all(0);
    let taken = inside;
    for (let row = 0, step = strip.step + quad; row < strip.rows; row++, step += strip.width) {
      const chance = quadAt(byRow, 8 * row + 4);
      const amount = narrowedAt(scratch.amount, step);
      inside = f32x4.add(inside, v128.and(chance, within(f32x4.sub(quadAt(byRow, 8 * row), own), low, high)));
      taken = f32x4.add(taken, v128.and(chance, othersInside));
      // A drawn LGD is independent of the others' loss, so its noise can be taken out where they land.
      const noise = f32x4.mul(f32x4.sub(amount, quadAt(scratch.meanAmount, step)), taken);
      addQuad(attributedIn(cell), step, f32x4.sub(f32x4.mul(amount, inside), noise));
    }
  }
}

/** For a strip whose lanes all leave the loss in its cell, whatever their states. */
function attributeWithin(strip: Strip, cell: i32, point: f32, weight: v128): void {
  const sums = attributedIn(cell);
  const barriers = thresholds();
  const amounts = scratch.meanAmount;
  const distances = at32(scratch.distance, strip.lane);
  const slopes = at32(scratch.slope, strip.lane);
  for (let row = 0, step = strip.step, width = strip.width; row < strip.rows; row++) {
    for (let quad = 0; quad < width; quad += 4, step += 4) {
      const distance = f32x4.add(quadAt(distances, quad), f32x4.mul(quadAt(slopes, quad), all(point)));
      const chance = normalCdf(f32x4.add(quadAt(barriers, step), distance));
      addQuad(sums, step, f32x4.mul(f32x4.mul(weight, quadAt(amounts, step)), chance));
    }
  }
}

function attributeStrip(strip: Strip, rung: v128, point: f32, loss: f64, weight: v128): void {
  const width = strip.width;
  const rows = strip.rows;
  const cell = cellOf(loss);
  const low = gapTo(cell, loss);
  const high = gapTo(cell + 1, loss);
  const sums = attributedIn(cell);
  const barriers = thresholds();
  for (let quad = 0; quad < width; quad += 4) {
    const first = strip.step + quad;
    let state = all(0);
    let own = state;
    let least = state;
    let most = state;
    for (let row = rows - 1; row >= 0; row--) {
      state = f32x4.add(state, narrowedAt(scratch.amount, first + row * width));
      own = v128.bitselect(state, own, takenAt(quadAt(scratch.crossing, first + row * width), rung));
      least = f32x4.pmin(least, state);
      most = f32x4.pmax(most, state);
      setQuad(scratch.byRow, 8 * row, state);
    }
    least = f32x4.sub(least, own);
    most = f32x4.sub(most, own);
    if (v128.any_true(v128.or(f32x4.le(least, low), f32x4.gt(most, high)))) {
      attributeAcross(strip, quad, point, loss, weight, own, least, most);
    } else if (cell > 0) {
      const distance = distancesAt(strip.lane + quad, point);
      for (let row = 0, step = first; row < rows; row++, step += width) {
        const chance = normalCdf(f32x4.add(quadAt(barriers, step), distance));
        addQuad(sums, step, f32x4.mul(f32x4.mul(weight, quadAt(scratch.meanAmount, step)), chance));
      }
    }
  }
}

/** Attributes to a summed name what it loses in a state. */
function attributeName(name: i32, state: i32, cell: i32, weight: f64): void {
  if (cell == 0) return;
  const strip = stripAt(i32At(book.name, 3 * name));
  const sums = at32(attributedIn(cell), strip.step);
  for (let at = state - strip.state; at < strip.rows * strip.width; at += strip.width)
    setF32(sums, at, f32At(sums, at) + <f32>(weight * f64At(scratch.amount, strip.step + at)));
}

/** What is cheap enough to attribute in every outcome: the loss of its own event, and of the summed loans below it. */
export function attributeHappened(outcome: i32, cell: i32, weight: f64): void {
  for (let at = outcome; at > 0; at = happenedBelow(at))
    if (at == outcome || isLoan(nameOfEvent(at - 1)))
      attributeName(nameOfEvent(at - 1), stateOfEvent(at - 1), cell, weight);
}

/** `masses` holds the chance of each name's states so far, and turns negative from the name's own state on. */
function attributeState(name: i32, state: i32, loss: f64, weight: f64, masses: usize): void {
  if (isLoan(name)) return;
  const chance = <f64>f32At(scratch.chance, state);
  const mass = abs(f64At(masses, name)) + chance;
  const isReached = state == stateOfName(name) || f64At(masses, name) < 0;
  setF64(masses, name, isReached ? -mass : mass);
  if (!isReached || chance == 0 || lossIn(state) == 0) return;
  attributeName(
    name,
    state,
    cellOf(loss - lossIn(stateOfName(name)) + lossIn(state)),
    (weight * chance) / mass,
  );
}

/**
 * A summed name is put only into its own state and the lower ones, so outcomes outside the tail have nothing
 * to add. The name whose event makes the outcome gets its loss from every outcome, and is left out here.
 */
function attributeEvents(outcome: i32, loss: f64, weight: f64): void {
  const highest = outcome > 0 ? nameOfEvent(outcome - 1) : -1;
  const masses = at64(scratch.byName, book.names);
  findStates(outcome);
  for (let name = 0; name < book.names; name++) setF64(masses, name, 0);
  for (let event = outcome - 2; event >= 0; event--)
    if (nameOfEvent(event) != highest)
      attributeState(nameOfEvent(event), stateOfEvent(event), loss, weight, masses);
  for (let name = 0; name < book.names; name++)
    if (name != highest) attributeState(name, bestStateOf(name), loss, weight, masses);
}

export function attributeOutcome(rung: i32, point: f32, outcome: i32, loss: f64, weight: f64): void {
  const cell = cellOf(loss);
  const room = min(loss - f64At(counting.cellEdges, cell), f64At(counting.cellEdges, cell + 1) - loss);
  for (let index = 0; index < book.drawnStrips; index++) {
    const strip = stripAt(index);
    if (book.systematicLgd && sampling.rungs) findAmounts(strip, point, true);
    if (swingOf(strip) >= room) attributeStrip(strip, i32x4.splat(rung), point, loss, all(<f32>weight));
    else if (cell > 0) attributeWithin(strip, cell, point, all(<f32>weight));
  }
  attributeEvents(outcome, loss, weight);
}
