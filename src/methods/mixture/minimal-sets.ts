// The minimum-norm points of the q-minimal index sets (Glasserman, Kang and Shahabuddin 2008, 5.1 and 5.2).
// The sets are too many to list. But each point is fixed by at most as many types as there are dimensions,
// so those few are listed, and a subset-sum problem tells whether they belong to a q-minimal set.

import { dot, filled, norm, sum } from "../../math/vector.js";

/** A type is in distress where normal · z ≥ offset. */
export interface HalfSpace {
  normal: number[];
  offset: number;
  exposure: number;
}

/** Subset sums are found in whole units, and the book has about this many. */
const UNITS = 10_000;
const TINY = 1e-9;

/** The greatest sum of some of `sizes` that is at most `limit`. Bit n of `sums` is set if n can be made. */
export function subsetSum(sizes: number[], limit: number): number {
  const mask = (1n << BigInt(limit + 1)) - 1n;
  let sums = 1n;
  for (const size of sizes) sums = (sums | (sums << BigInt(size))) & mask;
  const digits = sums.toString(16);
  return 4 * (digits.length - 1) + Math.floor(Math.log2(parseInt(digits[0], 16)));
}

/** Visits every point that is the nearest of some half-spaces' intersection, with the ones that bind there. */
function visitCandidates(spaces: HalfSpace[], visit: (point: number[], binding: number[]) => void): void {
  const dimensions = spaces[0].normal.length;
  // Gram–Schmidt on the binding normals: each unit vector, and how it is made up of those normals.
  const units: { vector: number[]; recipe: number[] }[] = [];
  const binding: number[] = [];

  function extend(point: number[], multipliers: number[], from: number): void {
    // By the Karush–Kuhn–Tucker conditions. Otherwise fewer half-spaces give a nearer point.
    if (multipliers.every((multiplier) => multiplier > TINY)) visit(point, binding);
    for (let type = from; type < spaces.length && binding.length < dimensions; type++) {
      const { normal, offset } = spaces[type];
      const vector = normal.slice();
      const recipe = [...filled(binding.length, 0), 1];
      for (const unit of units) {
        const along = dot(unit.vector, normal);
        unit.vector.forEach((value, at) => (vector[at] -= along * value));
        unit.recipe.forEach((value, at) => (recipe[at] -= along * value));
      }
      const length = norm(vector);
      if (length < 1e-6) continue;
      const unit = {
        vector: vector.map((each) => each / length),
        recipe: recipe.map((each) => each / length),
      };
      const step = (offset - dot(normal, point)) / length;
      units.push(unit);
      binding.push(type);
      extend(
        point.map((value, at) => value + step * unit.vector[at]),
        unit.recipe.map((value, at) => (multipliers[at] ?? 0) + step * value),
        type + 1,
      );
      units.pop();
      binding.pop();
    }
  }
  extend(filled(dimensions, 0), [], 0);
}

/** The distinct points, nearest first, of the minimal sets of types that hold over a share `q` of the exposure. */
export function minimalPoints(spaces: HalfSpace[], q: number): number[][] {
  if (spaces.length === 0) return [];
  const total = sum(spaces.map(({ exposure }) => exposure));
  const sizes = spaces.map(({ exposure }) => Math.max(1, Math.round((UNITS * exposure) / total)));
  const needed = Math.min(Math.floor(q * sum(sizes)) + 1, sum(sizes));
  const found = new Map<string, number[]>();
  visitCandidates(spaces, (point, binding) => {
    const others = sizes.filter(
      (_, type) => !binding.includes(type) && dot(spaces[type].normal, point) >= spaces[type].offset - TINY,
    );
    const bound = binding.map((type) => sizes[type]);
    const spare = sum(others) + sum(bound) - needed;
    // Once as much as possible is taken away, no binding type may be left over too.
    if (spare < 0 || spare - subsetSum(others, spare) >= Math.min(...bound)) return;
    found.set(point.map((value) => Math.round(value * 1e6)).join(), point);
  });
  return [...found.values()].sort((a, b) => norm(a) - norm(b));
}
