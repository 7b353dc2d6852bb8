// A Plan says how scenarios are drawn. It is plain data: methods write it, and blocks follow it.
// Points have the coordinates of `pointLength` in src/model/model.ts.

/** An exponential twist of the conditional probabilities, chosen afresh in each scenario. */
export type Twist =
  /** θ is solved so that the twisted mean loss is `target`, up to `cap`. */
  | { kind: "solved"; target: number; cap: number }
  /** θ = intercept + slope · point, kept between 0 and `cap`. */
  | { kind: "linear"; intercept: number; slope: number[]; cap: number };

/** A normal that a coordinate of the frame is drawn from with chance `share`. */
export interface Stray {
  coordinate: number;
  share: number;
  mean: number;
  spread: number;
}

/** One normal of the mixture that points are drawn from. */
export interface Component {
  /** The shares of a plan add up to 1. */
  share: number;
  mean: number[];
  /** A unit vector that is given a coordinate of its own (see Frame). A ladder's axis overrides it. */
  axis?: number[];
  /** The standard deviation of each of the frame's coordinates; 1 if absent. */
  spread?: number[];
  /** Each gives one coordinate, independently of the others, a chance of coming from elsewhere. */
  strays?: Stray[];
  /** Keeps the shock between these two of its own quantiles. If one component has a stratum, all do, and no two overlap. */
  shockRange?: [number, number];
  twist?: Twist;
  /** On a ladder, an index into its `twists`. */
  ladderTwist?: number;
}

/** A ladder's twists act on each obligor's conditional PD averaged over these points. */
export type Reference = { share: number; point: number[] }[];

/** Each scenario is integrated along a line through factor space, instead of being drawn at one point of it. */
export interface LadderPlan {
  /** A unit vector with no part in the shock or the rate factor. */
  axis: number[];
  rungs: number;
  centre: number;
  width: number;
  reference: Reference;
  /** The fixed twists, and the loss that each aims at. */
  twists: { theta: number; target: number }[];
}

export interface Plan {
  components: Component[];
  /** Latin hypercube draws within each block and component, in place of independent ones. */
  latin?: boolean;
  /** The share of a twisted component's scenarios that skip the twist. It bounds the twist's weights. */
  plainShare?: number;
  /**
   * Twists count any larger loss as this one: a default that reaches the target alone needs no more favour
   * for being larger still. Only with fixed LGDs.
   */
  largestLoss?: number;
  /** Tilts the chi-square V by exp(−shockTilt × V) (Kang and Shahabuddin 2005, equation 13). */
  shockTilt?: number;
  ladder?: LadderPlan;
}
