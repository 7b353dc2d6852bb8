// Sums over the largest event among the summed names, after Asmussen and Kroese (2006). An event is one name in
// one state, and events are listed by rising loss. Each is tried independently with its hazard, and a name ends in
// its highest event that happens. Outcome e + 1 is that event e is the highest of all to happen: its chance is
// known, so only the events below it need be drawn. Outcome 0 is that none happens.

import {
  at64,
  f32At,
  f64At,
  FOLLOWS,
  i32At,
  pairAt,
  quadAt,
  setF64,
  setPair,
  setQuad,
  sumOfPair,
} from "./access";
import { findAmounts } from "./amounts";
import { findChances } from "./conditional";
import { uniform } from "./random";
import { drawLgds } from "./severity";
import { book, sampling, scratch, stripAt } from "./structs";
import { largestOf, rateOf, twistFactors } from "./twist";

// The fields of `scratch.byEvent`, whose entry 0 is for the outcome without an event.
export const LOSS = 0;
export const WEIGHT = 1;
const HAPPENED = 2;
const SPARED = 3;
const UNIFORM = 4;
/** The outcome of the last event below this one that happened; 0 if none did. */
const BELOW = 5;
const EVENT_WIDTH = 6;

export function outcomeAt(outcome: i32): usize {
  return at64(scratch.byEvent, outcome * EVENT_WIDTH);
}

export function nameOfEvent(event: i32): i32 {
  return i32At(book.event, 2 * event);
}

export function stateOfEvent(event: i32): i32 {
  return i32At(book.event, 2 * event + 1);
}

/** The state that a name is in when none of its events happens. */
export function bestStateOf(name: i32): i32 {
  return i32At(book.name, 3 * name + 2);
}

export function lossIn(state: i32): f64 {
  return f64At(scratch.stateLoss, state - book.firstSummedState);
}

/** Rows by twist are read in pairs, so they have an even length. */
function twistRow(array: usize, row: i32): usize {
  return at64(array, row * ((sampling.twists + 1) & ~1));
}

/** By twist: what the odds of an outcome's event are multiplied by. */
function factorsOf(outcome: i32): usize {
  return twistRow(sampling.eventRatio, outcome);
}

/** A twist's ratio is its density over the model's, for the point and the drawn lanes together. */
export function setRatio(scenario: usize, twist: i32, log: f64): void {
  const density = f64At(scenario, sampling.twistColumn + 2 * twist);
  setF64(sampling.ratio, twist, log == 0 ? density : min(density * Math.exp(min(log, 400)), 1e200));
}

function findStateLosses(): void {
  for (let name = 0; name < book.names; name++) {
    const strip = stripAt(i32At(book.name, 3 * name));
    const column = i32At(book.name, 3 * name + 1);
    for (let at = column + (strip.rows - 1) * strip.width, loss = 0.0; at >= 0; at -= strip.width) {
      loss += f64At(scratch.amount, strip.step + at);
      setF64(scratch.stateLoss, strip.state + at - book.firstSummedState, loss);
    }
  }
}

/** What all the rungs of a scenario share. */
export function prepareEvents(): void {
  for (let index = book.drawnStrips; index < book.strips; index++) drawLgds(stripAt(index), false);
  findStateLosses();
  for (let event = 0; event < book.events; event++) {
    setF64(outcomeAt(event + 1), UNIFORM, uniform(book.streams - book.events + event));
    setF64(factorsOf(event + 1), 0, 1);
  }
  for (let twist = 1; twist < sampling.twists; twist++) {
    const rate = rateOf(f64At(sampling.theta, twist));
    for (let at = 0; at < book.summedStates; at += 4)
      setQuad(
        sampling.eventFactor,
        at,
        twistFactors(quadAt(scratch.relative, book.firstSummedState + at), rate, largestOf(twist)),
      );
    for (let event = 0; event < book.events; event++)
      setF64(
        factorsOf(event + 1),
        twist,
        f32At(sampling.eventFactor, stateOfEvent(event) - book.firstSummedState),
      );
  }
}

export function moveEventsTo(point: f32): void {
  for (let index = book.drawnStrips; index < book.strips; index++) {
    findChances(stripAt(index), point);
    if (book.systematicLgd) findAmounts(stripAt(index), point, true);
  }
  if (book.systematicLgd) findStateLosses();
}

/**
 * Sets the loss and weight of every outcome, given the loss of the drawn lanes and the share of their rung.
 * An event overrides its name's lower ones, so their draws leave the weight.
 */
export function sumEvents(scenario: usize, drawnLoss: f64, share: f64): void {
  const follows = <i32>f64At(scenario, FOLLOWS);
  const twists = sampling.twists;
  const byName = scratch.byName;
  // Outcome 0 has no event, so its row holds the ratios of all draws so far.
  const running = factorsOf(0);
  const leastOdds = sampling.leastOdds;
  const mostOdds = 1 / leastOdds;
  const one = f64x2.splat(1);
  let loss = drawnLoss;
  for (let name = 0; name < book.names; name++) {
    setF64(byName, 2 * name, f32At(scratch.chance, bestStateOf(name)));
    setF64(byName, 2 * name + 1, lossIn(bestStateOf(name)));
    loss += lossIn(bestStateOf(name));
    for (let twist = 0; twist < twists; twist += 2) setPair(twistRow(sampling.nameRatio, name), twist, one);
  }
  let total = f64x2.splat(0);
  for (let twist = 0; twist < twists; twist += 2) {
    setPair(running, twist, pairAt(sampling.ratio, twist));
    total = f64x2.add(total, pairAt(sampling.ratio, twist));
  }
  setF64(outcomeAt(0), LOSS, loss);
  setF64(outcomeAt(0), WEIGHT, 1 / sumOfPair(total));

  for (let event = 0, latest = 0; event < book.events; event++) {
    const own = at64(byName, 2 * nameOfEvent(event));
    const state = stateOfEvent(event);
    const outcome = outcomeAt(event + 1);
    const chance = <f64>f32At(scratch.chance, state);
    const below = f64At(own, 0);
    const isOpen = chance > 0 && below > 0;
    const inverseMass = chance > 0 ? 1 / (below + chance) : 0;
    const hazard = chance * inverseMass;
    const spared = chance > 0 ? below * inverseMass : 1;
    // The odds are kept from being long either way, so that every pair of events is seen.
    const least = isOpen ? (below / chance) * leastOdds : 1;
    const most = isOpen ? least * mostOdds * mostOdds : 1;
    const reached = loss - f64At(own, 1) + lossIn(state);
    const raised = hazard * max(least, min(f64At(factorsOf(event + 1), follows), most));
    const happened = f64At(outcome, UNIFORM) * (spared + raised) < raised;
    setF64(own, 0, below + chance);
    setF64(outcome, BELOW, latest);
    if (happened) {
      latest = event + 1;
      loss = reached;
      setF64(own, 1, lossIn(state));
    }
    const nameRatios = twistRow(sampling.nameRatio, nameOfEvent(event));
    total = f64x2.splat(0);
    for (let twist = 0; twist < twists; twist += 2) {
      const factor = f64x2.pmax(
        f64x2.splat(least),
        f64x2.pmin(pairAt(factorsOf(event + 1), twist), f64x2.splat(most)),
      );
      const scale = f64x2.add(f64x2.splat(spared), f64x2.mul(f64x2.splat(hazard), factor));
      const others = f64x2.div(pairAt(running, twist), pairAt(nameRatios, twist));
      const ratio = f64x2.div(happened ? factor : pairAt(nameRatios, twist), scale);
      setPair(nameRatios, twist, ratio);
      setPair(running, twist, f64x2.pmin(f64x2.mul(others, ratio), f64x2.splat(1e250)));
      total = f64x2.add(total, others);
    }
    setF64(outcome, LOSS, reached);
    setF64(outcome, WEIGHT, hazard / sumOfPair(total));
    setF64(outcome, SPARED, spared);
    setF64(outcome, HAPPENED, happened ? 1 : 0);
  }
  for (let outcome = book.events, noneAbove = share; outcome >= 0; outcome--) {
    setF64(outcomeAt(outcome), WEIGHT, f64At(outcomeAt(outcome), WEIGHT) * noneAbove);
    noneAbove *= f64At(outcomeAt(outcome), SPARED);
  }
}

export function happenedBelow(outcome: i32): i32 {
  return <i32>f64At(outcomeAt(outcome), BELOW);
}

/** Whether a name has one step, and loses by it. */
export function isLoan(name: i32): bool {
  return stripAt(i32At(book.name, 3 * name)).rows == 1 && lossIn(bestStateOf(name)) == 0;
}

/** Writes each name's state in an outcome to `byName`. */
export function findStates(outcome: i32): void {
  for (let name = 0; name < book.names; name++) setF64(scratch.byName, name, bestStateOf(name));
  for (let event = 0; event < outcome; event++)
    if (event == outcome - 1 || f64At(outcomeAt(event + 1), HAPPENED))
      setF64(scratch.byName, nameOfEvent(event), stateOfEvent(event));
}

export function stateOfName(name: i32): i32 {
  return <i32>f64At(scratch.byName, name);
}
