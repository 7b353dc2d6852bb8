import type { Loadings } from "../book/book.js";
import type { Curve } from "../math/curve.js";

/** Stands for an infinite barrier, and still fits an f32. */
export const UNREACHABLE = 1e30;

/** A riskless price at the horizon, as a function of the rate factor. */
export type Basis =
  | { kind: "constant" }
  /** A zero bond, worth exp(level − slope × factor). */
  | { kind: "zero"; level: number; slope: number }
  /** A call on `bond`, struck at `strike` times `cash`; `deviation` is that of the log forward price. */
  | { kind: "call"; bond: Discount; cash: Discount; strike: number; deviation: number };

export interface Discount {
  level: number;
  slope: number;
}

/**
 * Each instrument is a sum of flows, and each flow is a row of `states + 1` numbers times one riskless
 * price. The row gives the loss per unit of face in each state, before any LGD, and then the stake.
 */
export interface Pricing {
  basis: Basis[];
  flowStart: Int32Array;
  flowBasis: Int32Array;
  flowRow: Float64Array;
  /** Each instrument's horizon value, with its rating unchanged and the rate at its mean. */
  reference: Float64Array;
  /** Which of the scenario's factors drives the short rate, if one does. */
  rateFactor?: number;
}

/** What one obligor owes. In default mode, all its facilities with a fixed LGD make one position. */
export interface Positions {
  /** A cohort's positions run from `start[cohort]` up to `start[cohort + 1]`. */
  start: Int32Array;
  size: Float64Array;
  lgd: Float64Array;
  /** The beta distribution of a random LGD; both 0 for a fixed one. */
  alpha: Float64Array;
  beta: Float64Array;
  instrument: Int32Array;
}

/**
 * All that a scenario needs, as plain data that can travel to a worker. Identical obligors form one
 * cohort. State 0 is default, and higher states are better ratings; default mode has two states.
 */
export interface Model {
  cohorts: number;
  states: number;
  count: Float64Array;
  /** Each cohort's chance of default. */
  pd: Float64Array;
  /** At `state × cohorts + cohort`: a latent variable below it ends in that state or a worse one. */
  barrier: Float64Array;
  /** The t copula. `barrier` then holds only signs, since a small `df` takes the sizes beyond any float. */
  shock?: { df: number; barrierLog: Float64Array; logByScore: Curve };
  /** On the named factors, which may be correlated. */
  loadings: Loadings;
  /** The idiosyncratic term's weight. */
  noise: Float64Array;
  factors: string[];
  /** This many of the last factors are not the user's, but single obligors' own terms (see giants.ts). */
  giants: number;
  /** The number of independent normals behind the factors. */
  dimensions: number;
  /** Factors from independent normals, a row for each factor. Absent where they are the same. */
  mixing?: number[][];
  positions: Positions;
  /** Migration mode. */
  pricing?: Pricing;
}

/** A point has a coordinate for each independent factor and then, under the t copula, the shock's normal score. */
export function pointLength(model: Model): number {
  return model.dimensions + (model.shock ? 1 : 0);
}

export function namedFactors({ factors, giants }: Model): string[] {
  return factors.slice(0, factors.length - giants);
}

export function hasRandomLgd(model: Model): boolean {
  return model.positions.alpha.some((alpha) => alpha > 0);
}

/** Writes the named factors at a point to `target`, from `offset` on. */
export function writeFactors(model: Model, point: ArrayLike<number>, target: Float64Array, offset = 0): void {
  const { mixing, dimensions } = model;
  for (let factor = 0; factor < model.factors.length; factor++) {
    let value = mixing ? 0 : point[factor];
    if (mixing) for (let axis = 0; axis < dimensions; axis++) value += mixing[factor][axis] * point[axis];
    target[offset + factor] = value;
  }
}

export function factorsAt(model: Model, point: ArrayLike<number>): Float64Array {
  const factors = new Float64Array(model.factors.length);
  writeFactors(model, point, factors);
  return factors;
}

/** What decides the obligors' states, without what they lose. */
export type Latents = Pick<Model, "cohorts" | "barrier" | "shock" | "loadings" | "noise">;

/** The systematic part of a cohort's latent variable. */
export function systematic({ loadings }: Latents, cohort: number, factors: ArrayLike<number>): number {
  let total = 0;
  for (let entry = loadings.start[cohort]; entry < loadings.start[cohort + 1]; entry++) {
    total += loadings.value[entry] * factors[loadings.factor[entry]];
  }
  return total;
}

/** The barrier for the Gaussian part of the latent variable, once the shock is known. */
export function barrierGiven({ barrier, shock }: Latents, index: number, logShock: number): number {
  return shock ? barrier[index] * Math.exp(Math.min(shock.barrierLog[index] + logShock, 69)) : barrier[index];
}

/** The conditional chance of ending in `state` or a worse one is Φ of this. */
export function distanceTo(
  model: Latents,
  cohort: number,
  state: number,
  factors: ArrayLike<number>,
  logShock: number,
): number {
  const barrier = barrierGiven(model, state * model.cohorts + cohort, logShock);
  return (barrier - systematic(model, cohort, factors)) / model.noise[cohort];
}
