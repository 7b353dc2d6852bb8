import { expect, it } from "vitest";
import { Guesser } from "../../src/sketch/guess.js";
import { GRANULAR, granularLossAt, planningOf } from "../support/parts.js";
import { binomialMasses, cdf, quantile, sum } from "../support/special.js";

async function guesserOf(rows, kernel = "wasm") {
  const { model, range } = await planningOf(rows);
  return new Guesser(model, range, kernel);
}

it.each(["wasm", "js"])("is within a factor of 2 of a binomial tail, down to 1e-4 (%s)", async (kernel) => {
  const row = { ead: 1, lgd: 1, pd: 0.02, loading: 0.4, count: 100 };
  const guesser = await guesserOf([row], kernel);
  const exactAt = (factor, loss) => {
    const pd = cdf((quantile(row.pd) - row.loading * factor) / Math.sqrt(1 - row.loading ** 2));
    return sum(binomialMasses(row.count, pd).slice(loss + 1));
  };
  expect(exactAt(-1, 12)).toBeLessThan(1e-4);
  for (const factor of [-1, -2, -3, -4]) {
    const [{ log }] = guesser.guess([[factor]], 12);
    expect(Math.abs(log - Math.log(exactAt(factor, 12))), `at ${factor}`).toBeLessThan(Math.LN2);
  }
});

it("puts even odds where a granular book's mean loss is the target, and keeps a slope far from there", async () => {
  const guesser = await guesserOf([GRANULAR]);
  const logs = guesser.guess([[0], [-1], [-2], [-3], [-4]], granularLossAt(-3)).map(({ log }) => log);
  expect(Math.exp(logs[3])).toBeCloseTo(0.5, 2);
  expect(logs[4]).toBeCloseTo(0, 6);
  for (const at of [0, 1, 2]) expect(logs[at]).toBeLessThan(logs[at + 1]);
});

it("gives the direction in which the mean loss grows", async () => {
  const guesser = await guesserOf([
    { ead: 1, lgd: 1, pd: 0.01, loading_a: 0.4, loading_b: -0.2, count: 100 },
  ]);
  const meanAt = (move) => cdf((quantile(0.01) - move) / Math.sqrt(0.8));
  const [a, b] = guesser.slopesAt([0, 0]);
  expect(a).toBeLessThan(0);
  expect(a / b).toBeCloseTo((meanAt(0.2) - meanAt(-0.2)) / (meanAt(-0.1) - meanAt(0.1)), 2);
});
