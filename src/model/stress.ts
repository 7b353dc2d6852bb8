// A stress is a change of the factors' law, so nothing that simulates needs to know of it.

import { factorKey, indexer } from "../book/names.js";
import { InputError } from "../input/error.js";
import type { Stress } from "../input/settings.js";
import { didYouMean, listOf, quote } from "../input/wording.js";
import { Frame } from "../math/frame.js";
import { normalCdf, normalQuantile } from "../math/normal.js";
import { filled, norm, scaled, unitVector } from "../math/vector.js";
import type { FactorLaw } from "./law.js";

/** A factor with less spread than this left is decided by the others. */
const DECIDED = 1e-6;
/** In standard deviations, given the other stresses. Anything farther has a chance below 1e-32. */
const FARTHEST = 12;

type Explicit = FactorLaw & { mixing: number[][]; mean: number[] };

function refuse(message: string): never {
  throw new InputError([{ message, code: "bad-option", option: "stress" }]);
}

/** The stress under the factors' own names, with the confined factor last. */
export function resolveStress(factors: string[], stress: Stress): Stress {
  const find = indexer(factors, factorKey);
  const entries = Object.entries(stress).map(([name, value]) => {
    if (find(name) >= 0) return [factors[find(name)], value] as const;
    const known = factors.length > 0 ? `Its factors are ${listOf(factors)}.` : "It has no factors.";
    return refuse(
      `The stress names ${quote(name)}, which is no factor of this book. ${known}${didYouMean(name, factors)}`,
    );
  });
  const repeated = entries.find(([name], at) => entries.findIndex(([other]) => other === name) < at);
  if (repeated) refuse(`The stress names the factor ${quote(repeated[0])} twice. Keep one of the two.`);
  return Object.fromEntries(
    entries.sort(([, a], [, b]) => Number(typeof a !== "number") - Number(typeof b !== "number")),
  );
}

function impossible({ factors, mean }: Explicit, factor: number, spread: number): never {
  const [centre, width] = [mean[factor], spread].map((value) => Number(value.toFixed(3)));
  const place = spread < DECIDED ? `exactly ${centre}` : `${centre}, give or take ${width}`;
  return refuse(
    `The stress on ${quote(factors[factor])} is impossible: the factors' correlations and the other stresses put it at ${place}. Leave it out, or bring it nearer.`,
  );
}

/** Turns the normals so that one of them alone moves the factor. */
function isolate(law: Explicit, factor: number): { law: Explicit; pivot: number } {
  const frame = new Frame(scaled(law.mixing[factor], 1 / norm(law.mixing[factor])));
  const mixing = law.mixing.map((row) =>
    Array.from(frame.coordinatesOf(row), (value) => (Math.abs(value) < 1e-14 ? 0 : value)),
  );
  return { law: { ...law, mixing }, pivot: frame.pivot };
}

function fix(given: Explicit, factor: number, value: number): Explicit {
  const spread = norm(given.mixing[factor]);
  const gap = value - given.mean[factor];
  if (Math.abs(gap) > FARTHEST * Math.max(spread, DECIDED)) impossible(given, factor, spread);
  if (spread < DECIDED) return given;
  const { law, pivot } = isolate(given, factor);
  const others = <T>(list: T[]): T[] => list.filter((_, at) => at !== pivot);
  return {
    ...law,
    coordinates: others(law.coordinates),
    mixing: law.mixing.map(others),
    mean: law.mean.map((mean, at) => (at === factor ? value : mean + (law.mixing[at][pivot] * gap) / spread)),
  };
}

function confine(given: Explicit, factor: number, worst: number): Explicit {
  const spread = norm(given.mixing[factor]);
  const limit = (normalQuantile(worst) - given.mean[factor]) / Math.max(spread, DECIDED);
  if (limit < -FARTHEST) impossible(given, factor, spread);
  if (spread < DECIDED) return given;
  const { law, pivot } = isolate(given, factor);
  const coordinates = law.coordinates.map((name, at) =>
    at === pivot ? `\0worst ${law.factors[factor]}` : name,
  );
  return { ...law, coordinates, confined: { coordinate: pivot, share: normalCdf(limit) } };
}

/** The law given a resolved stress. */
export function stressedLaw(plain: FactorLaw, stress: Stress): FactorLaw {
  const { factors } = plain;
  let law: Explicit = {
    ...plain,
    mixing: plain.mixing ?? factors.map((_, at) => unitVector(factors.length, at)),
    mean: filled(factors.length, 0),
  };
  for (const [name, value] of Object.entries(stress))
    if (typeof value === "number") law = fix(law, factors.indexOf(name), value);
  for (const [name, value] of Object.entries(stress))
    if (typeof value !== "number") law = confine(law, factors.indexOf(name), value.worst);
  return law;
}
