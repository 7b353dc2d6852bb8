import { expect, it } from "vitest";
import {
  corrected,
  neighbourVariance,
  scenariosNeeded,
  watchedFor,
  weightsOf,
} from "../../../src/methods/auto/pilot.js";
import { expectWithinError } from "../../support/assert.js";
import { cloud, targetOf } from "../../support/parts.js";

const RANGE = { base: 0, smallest: 1, most: 1000, tolerance: () => 0.5 };
/** An exponential loss, whose hazard is 0.1 everywhere. */
const EXPONENTIAL = { tailAt: (loss) => Math.exp(-loss / 10), lossAt: (chance) => -10 * Math.log(chance) };
const pilotOf = (tails, excesses) => ({ samples: tails.map((tail, at) => ({ tail, excess: excesses[at] })) });

it("watches just past each target, or the atom at the largest loss, and then the ends of their edges", () => {
  const targets = [targetOf([], { loss: 100, hazard: 0.125 }), targetOf([], { loss: 1000, hazard: 0 })];
  expect(watchedFor(targets, RANGE)).toEqual([100.5, 999, 102.5, 999]);
});

it("weighs a sample equally by its shares of the chance and of the excess", () => {
  const tails = [
    [3, 0],
    [1, 1],
    [0, 0],
  ];
  expect(weightsOf(pilotOf(tails, [[1], [1], [0]]), 0, 1)).toEqual({
    tail: [1.25, 0.75, 0],
    edge: [3, 0, 0],
  });
  expect(weightsOf(pilotOf([[0, 0]], [[0]]), 0, 1)).toEqual({ tail: [0], edge: [0] });
});

it("measures the variance that is left beside a trend", () => {
  const size = 10_000;
  const values = cloud([0], size).map(([noise], at) => 2 * noise + at / 100);
  // Half the mean square of successive differences has the variance 3σ⁴ / n (von Neumann 1941).
  expectWithinError({ value: neighbourVariance(values), se: 4 * Math.sqrt(3 / size) }, 4);
});

it("needs the scenarios that bring a threshold's chance to 0.5%, and a level's ES to 0.1%", () => {
  const pilot = pilotOf([[0], [2], [2], [0]], [[0], [40], [40], [0]]);
  const needed = (isFixed) => scenariosNeeded(pilot, targetOf([], { loss: 20, isFixed }), 0);
  expect(needed(true)).toBeCloseTo(1 / 0.005 ** 2, 6);
  expect(needed(false)).toBeCloseTo(400 / (0.001 * 40) ** 2, 6);
  expect(scenariosNeeded(pilotOf([[0]], [[0]]), targetOf([]), 0)).toBe(Infinity);
});

it("moves a level's loss and a threshold's chance to what the pilot saw", () => {
  const [level, threshold] = [false, true].map((isFixed) =>
    corrected(targetOf([], { loss: 65, chance: 1e-3, hazard: 7, isFixed }), EXPONENTIAL, RANGE),
  );
  const hazard = expect.closeTo(0.1, 12);
  const loss = expect.closeTo(EXPONENTIAL.lossAt(1.1e-3), 9);
  expect(level).toMatchObject({ target: { loss, chance: 1e-3, hazard }, isFar: false });
  expect(threshold).toMatchObject({ target: { loss: 65, chance: Math.exp(-6.5), hazard }, isFar: false });
});

it("asks for a new search where the chance or the size of the loss was far off", () => {
  const isFar = (loss, chance) => corrected(targetOf([], { loss, chance }), EXPONENTIAL, RANGE).isFar;
  expect([isFar(55, 1e-3), isFar(60, 1e-3), isFar(80, 1e-3)]).toEqual([true, false, true]);
  expect([isFar(5, 0.3), isFar(9, 0.3)]).toEqual([true, false]);
});
