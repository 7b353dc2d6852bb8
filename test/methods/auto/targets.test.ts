import { expect, it } from "vitest";
import { distanceOf, SERVES, TargetFinder, thinOut } from "../../../src/methods/auto/targets.js";
import { GRANULAR, granularLossAt, planningOf } from "../../support/parts.js";
import { cdf } from "../../support/special.js";

const kept = (distances) =>
  thinOut(distances.map((loss) => ({ loss, chance: cdf(-loss), isFixed: false }))).map(({ loss }) => loss);

/** The granular book's targets under each of 15 seeds. */
function searches(options) {
  return Promise.all(
    Array.from({ length: 15 }, async (_, seed) =>
      new TargetFinder(await planningOf([GRANULAR], { ...options, seed })).findTargets(),
    ),
  );
}

/** One search can be far off, and pilots then mend it. The median one should need no second search. */
function expectToServe(chances, exact) {
  const median = chances.sort((a, b) => a - b)[chances.length >> 1];
  expect(Math.abs(Math.log(median / exact))).toBeLessThan(Math.log(SERVES));
}

/** The chance that the granular book passes a loss. */
function tailAbove(loss) {
  let factor = 0;
  while (granularLossAt(factor) < loss) factor -= 0.02;
  return cdf(factor);
}

it("lets close wishes share the farthest one's target", () => {
  expect(kept([3.1, 2, 3, 2.9])).toEqual([2, 3.1]);
});

it("keeps four targets at most, nearest first", () => {
  expect(kept([1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6])).toEqual([1.5, 3, 4.5, 6]);
});

it("keeps a finite distance for a chance of 0", () => {
  expect(distanceOf({ loss: 1, chance: 0, isFixed: true })).toBeCloseTo(37.047, 3);
});

it("finds the loss of each level", async () => {
  const found = await searches({ levels: [0.999999, 0.99] });
  for (const targets of found) expect(targets.map(({ chance }) => chance)).toEqual([1 - 0.99, 1 - 0.999999]);
  [1e-2, 1e-6].forEach((exact, at) =>
    expectToServe(
      found.map((targets) => tailAbove(targets[at].loss)),
      exact,
    ),
  );
});

it("finds a threshold's chance, and plans for none that cannot be passed", async () => {
  const loss = granularLossAt(-4.5);
  const found = await searches({ levels: [0.9], thresholds: [loss, 2e6] });
  for (const targets of found) expect(targets).toMatchObject([{ isFixed: false }, { isFixed: true, loss }]);
  expectToServe(
    found.map(([, { chance }]) => chance),
    cdf(-4.5),
  );
});
