import type { Key } from "../math/random.js";
import type { Model } from "../model/model.js";

/** A kernel takes up to this many scenarios in one call. */
export const ROWS = 32;

// The columns of an input row. assembly/access.ts has the same numbers.
/** log sqrt(V / df), under the t copula. */
export const LOG_SHOCK = 0;
/** The scenario's number in its block. With the block's key, it decides every random number. */
export const INDEX = 1;
/** The loss that the twist should make the mean; NaN to twist by THETA as it stands. */
export const TARGET = 2;
/** The twist, or its cap where there is a TARGET. 0 for none. */
export const THETA = 3;
/** −1 to draw without the twist, while still finding its likelihood ratio. On a ladder, which twist. */
export const TWIST = 4;
/** Where the ladder's rungs stand between their neighbours, from 0 to 1. */
export const RUNG_OFFSET = 5;
/** The named factors, then the riskless prices of migration mode. */
export const FACTORS = 6;

// The columns of an output row.
export const OUT_LOSS = 0;
/** The part of the loss that a twist acts on. The log likelihood ratio is θ times this, less OUT_GENERATING. */
export const OUT_TWISTED_LOSS = 1;
export const OUT_THETA = 2;
/** The cumulant generating function at that θ. A ladder's θ and this are fixed, so it writes neither. */
export const OUT_GENERATING = 3;
export const OUTPUT_WIDTH = 4;

/** Up to this many defaults in a pool each get their own LGD; and only pools this small have it tilted. */
export const EXACT_POOL = 256;

export function inputWidth(model: Model): number {
  return FACTORS + model.factors.length + (model.pricing?.basis.length ?? 0);
}

/** A line through factor space, along which each scenario is seen at many points. Every cohort must be one obligor. */
export interface LadderSetup {
  rungs: number;
  /** Rungs are densest at `centre`, and half of them lie within `width` of it. */
  centre: number;
  width: number;
  /** How fast each obligor's distance to default moves along the line. Never 0. */
  slope: Float32Array;
  /** Each twist raises the chance that an obligor's uniform falls below its reference PD. */
  referencePd: Float32Array;
  twistedPd: Float32Array[];
  /** What such an obligor adds to the reference loss. In default mode a random LGD is tilted too, and counts as drawn. */
  referenceLoss: Float64Array;
}

/** Where an outcome's loss must land for an obligor to be charged. */
export interface Zones {
  centre: number;
  /** Within this of the centre, for the VaR. */
  windowReach: number;
  /** Within this of the centre, for the slope of the VaR contributions. At least `windowReach`. */
  leverReach: number;
  /** Above this loss, for the ES. */
  tailStart: number;
}

/** By position. `lever` weighs each charge by its distance from the centre. */
export interface ZoneSums {
  window: Float64Array;
  tail: Float64Array;
  lever: Float64Array;
}

/** The scenario loop for one model. The host fills `inputs`, and reads the other arrays. */
export interface Kernel {
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
  /** On a ladder, each row's loss on each rung, and the rung's share of the normal density. */
  readonly rungLoss: Float64Array;
  readonly rungWeight: Float32Array;
  /** These only grow; the host clears them. */
  readonly sums: ZoneSums;
  setKey(key: Key): void;
  setZones(zones: Zones): void;
  /** Runs the first `rows` rows. */
  simulate(rows: number): void;
  /** Runs one row, and remembers how each obligor fared. */
  replay(row: number): void;
  /**
   * Charges the obligors for one outcome of the row that was just replayed. Each one's own part in a twist by
   * `theta` is taken out of its weight.
   */
  allocate(row: number, rung: number, loss: number, weight: number, theta: number): void;
}

export interface Setup {
  ladder?: LadderSetup;
  /** Off a ladder, the twist counts any larger loss as this one. Only with fixed LGDs. */
  largestLoss?: number;
}

export type KernelFactory = (model: Model, setup: Setup) => Kernel;
