import { expect, it } from "vitest";
import {
  byWeight,
  memberships,
  momentsOf,
  overallMode,
  refineModes,
  seedModes,
  shrink,
} from "../../../src/methods/auto/modes.js";
import { expectWithinError } from "../../support/assert.js";
import { cloud, tailPoints } from "../../support/parts.js";

const unitMode = (share, mean) => ({ share, mean, spread: mean.map(() => 1) });

it("weighs its moments", () => {
  const points = [1, 5, 100].map((value, at) => ({ coordinates: [value], weight: [3, 1, 0][at] }));
  expect(momentsOf(points, byWeight)).toEqual({ weight: 4, mean: [2], variance: [3] });
});

it("drops a gap that noise explains, and keeps most of one that stands out", () => {
  expect([shrink(1.5, 1, 1), shrink(1, 1, 1), shrink(11, 1, 1)]).toEqual([1, 1, 10.9]);
});

it("shares a point between modes by Bayes' rule", () => {
  const [left, right] = memberships(
    [unitMode(0.25, [-1]), unitMode(0.75, [1])],
    tailPoints([[0], [2], [-500]]),
  );
  [3, 3 * Math.exp(4), 0].forEach((odds, at) => {
    expect(left[at]).toBeCloseTo(1 / (1 + odds), 12);
    expect(right[at]).toBeCloseTo(odds / (1 + odds), 12);
  });
});

it("does not split one normal", () => {
  expect(seedModes(tailPoints(cloud([-3, 0, 0, 1], 400)))).toHaveLength(1);
});

it("recovers two separate normals", () => {
  const [centres, sizes] = [
    [
      [-5, 0, 0],
      [0, 0, 5],
    ],
    [300, 100],
  ];
  const points = tailPoints(centres.flatMap((centre, at) => cloud(centre, sizes[at])));
  const modes = refineModes(seedModes(points), points, 4);
  // A group may be cut into several modes, which must then describe it together.
  centres.forEach((centre, at) => {
    const own = modes
      .filter(({ mean }) => Math.hypot(...mean.map((value, axis) => value - centre[axis])) < 3)
      .map(({ share, mean }) => ({ coordinates: mean, weight: share }));
    const { weight, mean } = momentsOf(own, byWeight);
    expect(weight).toBeCloseTo(sizes[at] / 400, 2);
    mean.forEach((value, axis) => expectWithinError({ value, se: sizes[at] ** -0.5 }, centre[axis]));
  });
});

it("keeps a mode that the points missed", () => {
  const modes = refineModes([unitMode(0.5, [-4]), unitMode(0.5, [9])], tailPoints(cloud([-4], 98)), 3);
  expect(modes[1]).toEqual(unitMode(expect.closeTo(0.01, 9), [9]));
});

it("never makes the overall normal narrower than the model's or the points'", () => {
  const { spread } = overallMode(tailPoints(cloud([-3, 0], 2000, [0.2, 2])));
  expect(spread[0]).toBe(1);
  expect(spread[1]).toBeGreaterThan(2);
});
