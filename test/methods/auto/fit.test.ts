import { expect, it } from "vitest";
import { Frame } from "../../../src/math/frame.js";
import { Fit } from "../../../src/methods/auto/fit.js";
import { expectWithinError } from "../../support/assert.js";
import { cloud, targetOf } from "../../support/parts.js";
import { sum } from "../../support/special.js";

const NO_LINE = { frame: new Frame(), sharp: [] };
const lineAlong = (axis) => ({ axis, frame: new Frame(axis), sharp: [new Frame(axis).pivot] });
const totalShare = (components) => sum(components.map(({ share }) => share));
const ones = (points) => points.map(() => 1);

function expectMean({ mean }, exact, draws) {
  mean.forEach((value, at) => expectWithinError({ value, se: draws ** -0.5 }, exact[at]));
}

it("fits one normal to one way to lose, and leaves a ladder's own direction unshifted", () => {
  const [target, line] = [targetOf(cloud([-5, 0], 1000)), lineAlong([-0.6, -0.8])];
  const [atPoint, onLadder] = [false, true].map((ladder) => new Fit(target, line, ladder).components(false));
  expect([atPoint.length, onLadder.length]).toEqual([1, 1]);
  expectMean(atPoint[0], [-5, 0], 1000);
  expectMean(onLadder[0], [-5 + 3 * 0.6, 3 * 0.8], 1000);
});

it("counts a pilot as its effective sample size", () => {
  const fit = new Fit(targetOf(cloud([-3], 100)), NO_LINE, false);
  expect(fit.learn(cloud([-3], 4), [1e-9, 1e-9, 2e-9, 0])).toBeCloseTo(16 / 6, 12);
  expect(fit.learn(cloud([-3], 2), [0, 0])).toBe(0);
});

it("learns from a pilot a way to lose that the sketch missed", () => {
  const fit = new Fit(targetOf(cloud([-5, 0], 1000)), NO_LINE, false);
  const points = cloud([0, 5], 150);
  fit.learn(points, ones(points));
  const components = fit.components(true);
  const plain = components.filter(({ excursions }) => !excursions).sort((a, b) => a.mean[0] - b.mean[0]);
  expect(plain).toHaveLength(2);
  expectMean(plain[0], [-5, 0], 1000);
  expectMean(plain[1], [0, 5], 150);
  // A mode ignores weights below 1e-9.
  expect(totalShare(components)).toBeCloseTo(1, 8);
});

it("adds a component at a peak only if no other covers it", () => {
  const peaks = [
    [-3.5, 0],
    [0, 4],
    [0, 4.1],
  ];
  const components = new Fit(targetOf(cloud([-3, 0], 500), { peaks }), NO_LINE, false).components(false);
  expect(components.slice(1).map(({ mean }) => mean)).toEqual([[0, 4]]);
  expect(totalShare(components)).toBeCloseTo(1, 12);
});

it("narrows a part onto an abrupt edge, across that edge only", () => {
  const fit = new Fit(targetOf(cloud([-3.3, 0], 500, [0.3, 1])), lineAlong([-1, 0]), false);
  const edge = cloud([-3, 0], 100, [0.01, 0.01]);
  fit.learn(edge, ones(edge), ones(edge));
  const components = fit.components(false);
  expect(components.map(({ spread }) => spread)).toEqual([
    [0.1, 1],
    [1, 1],
  ]);
  expectWithinError({ value: components[0].mean[0], se: 0.001 }, -3);
  expect(totalShare(components)).toBeCloseTo(1, 12);
});
