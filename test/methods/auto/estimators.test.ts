import { expect, it } from "vitest";
import {
  candidates,
  leavesUnseen,
  rareLargeNames,
  rungsFor,
  summable,
} from "../../../src/methods/auto/estimators.js";
import { GRANULAR, planningOf, targetOf } from "../../support/parts.js";

const loan = (ead, pd, count = 1) => ({ ead, pd, count, lgd: 1, loading: 0.4 });
const SMALL = loan(1, 0.01, 1000);
const TARGET = targetOf([[-3]], { loss: 90, chance: 1e-3 });
const LINE = { axis: [-1] };
const sizesOf = ({ steps }, cohorts) => cohorts.map((cohort) => steps.size[steps.start[cohort]]);
const rareNames = (count) => Array.from({ length: count }, (_, at) => loan(1000 + at, 1e-7));

it("always sums a name that is both large and rare, largest first", async () => {
  const rows = [SMALL, loan(31, 0.0029), loan(29, 1e-6), loan(500, 0.0031), loan(200, 1e-6)];
  const { model, range } = await planningOf(rows);
  expect(sizesOf(model, rareLargeNames(model, range, TARGET))).toEqual([200, 31]);
});

it("sums a pool whole or not at all, and passes on to what still fits", async () => {
  const { model } = await planningOf([loan(4, 0.01, 60), loan(3, 0.01, 5), loan(2, 0.01, 4), loan(1, 0.01)]);
  const largestFirst = [0, 1, 2, 3].sort((a, b) => model.steps.size[b] - model.steps.size[a]);
  expect(sizesOf(model, summable(model, largestFirst))).toEqual([4, 2]);
});

it.each([
  [64, false],
  [65, true],
])("with %i rare large names, needs a solved twist: %s", async (count, needed) => {
  const { model, range } = await planningOf([SMALL, ...rareNames(count)]);
  expect(leavesUnseen(model, range, TARGET, rareLargeNames(model, range, TARGET))).toBe(needed);
  const tried = candidates(model, range, LINE, [TARGET]);
  expect(tried.every(({ twistsOrdinary }) => twistsOrdinary)).toBe(needed);
  for (const { summed } of tried) expect(summed).toHaveLength(64);
});

it("tries a ladder first, but none without a line or on a huge pool", async () => {
  const laddersOf = async (row, line) => {
    const { model, range } = await planningOf([row]);
    return candidates(model, range, line, [TARGET]).map(({ onLadder }) => onLadder);
  };
  expect(await laddersOf(SMALL, LINE)).toEqual([true, false]);
  expect(await laddersOf(SMALL, {})).toEqual([false]);
  expect(await laddersOf(GRANULAR, LINE)).toEqual([false]);
});

it("gives a large book more rungs, and an export the fewest", async () => {
  const [small, large] = await Promise.all([10, 1e6].map((count) => planningOf([loan(1, 0.01, count)])));
  expect(rungsFor(small.model, [], false)).toBe(48);
  expect(rungsFor(large.model, [], false)).toBe(256);
  expect(rungsFor(large.model, [], true)).toBe(16);
});
