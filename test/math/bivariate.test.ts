import { expect, it } from "vitest";
import { bivariateCdf } from "../../src/math/bivariate.js";
import { cdf, normalNodes, sum } from "../support/special.js";

const CORRELATIONS = [-0.999, -0.89, -0.3, 0, 0.12, 0.89, 0.9, 0.999];
const NODES = normalNodes(2 ** -8, 12);

/** The two as obligors on one factor, which are independent given it. */
function byFactor(a, b, correlation) {
  const [loading, noise] = [Math.sqrt(Math.abs(correlation)), Math.sqrt(1 - Math.abs(correlation))];
  const below = (barrier, move) => cdf((barrier - loading * move) / noise);
  return sum(NODES.map(({ at, weight }) => weight * below(a, at) * below(b, Math.sign(correlation) * at)));
}

it.each([-1, ...CORRELATIONS, 1])("gives Sheppard's quadrant at a correlation of %f", (correlation) => {
  expect(bivariateCdf(0, 0, correlation)).toBeCloseTo(0.25 + Math.asin(correlation) / (2 * Math.PI), 14);
});

it.each(CORRELATIONS)("matches the integral over a common factor at %f", (correlation) => {
  for (const a of [-3, -0.5, 2])
    for (const b of [-2.9, 0.4, 3])
      expect(bivariateCdf(a, b, correlation)).toBeCloseTo(byFactor(a, b, correlation), 12);
});

it.each([0.12, 0.5, 0.95])("keeps its relative precision for two rare defaults at %f", (correlation) => {
  expect(bivariateCdf(-6, -5, correlation) / byFactor(-6, -5, correlation)).toBeCloseTo(1, 9);
});

it("takes infinite barriers", () => {
  expect(bivariateCdf(Infinity, -1, 0.5)).toBeCloseTo(cdf(-1), 14);
  expect(bivariateCdf(1, -Infinity, 0.5)).toBe(0);
});
