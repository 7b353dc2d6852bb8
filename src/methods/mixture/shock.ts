// The t copula's chi-square shock, tilted and stratified (Kang and Shahabuddin 2005, section 4).

import { normalQuantile } from "../../math/normal.js";
import { dot, filled } from "../../math/vector.js";
import { logShockAt } from "../../model/law.js";
import type { Model } from "../../model/model.js";
import type { Typology } from "./obligor-types.js";
import { shiftsFor } from "./shifts.js";

export const STRATA = 20;

export interface Stratum {
  shockRange?: [number, number];
  /** At its middle. */
  logShock: number;
}

/**
 * Half the squared norm of the nearest point at V = 1 (equation 11). With small loadings that tilts V far
 * below the shocks that matter, and the estimate fails, as in the paper's table 10. So the tilt stops where
 * V's mean is its value at `likeliest`, the tail-bound point.
 */
export function shockTiltFor(
  model: Model,
  df: number,
  typology: Typology,
  target: number,
  likeliest: number[],
): number {
  const [nearest] = shiftsFor(model, typology, { onBarrier: 1, onShare: 0 }, target, -Math.log(df) / 2);
  const limit = Math.expm1(Math.min(-2 * logShockAt(model.law, likeliest), 600)) / 2;
  return Math.max(0, Math.min(nearest ? dot(nearest, nearest) / 2 : Infinity, limit));
}

/** Equally likely under the tilt. */
export function strataOf(model: Model, tilt: number): Stratum[] {
  return Array.from({ length: STRATA }, (_, at) => {
    const middle = [...filled(model.law.coordinates.length, 0), normalQuantile((at + 0.5) / STRATA)];
    return {
      shockRange: [at / STRATA, (at + 1) / STRATA],
      logShock: logShockAt(model.law, middle) - Math.log1p(2 * tilt) / 2,
    };
  });
}
