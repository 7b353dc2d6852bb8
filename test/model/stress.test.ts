import { expect, it } from "vitest";
import { dot } from "../../src/math/vector.js";
import { factorsAt, pointLength } from "../../src/model/law.js";
import { resolveStress, stressedLaw } from "../../src/model/stress.js";
import { plainLaw } from "../support/parts.js";
import { cdf, normalNodes, quantile, sum } from "../support/special.js";

/** The correlations are 0.6 for a and b, 0.48 for a and c, and 0.8 for b and c. */
const LAW = {
  ...plainLaw("a", "b", "c"),
  mixing: [
    [1, 0, 0],
    [0.6, 0.8, 0],
    [0.48, 0.64, 0.6],
  ],
};
const TWINS = { ...plainLaw("a", "b"), coordinates: ["both"], mixing: [[1], [1]] };

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const covariances = ({ mixing }) => mixing.map((row) => mixing.map((other) => dot(row, other)));
const meanBelow = (limit) => -Math.exp(-(limit ** 2) / 2) / Math.sqrt(2 * Math.PI) / cdf(limit);

/** The factors are linear in all but the confined coordinate, so only that one is integrated. */
function meansOf(law) {
  const pointAt = (score) => law.coordinates.map((_, at) => (at === law.confined.coordinate ? score : 0));
  return law.factors.map((_, factor) =>
    sum(normalNodes().map(({ at, weight }) => weight * factorsAt(law, pointAt(at))[factor])),
  );
}

it("gives the conditional normal where a factor is fixed", () => {
  const law = stressedLaw(LAW, { b: -2 });
  expect(pointLength(law)).toBe(2);
  expect(law.mean).toEqual(near([-1.2, -2, -1.6]));
  expect(covariances(law)).toEqual([near([0.64, 0, 0]), near([0, 0, 0]), near([0, 0, 0.36])]);
});

it("conditions on two factors together, in either order", () => {
  // The regression of b on a and c.
  const [onA, onC] = [0.6 - 0.48 * 0.8, 0.8 - 0.48 * 0.6].map((value) => value / (1 - 0.48 ** 2));
  for (const stress of [
    { a: 1, c: -2 },
    { c: -2, a: 1 },
  ]) {
    const law = stressedLaw(LAW, stress);
    expect(law.mean).toEqual(near([1, onA - 2 * onC, -2]));
    expect(covariances(law)[1]).toEqual(near([0, 1 - 0.6 * onA - 0.8 * onC, 0]));
  }
});

it("gives the truncated normal's mean where a factor is in its worst share", () => {
  const mean = meanBelow(quantile(0.01));
  expect(meansOf(stressedLaw(LAW, { b: { worst: 0.01 } }))).toEqual(near([0.6 * mean, mean, 0.8 * mean]));
});

it("takes a worst share from the factor's plain law, and then conditions it on the fixed ones", () => {
  const b = -1.2 + 0.8 * meanBelow((quantile(0.01) + 1.2) / 0.8);
  expect(meansOf(stressedLaw(LAW, { b: { worst: 0.01 }, a: -2 }))).toEqual(near([-2, b, 0.8 * b]));
});

it("accepts a stress that the others imply, and refuses one that they rule out", () => {
  expect(stressedLaw(TWINS, { a: -3, b: -3 }).mean).toEqual(near([-3, -3]));
  expect(stressedLaw(TWINS, { a: -3, b: { worst: 0.01 } }).confined).toBeUndefined();
  for (const b of [-2, { worst: 0.001 }])
    expect(() => stressedLaw(TWINS, { a: -3, b })).toThrow(/"b" is impossible.*exactly -3/);
});

it("finds factors whatever their case, and refuses one that is unknown or repeated", () => {
  expect(resolveStress(["Energy"], { energy: -1 })).toEqual({ Energy: -1 });
  expect(() => resolveStress(["Energy"], { Enrgy: -1 })).toThrow(/no factor of this book.*Energy/);
  expect(() => resolveStress(["Energy"], { Energy: -1, energy: -2 })).toThrow(/twice/);
});
