// All that the host and the kernel share. The build reads the fields' offsets from this file, and
// src/kernel/structs.ts says what each field holds. An array of length 0 has the address 0.

type I32s = usize;
type F32s = usize;
type F64s = usize;

@unmanaged
export class Book {
  strips: i32;
  drawnStrips: i32;
  strip: I32s;
  steps: i32;
  tileStart: I32s;
  tileFactor: I32s;
  tileLoading: F32s;
  barriers: i32;
  barrier: F32s;
  barrierLog: F32s;
  size: F64s;
  lgd: F32s;
  concentration: F32s;
  systematicLgd: i32;
  priceIndex: I32s;
  holdings: i32;
  priceWidth: i32;
  basisColumn: i32;
  flowStart: I32s;
  flowBasis: I32s;
  flowRow: F64s;
  streams: i32;
  key: I32s;
  steering: F32s;
  pools: i32;
  pool: I32s;
  others: F64s;
  names: i32;
  name: I32s;
  events: i32;
  event: I32s;
  firstSummedState: i32;
  summedStates: i32;
}

@unmanaged
export class Scratch {
  origin: I32s;
  stride: I32s;
  distance: F32s;
  threshold: F32s;
  price: F64s;
  amount: F64s;
  meanAmount: F32s;
  swing: F32s;
  lgdDraw: F32s;
  relative: F32s;
  usual: F64s;
  chance: F32s;
  crossing: I32s;
  members: F64s;
  othersLoss: F64s;
  slope: F32s;
  reach: F32s;
  referencePd: F32s;
  twistedPd: F32s;
  push: F32s;
  noise: F32s;
  byRow: F32s;
  stateLoss: F64s;
  byName: F64s;
  byEvent: F64s;
}

@unmanaged
export class Sampling {
  inputs: F64s;
  inputWidth: i32;
  twistColumn: i32;
  twists: i32;
  target: F64s;
  largest: F64s;
  tolerance: f64;
  leastOdds: f64;
  stratified: i32;
  rungs: i32;
  centre: f64;
  width: f64;
  theta: F64s;
  ratio: F64s;
  eventFactor: F32s;
  eventRatio: F64s;
  nameRatio: F64s;
  rungPoint: F32s;
  rungWeight: F32s;
  rungLoss: F64s;
  rungBins: F64s;
}

@unmanaged
export class Counting {
  outputs: F64s;
  outputWidth: i32;
  edges: F64s;
  slotStart: I32s;
  slotLow: f64;
  slotScale: f64;
  bins: F64s;
  mean: f64;
  squares: F64s;
  watches: i32;
  watched: F64s;
  pickInterest: F64s;
  picks: F64s;
  pickWidth: i32;
  pickRoom: i32;
  segmentations: i32;
  segmentOf: I32s;
  cells: i32;
  cellEdges: F64s;
  attributionInterest: F64s;
  attributionFloor: F64s;
  tailInterest: f64;
  attributionScale: f64;
  cellMass: F64s;
  credit: F64s;
  attributed: F32s;
}

/** A run of lanes with the same number of steps. Step and state arrays hold it row by row. */
@unmanaged
export class Strip {
  lane: i32;
  width: i32;
  rows: i32;
  step: i32;
  state: i32;
  lgdPeriod: i32;
}

export const book = changetype<Book>(memory.data(offsetof<Book>(), 16));
export const scratch = changetype<Scratch>(memory.data(offsetof<Scratch>(), 16));
export const sampling = changetype<Sampling>(memory.data(offsetof<Sampling>(), 16));
export const counting = changetype<Counting>(memory.data(offsetof<Counting>(), 16));

export function stripAt(index: i32): Strip {
  return changetype<Strip>(book.strip + <usize>index * offsetof<Strip>());
}
