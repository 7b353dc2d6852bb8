// The part of an input row that a point decides, and structs that ask for nothing.

import type { Vector } from "../math/vector.js";
import { logShockAt, writeFactors } from "../model/law.js";
import type { Model } from "../model/model.js";
import { risklessPrice } from "../model/vasicek.js";
import { type Counting, FACTORS, LOG_SHOCK, ROWS, type Sampling } from "./structs.js";

export function writePoint({ law, pricing }: Model, point: Vector, inputs: Float64Array, row: number): void {
  inputs[row + LOG_SHOCK] = logShockAt(law, point);
  writeFactors(law, point, inputs, row + FACTORS);
  if (!pricing) return;
  const first = row + FACTORS + law.factors.length;
  for (let at = 0; at < pricing.basis.length; at++)
    inputs[first + at] = risklessPrice(pricing.basis[at], inputs[first - 1]);
}

/** `twists` counts twist 0. */
export function plainSampling({ law, pricing }: Model, twists: number): Sampling {
  const twistColumn = FACTORS + law.factors.length + (pricing?.basis.length ?? 0);
  const inputWidth = twistColumn + 2 * twists;
  return {
    inputs: new Float64Array(ROWS * inputWidth),
    inputWidth,
    twistColumn,
    twists,
    target: new Float64Array(twists).fill(NaN),
    largest: new Float64Array(twists).fill(Infinity),
    tolerance: 1e-3,
    leastOdds: 0,
    stratified: 0,
    rungs: 0,
    centre: 0,
    width: 1,
  };
}

export function plainCounting(outputWidth: number): Counting {
  const none = new Float64Array(0);
  return {
    outputs: new Float64Array(ROWS * outputWidth),
    outputWidth,
    edges: none,
    slotStart: new Int32Array(0),
    slotLow: 0,
    slotScale: 0,
    bins: none,
    mean: 0,
    squares: new Float64Array(1),
    watches: 0,
    watched: none,
    pickWidth: 0,
    pickRoom: 0,
    segmentations: 0,
    cells: 0,
    tailInterest: 0,
    attributionScale: 1,
    credit: new Float64Array(1),
  };
}
