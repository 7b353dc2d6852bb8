import { expect, it } from "vitest";
import { Design } from "../../../src/methods/auto/design.js";
import { FULL_TWIST } from "../../../src/plan/aim.js";
import { twistsOf } from "../../../src/plan/plan.js";
import { Guesser } from "../../../src/sketch/guess.js";
import { cloud, planningOf, targetOf } from "../../support/parts.js";
import { cdf, sum } from "../../support/special.js";

const ROW = { ead: 1, lgd: 1, pd: 0.01, count: 1000, loading_a: 0.01, loading_b: 0.5 };
const planning = await planningOf([ROW]);
const targets = [2, 4, 4.5].map((distance, at) =>
  targetOf(cloud([0, -distance], 200), { loss: 100 * (at + 1), chance: cdf(-distance) }),
);
const design = new Design(planning, new Guesser(planning.model, planning.range, "wasm"), targets);

const LADDER = { onLadder: true, summed: [] };
const POINT = { onLadder: false, summed: [] };
const TWISTED = { ...POINT, twist: FULL_TWIST };

it.each([
  ["a ladder", LADDER, 0.06],
  ["a point", POINT, 0.1],
  ["a twisted point", TWISTED, 0.1],
  ["twisted ordinary years", { ...TWISTED, twistsOrdinary: true }, 0.1],
])("makes a whole mixture for %s, with the model's own share in it", (_, estimator, own) => {
  const { components, ladder } = design.planFor(estimator, false);
  expect(sum(components.map(({ share }) => share))).toBeCloseTo(1, 12);
  expect(components[0]).toEqual({ share: own, mean: [0, 0], axis: design.line.axis });
  expect(ladder !== undefined).toBe(estimator.onLadder);
});

it("solves a twist to half a default past each target, and keeps an untwisted part for each", () => {
  const plan = design.planFor(TWISTED, false);
  expect(twistsOf(plan).twists).toMatchObject(
    [100.5, 200.5, 300.5].map((target) => ({ kind: "solved", target })),
  );
  expect(plan.components.slice(1).filter(({ twist }) => !twist)).toHaveLength(3);
});

it("gives a ladder one twist, and withholds it from a target far from the middle one", () => {
  const { twists, numbers } = twistsOf(design.planFor(LADDER, false));
  expect(twists).toMatchObject([{ kind: "linear", slope: [] }]);
  expect(numbers).toEqual([0, 0, 1, 0, 1, 0]);
});

it("stratifies first where the tail lies farthest out", () => {
  expect(design.planFor(POINT, false).stratified).toEqual([1, 0]);
});

it("charges for a twist", () => {
  expect(design.costOf(TWISTED)).toBeGreaterThan(design.costOf(POINT));
});
