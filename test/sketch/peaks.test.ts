import { expect, it } from "vitest";
import { findPeaks } from "../../src/sketch/peaks.js";
import { plainLaw } from "../support/parts.js";
import { cdf } from "../support/special.js";

const CHANCE = cdf(-3);
/** Each ray is tried at eight radii, out to where the density is 1e-4 of the chance. */
const STEP = Math.sqrt(-2 * Math.log(1e-4 * CHANCE)) / 8;

function peaksOf(law, isLoss, particles = []) {
  const guess = (points) => points.map((point) => ({ log: isLoss(point) ? 0 : -1e4, hazard: 0 }));
  return findPeaks({ guess, length: 0 }, law, 0, CHANCE, particles);
}

const firstBeyond = (distance) => STEP * Math.ceil(distance / STEP);
const near = (point) => point.map((value) => expect.closeTo(value, 9));

it("finds each factor's own way to lose, likeliest first, and leaves out one that is negligible", () => {
  const peaks = peaksOf(plainLaw("a", "b", "c", "d"), ([a, b, c]) => a > 4 || b < -3 || c < -7);
  expect(peaks).toEqual([near([0, -firstBeyond(3), 0, 0]), near([firstBeyond(4), 0, 0, 0])]);
});

it("follows a correlated factor's own direction", () => {
  const mixing = [
    [1, 0],
    [0.6, 0.8],
  ];
  const [likeliest] = peaksOf({ ...plainLaw("a", "b"), mixing }, ([x, y]) => 0.6 * x + 0.8 * y < -3);
  expect(likeliest).toEqual(near([-0.6 * firstBeyond(3), -0.8 * firstBeyond(3)]));
});

it("finds none where the loss does not depend on the factors", () => {
  expect(peaksOf(plainLaw("a", "b"), () => true)).toEqual([]);
});

it("searches at the particles' mean shock", () => {
  const particles = [{ point: [0, -1] }, { point: [0, -3] }];
  const peaks = peaksOf({ ...plainLaw("a"), shock: {} }, ([a, shock]) => a + shock < -4, particles);
  expect(peaks.map(([a, shock]) => [a < -2, shock])).toEqual([[true, -2]]);
});
