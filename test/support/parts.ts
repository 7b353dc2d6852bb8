// Inputs for the tests of single parts of the planner.

import { wishesOf } from "../../src/engine/planning.js";
import { prepareSubject } from "../../src/engine/subject.js";
import { parseSettings } from "../../src/input/options.js";
import { keyOf, Stream } from "../../src/math/random.js";
import { cdf, quantile } from "./special.js";

export const pause = async () => {};

/** What planning starts from, short of pilots. */
export async function planningOf(rows, options = {}) {
  const settings = parseSettings(options);
  const subject = await prepareSubject(rows, options, settings);
  const { model, range } = subject;
  return { model, range, settings, wishes: wishesOf(subject, settings), pause };
}

/** So many loans that the loss follows the factor: Vasicek's limit. */
export const GRANULAR = { ead: 1, lgd: 1, pd: 0.01, loading: 0.5, count: 1e6 };

export function granularLossAt(factor: number): number {
  const { count, pd, loading } = GRANULAR;
  return count * cdf((quantile(pd) - loading * factor) / Math.sqrt(1 - loading ** 2));
}

/** A law of independent factors. */
export function plainLaw(...factors: string[]) {
  return { factors, coordinates: factors, hasRate: false };
}

export const streamOf = (name: string) => new Stream(keyOf(name));

/** Independent draws from a normal about `centre`. */
export function cloud(centre: number[], size: number, spread = centre.map(() => 1)): Float64Array[] {
  const stream = streamOf(`cloud ${centre}`);
  return Array.from({ length: size }, () =>
    Float64Array.from(centre, (value, at) => value + spread[at] * stream.normal()),
  );
}

export const tailPoints = (points: Float64Array[]) =>
  points.map((coordinates) => ({ coordinates, weight: 1 }));

export function targetOf(points: Float64Array[], fields = {}) {
  const particles = points.map((point) => ({ point, log: -2, hazard: 1 }));
  return { loss: 100, chance: 1e-3, isFixed: false, hazard: 0.1, particles, peaks: [], ...fields };
}
