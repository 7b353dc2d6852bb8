import type { Loadings } from "../book/book.js";
import type { FactorLaw } from "./law.js";
import type { Pricing } from "./pricing.js";

/** Stands for an infinite barrier, and still fits an f32. */
export const UNREACHABLE = 1e30;

/**
 * An obligor's loss is the sum of the steps that it takes, and it takes each step whose barrier its latent
 * variable falls below. A loan is one step; a bond has one for each rating. A step loses size × price × LGD.
 */
export interface Steps {
  /** A cohort's steps run from `start[cohort]` up to `start[cohort + 1]`, by rising barrier. */
  start: Int32Array;
  /** Of taking the step, without any stress. */
  chance: Float64Array;
  /**
   * Under the t copula it holds only signs, since a small `df` takes the sizes beyond any float. With a
   * systematic LGD it is twice as long, and goes on with the barriers of chance × LGD.
   */
  barrier: Float64Array;
  barrierLog?: Float64Array;
  size: Float64Array;
  /** The mean LGD; 1 if absent. */
  lgd?: Float64Array;
  /** The sum of a random LGD's two beta parameters; 0 for a fixed one. */
  concentration?: Float64Array;
  /** An index into the scenario's prices; 1 if absent. */
  price?: Int32Array;
  /** The position that the step's loss is reported under. */
  position: Int32Array;
}

/** All that a scenario needs, as plain data that can travel to a worker. Identical obligors form one cohort. */
export interface Model {
  cohorts: number;
  count: Float64Array;
  /** On the named factors, which may be correlated. */
  loadings: Loadings;
  /** The idiosyncratic term's weight. */
  noise: Float64Array;
  /** Where books are compared: the random stream of each cohort's first member. The others follow it. */
  streams?: Int32Array;
  steps: Steps;
  positions: number;
  law: FactorLaw;
  /** Where prices move with the rate factor. */
  pricing?: Pricing;
}

export function hasSystematicLgd({ steps }: Model): boolean {
  return steps.barrier.length > steps.size.length;
}

/** The systematic part of a cohort's latent variable. */
export function systematic({ loadings }: Model, cohort: number, factors: ArrayLike<number>): number {
  let total = 0;
  for (let entry = loadings.start[cohort]; entry < loadings.start[cohort + 1]; entry++) {
    total += loadings.value[entry] * factors[loadings.factor[entry]];
  }
  return total;
}

/** The barrier for the Gaussian part of the latent variable, once the shock is known. */
export function barrierGiven({ barrier, barrierLog }: Steps, index: number, logShock: number): number {
  return barrierLog ? barrier[index] * Math.exp(Math.min(barrierLog[index] + logShock, 69)) : barrier[index];
}

/** Cohorts up to this size are always drawn member by member: a binomial draw costs about as much. */
export const SMALL_POOL = 12;

/** Whether drawing every obligor singly costs little more than drawing the pools whole. */
export function canUnpool(count: Float64Array): boolean {
  let obligors = 0;
  for (let cohort = 0; cohort < count.length; cohort++) obligors += count[cohort];
  return obligors <= Math.max(4096, SMALL_POOL * count.length);
}
