// The working arrays of the Wasm kernel, which the host never reads: only their sizes matter here.

import { type KernelBook, type Sampling, STRIP_LANES, stripsOf, TILE } from "../structs.js";

/** A number of bytes to set aside. */
export class Room {
  constructor(readonly byteLength: number) {}
}

const singles = (length: number): Room => new Room(4 * length);
const doubles = (length: number): Room => new Room(8 * length);

export function scratchFor(book: KernelBook): Record<string, Room> {
  const { steps, streams, names, events } = book;
  const lanes = book.steering.length;
  const states = book.firstSummedState + book.summedStates;
  const rows = stripsOf(book).reduce((most, strip) => Math.max(most, strip.rows), 0);
  return {
    origin: singles(streams),
    stride: singles(streams),
    distance: singles(lanes),
    threshold: singles(book.barrierLog ? book.barriers : 0),
    price: doubles(book.holdings * book.priceWidth),
    amount: doubles(steps),
    meanAmount: singles(steps),
    swing: singles(lanes / TILE),
    lgdDraw: singles(book.concentration ? steps : 0),
    relative: singles(states),
    usual: doubles(book.strips),
    chance: singles(states),
    crossing: singles(steps),
    members: doubles(book.pools ? states : 0),
    othersLoss: doubles(book.pools ? steps : 0),
    slope: singles(lanes),
    reach: singles(lanes),
    referencePd: singles(lanes),
    twistedPd: singles(lanes),
    push: singles(lanes),
    noise: singles(2 * STRIP_LANES),
    byRow: singles(8 * rows),
    stateLoss: doubles(book.summedStates),
    byName: doubles(2 * names),
    byEvent: doubles(6 * (events + 1)),
  };
}

type SummedSizes = Pick<KernelBook, "names" | "events" | "summedStates">;

export function samplingRoom(
  { twists, rungs }: Sampling,
  { names, events, summedStates }: SummedSizes,
): Record<string, Room> {
  return {
    theta: doubles(twists),
    ratio: doubles(twists + 1),
    eventFactor: singles(summedStates),
    eventRatio: doubles((twists + 1) * (events + 1)),
    nameRatio: doubles((twists + 1) * names),
    rungPoint: singles(rungs),
    rungWeight: singles(rungs),
    rungLoss: doubles(rungs),
    rungBins: doubles(8 * (rungs + 1)),
  };
}
