import { expect, it } from "vitest";
import { greatest, sampleOf } from "../../src/sketch/sample.js";
import { planningOf } from "../support/parts.js";
import { sum } from "../support/special.js";

const LOANS = Array.from({ length: 3000 }, (_, at) => ({
  ead: at % 100 === 0 ? 1000 + at : 1 + at / 1000,
  lgd: 1,
  // The large names are so safe that their risk alone would not get them in.
  pd: at % 100 === 0 ? 1e-12 : 0.01 + (at % 7) / 1000,
  loading: 0.4,
}));

it("lists the greatest values above a floor, greatest first", () => {
  const values = Float64Array.of(3, 9, 0, 7, NaN, 8, 1);
  expect(greatest(values, 3)).toEqual([1, 5, 3]);
  expect(greatest(values, 10)).toEqual([1, 5, 3, 0, 6]);
  expect(greatest(values, 10, 7)).toEqual([1, 5]);
});

it("leaves a small book as it is", async () => {
  const { model, range } = await planningOf(LOANS.slice(0, 50));
  expect(sampleOf(model, range, 50)).toBe(model);
});

it("keeps the largest names whole, and lets the others stand for the rest of the book", async () => {
  const { model, range } = await planningOf(LOANS);
  const { cohorts, count, steps } = sampleOf(model, range, 200);
  const kept = Array.from(count, (count, at) => ({ count, ead: steps.size[at], pd: steps.chance[at] }));
  expect(Math.abs(cohorts - 200)).toBeLessThanOrEqual(1);
  expect(kept.filter(({ ead }) => ead >= 1000).map(({ count }) => count)).toEqual(Array(30).fill(1));
  // Even steps through the risk miss its total by less than one step.
  const riskOf = (rows) =>
    sum(rows.filter(({ ead }) => ead < 1000).map(({ count = 1, ead, pd }) => count * ead * Math.sqrt(pd)));
  expect(Math.abs(riskOf(kept) / riskOf(LOANS) - 1)).toBeLessThan(1 / 168);
});
