// A Plan says how scenarios are drawn. It is plain data: methods write it, and blocks follow it.
// Points are those of src/model/law.ts.

/** An exponential twist of the conditional probabilities, chosen afresh in each scenario. */
export type Twist = {
  /** A state that loses more than this beyond the usual one gets no more favour for being larger still. */
  largest?: number;
} & (
  | /** θ is solved, up to `cap`, so that the twisted mean loss is `target`. */
    { kind: "solved"; target: number; cap: number }
    /** θ = intercept + slope · point, kept between 0 and `cap`. A ladder's has no slope. */
  | { kind: "linear"; intercept: number; slope: number[]; cap: number }
);

/** A normal that one coordinate of the frame is drawn from with chance `share`, whatever the others do. */
export interface Excursion {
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
  excursions?: Excursion[];
  /** Keeps the shock between these two of its own quantiles. If one component has a stratum, all do, and no two overlap. */
  shockRange?: [number, number];
  /** On a ladder, all components that have a twist have the same. */
  twist?: Twist;
}

/** Each scenario is integrated along a line through factor space, instead of being drawn at one point of it. */
export interface Ladder {
  /** A unit vector with no part in a curved coordinate. */
  axis: number[];
  /** A multiple of 4. */
  rungs: number;
  centre: number;
  width: number;
  /** The twist acts on each obligor's conditional PD, averaged over these points. */
  references: number[][];
}

/** The names whose largest event is summed over, and not waited for. */
export interface Summing {
  cohorts: number[];
  /** Those among them that must leave all other draws as they would be without them. */
  onTop: number[];
  /** An event is drawn with odds between these and their inverse, so that every pair of events is seen. */
  leastOdds: number;
}

export interface Plan {
  components: Component[];
  /**
   * With this, each block spreads its draws evenly. These coordinates of the frame, three at most, are spread
   * evenly together; on a ladder, the line's own coordinate places the rungs.
   */
  stratified?: number[];
  /** How near a solved twist must come to its target, in standard deviations. */
  tolerance?: number;
  /** Tilts the chi-square V by exp(−shockTilt × V) (Kang and Shahabuddin 2005, equation 13). */
  shockTilt?: number;
  ladder?: Ladder;
  summing?: Summing;
}

/** The distinct twists, and each component's number among them. The numbers start at 1, and 0 is none. */
export function twistsOf({ components }: Plan): { twists: Twist[]; numbers: number[] } {
  const keys = components.map(({ twist }) => twist && JSON.stringify(twist));
  const distinct = [...new Set(keys)].filter((key) => key !== undefined);
  return {
    twists: distinct.map((key) => components[keys.indexOf(key)].twist!),
    numbers: keys.map((key) => distinct.indexOf(key!) + 1),
  };
}
