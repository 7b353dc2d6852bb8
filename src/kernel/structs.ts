// All that the host and a kernel share. assembly/structs.ts has the same fields, and assembly/access.ts the same columns.

/** A kernel takes up to this many scenarios in one call. */
export const ROWS = 256;
/** Loadings are stored for this many lanes together, and a strip starts at a multiple of it. */
export const TILE = 16;
/** A strip's arrays stay in the cache from one pass over it to the next. */
export const STRIP_LANES = 512;
/** Up to this many defaults in a pool each get their own LGD. */
export const EXACT_POOL = 256;
/** The histogram's range is cut into this many even slots, which shorten the search for a bin. */
export const SLOTS = 2048;

// The columns of an input row. The factors are followed by the riskless prices, and then by two numbers for each
// twist: the density of the components that use it over the model's, and its θ, or the limit of one to be solved.
/** The scenario's number in its block. With the block's key, it decides every random number. */
export const INDEX = 0;
/** The twist that the scenario is drawn under. Twist 0 is none. */
export const FOLLOWS = 1;
export const LOG_SHOCK = 2;
/** Where a ladder's rungs stand between their neighbours, from 0 to 1. */
export const OFFSET = 3;
export const FACTORS = 4;

// The columns of an output row.
/** Of the scenario's last outcome. */
export const OUT_LOSS = 0;
/** Of the last twist. */
export const OUT_THETA = 1;
/** For each watched loss, three sums over the outcomes beyond it: of the weight, times the excess, and times the rung's point. */
export const OUT_WATCHED = 2;
export const WATCH_WIDTH = 3;

/** A bin holds the sum of weights, that of weighted losses, the outcomes seen, and the least and greatest loss. */
export const BIN_WIDTH = 5;
/** A pick holds its row, its rung's point, its loss and its weight, and then each segment's loss. */
export const PICK_SEGMENTS = 4;
/** A strip is its first lane, its width, its rows, its first step, its first state and its LGD period. */
const STRIP_WIDTH = 6;

/**
 * A model, laid out for a kernel. A lane is one obligor. Lanes with equally many steps form strips, and a strip's
 * steps and states are stored row by row. The strips of drawn lanes come first, and those of summed names last.
 */
export interface KernelBook {
  strips: number;
  drawnStrips: number;
  strip: Int32Array;
  steps: number;
  /** For each tile, the factors that it uses, and how each moves its lanes' distances to their barriers. */
  tileStart: Int32Array;
  tileFactor: Int32Array;
  tileLoading: Float32Array;
  /** The length of `barrier`, which is in units of the lane's noise. Its logs are in base 2. */
  barriers: number;
  barrier: Float32Array;
  barrierLog?: Float32Array;
  size: Float64Array;
  lgd?: Float32Array;
  concentration?: Float32Array;
  systematicLgd: number;
  priceIndex?: Int32Array;
  holdings: number;
  priceWidth: number;
  /** Where the riskless prices start in an input row. */
  basisColumn: number;
  flowStart?: Int32Array;
  flowBasis?: Int32Array;
  flowRow?: Float64Array;
  /** One random stream for each lane, and then one for each event. */
  streams: number;
  key: Int32Array;
  /** How many obligors a lane counts for when a twist is solved. */
  steering: Float32Array;
  /** For each lane that stands first in a pool: its strip and column, and how many other members there are. */
  pools: number;
  pool: Int32Array;
  others: Float64Array;
  /** For each summed name: its strip, its column and its best state. */
  names: number;
  name: Int32Array;
  /** For each event, by rising loss: its name and its state. */
  events: number;
  event: Int32Array;
  firstSummedState: number;
  summedStates: number;
}

export interface Sampling {
  inputs: Float64Array;
  inputWidth: number;
  twistColumn: number;
  twists: number;
  /** By twist: the mean loss that θ is solved for, or NaN; and the loss beyond which a state gets no more favour. */
  target: Float64Array;
  largest: Float64Array;
  /** How near the target is near enough, in standard deviations. */
  tolerance: number;
  /** An event is drawn with odds between these and their inverse. */
  leastOdds: number;
  stratified: number;
  /** 0 off a ladder. Rungs are densest at `centre`, and half of them lie within `width` of it. */
  rungs: number;
  centre: number;
  width: number;
}

export interface Counting {
  outputs: Float64Array;
  outputWidth: number;
  edges: Float64Array;
  /** For each slot, the number of edges in lower ones. */
  slotStart: Int32Array;
  slotLow: number;
  slotScale: number;
  bins: Float64Array;
  /** One sum: of the weighted squares about `mean`. */
  mean: number;
  squares: Float64Array;
  watches: number;
  watched: Float64Array;
  /** By bin. An outcome is picked for the host with a chance of its weight times this. */
  pickInterest?: Float64Array;
  picks?: Float64Array;
  pickWidth: number;
  /** A call ends early once it has made more picks than this. */
  pickRoom: number;
  /** For each segmentation, then each step, where in a pick's segments its loss goes. */
  segmentations: number;
  segmentOf?: Int32Array;
  /** Cell c holds the losses above edge c and up to edge c + 1. The edges run from −∞ to ∞, and cell 0 is not kept. */
  cells: number;
  cellEdges?: Float64Array;
  /** As `pickInterest`, for the outcomes whose loss is attributed to the steps. */
  attributionInterest?: Float64Array;
  /** By bin: up to this chance, an outcome is attributed as one in the tail would be, with `tailInterest`. */
  attributionFloor?: Float64Array;
  tailInterest: number;
  /** Keeps the attributed sums in the range of f32. */
  attributionScale: number;
  cellMass?: Float64Array;
  /** Running sums of chances: for the picks, and then for each cell. */
  credit: Float64Array;
  /** For each kept cell, then each step. */
  attributed?: Float32Array;
}

export interface Strip {
  lane: number;
  width: number;
  rows: number;
  step: number;
  state: number;
  /** A ladder draws its random LGDs afresh once in this many scenarios. */
  lgdPeriod: number;
}

export function stripsOf({ strips, strip }: Pick<KernelBook, "strips" | "strip">): Strip[] {
  return Array.from({ length: strips }, (_, index) => {
    const [lane, width, rows, step, state, lgdPeriod] = strip.subarray(index * STRIP_WIDTH);
    return { lane, width, rows, step, state, lgdPeriod };
  });
}
