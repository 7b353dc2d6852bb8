// The law of what all obligors share. A point is a vector of independent standard normals: one for each
// dimension of the factors and then, under the t copula, the normal score of the shock.

import { type Curve, curveAt } from "../math/curve.js";
import { normalCdf, normalQuantile } from "../math/normal.js";
import type { Vector } from "../math/vector.js";

export const RATE_FACTOR = "short rate";

export interface FactorLaw {
  factors: string[];
  /** A name for each dimension, which lets two books share its draws. */
  coordinates: string[];
  /** The factors are `mean` + `mixing` × the normals, with a row for each factor. Absent where they are the normals. */
  mixing?: number[][];
  mean?: number[];
  /** One normal is kept to this lowest share of its range. The point holds its score within that share. */
  confined?: { coordinate: number; share: number };
  shock?: { df: number; logByScore: Curve };
  /** Whether the last factor drives the short rate. */
  hasRate: boolean;
}

/** An idle dimension spares every plan the case of having none. */
export function withSomeDimension(law: FactorLaw): FactorLaw {
  return law.coordinates.length > 0
    ? law
    : { ...law, coordinates: ["\0idle"], mixing: law.factors.map(() => [0]) };
}

export function pointLength({ coordinates, shock }: FactorLaw): number {
  return coordinates.length + (shock ? 1 : 0);
}

export function pointNames({ coordinates, shock }: FactorLaw): string[] {
  return shock ? [...coordinates, "\0shock"] : coordinates;
}

/** The coordinates along which distances to the barriers, or prices, do not move in a straight line. */
export function curvedCoordinates({ coordinates, shock, confined, hasRate }: FactorLaw): number[] {
  const rate = hasRate ? coordinates.lastIndexOf(RATE_FACTOR) : -1;
  return [shock ? coordinates.length : -1, confined?.coordinate ?? -1, rate].filter((at) => at >= 0);
}

/** log sqrt(V / df) at a point; 0 under the Gaussian copula. */
export function logShockAt({ shock, coordinates }: FactorLaw, point: Vector): number {
  return shock ? curveAt(shock.logByScore, point[coordinates.length]) : 0;
}

export function confinedValue(share: number, score: number): number {
  return normalQuantile(Math.min(Math.max(share * normalCdf(score), 1e-300), 1 - 1e-16));
}

/** Writes the named factors at a point to `target`, from `offset` on. */
export function writeFactors(law: FactorLaw, point: Vector, target: Float64Array, offset = 0): void {
  const { mixing, mean, confined, factors, coordinates } = law;
  const bent = confined ? confinedValue(confined.share, point[confined.coordinate]) : 0;
  for (let factor = 0; factor < factors.length; factor++) {
    let value = mixing ? (mean?.[factor] ?? 0) : point[factor];
    for (let axis = 0; mixing && axis < coordinates.length; axis++)
      value += mixing[factor][axis] * (axis === confined?.coordinate ? bent : point[axis]);
    target[offset + factor] = value;
  }
}

export function factorsAt(law: FactorLaw, point: Vector): Float64Array {
  const factors = new Float64Array(law.factors.length);
  writeFactors(law, point, factors);
  return factors;
}

/** How the factors move along a direction that has no part in a curved coordinate. */
export function factorsAlong(law: FactorLaw, axis: Vector): Float64Array {
  return factorsAt({ ...law, mean: undefined, confined: undefined }, axis);
}
