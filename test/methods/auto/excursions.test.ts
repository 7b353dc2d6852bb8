import { expect, it } from "vitest";
import { broadMode, crashingCoordinates } from "../../../src/methods/auto/excursions.js";
import { expectWithinError } from "../../support/assert.js";
import { cloud, tailPoints } from "../../support/parts.js";

/** The first coordinate crashes in a fifth of the points, and the second booms in a tenth. */
const CRASHES = tailPoints([...cloud([0, 0, 0], 700), ...cloud([-6, 0, 0], 200), ...cloud([0, 5, 0], 100)]);

it("finds which coordinates crash, how often and how far", () => {
  const found = crashingCoordinates(CRASHES);
  expect(found.map(({ coordinate }) => coordinate)).toEqual([0, 1]);
  expect(found.map(({ share }) => share)).toEqual([expect.closeTo(0.2, 2), expect.closeTo(0.1, 2)]);
  expectWithinError({ value: found[0].mean, se: 200 ** -0.5 }, -6);
  expectWithinError({ value: found[1].mean, se: 100 ** -0.5 }, 5);
});

it("sees no crash in a normal that is only shifted", () => {
  expect(crashingCoordinates(tailPoints(cloud([-4, 0, 2], 1000)))).toEqual([]);
});

it("leaves a crash to its excursion, and the main normal where the other points are", () => {
  const { mean, spread, excursions } = broadMode(CRASHES);
  const far = excursions.filter(({ mean }) => Math.abs(mean) > 4);
  expect(far.map(({ coordinate }) => coordinate)).toEqual([0, 1]);
  expect(spread.slice(0, 2)).toEqual([1, 1]);
  for (const value of mean) expectWithinError({ value, se: 800 ** -0.5 }, 0);
});

it("gives a quiet coordinate a chance on each side where none was seen", () => {
  const { excursions } = broadMode(CRASHES, { coordinates: [0, 2], distance: 4 });
  const added = excursions.filter(({ mean }) => Math.abs(mean) === 4);
  expect(added.map(({ coordinate, mean, share }) => [coordinate, mean, share])).toEqual([
    [0, 4, 0.1],
    [2, -4, 0.1],
    [2, 4, 0.1],
  ]);
});
