import { describe, expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KERNELS } from "../support/books.js";
import { lumpy, structured, twoMarkets } from "../support/paper-books.js";
import { estimatesOf, SHAPES, shapeOf } from "../support/shapes.js";

/** The slow kernel takes one shape of each sort. test/kernel holds it to the other on every kind of book. */
const ON_BOTH_KERNELS = ["two markets", "independent names", "one dominant name", "large pools", "t copula"];

describe.each(Object.keys(SHAPES))("%s", (name) => {
  it.each(ON_BOTH_KERNELS.includes(name) ? KERNELS : ["wasm"])(
    "%s kernel: VaR, ES and a far tail probability are the exact ones",
    async (kernel) => {
      const { rows, options, exact } = shapeOf(name);
      const scenarios = kernel === "js" ? 8000 : 40_000;
      const estimates = estimatesOf(await risk(rows, { ...options, kernel, scenarios, threads: 1 }));
      for (const kind of ["var", "es", "probability"]) expectWithinError(estimates[kind], exact[kind]);
      expect(estimates.es.se).toBeLessThan(0.03 * exact.es);
      expect(estimates.probability.se).toBeLessThan(0.2 * exact.probability);
    },
  );
});

it("gives 95% intervals that hold 95% of the time, with errors of the stated size", async () => {
  // `npm run bench -- coverage` does this for every shape, with 100 seeds.
  const seeds = 12;
  const scores = [];
  const held = [];
  for (const name of [
    "two markets",
    "opposite loadings",
    "independent names",
    "one dominant name",
    "t copula",
  ]) {
    const { rows, options, exact } = shapeOf(name);
    for (let seed = 1; seed <= seeds; seed++) {
      const estimates = estimatesOf(await risk(rows, { ...options, scenarios: 3000, seed }));
      expect(estimates.var.low).toBeLessThanOrEqual(estimates.var.high);
      for (const [kind, { value, se, low, high }] of Object.entries(estimates)) {
        held.push(low <= exact[kind] && exact[kind] <= high);
        if (kind !== "var") scores.push((value - exact[kind]) / se);
      }
    }
  }
  // Three standard errors of a binomial share, and of a normal sample's root mean square.
  expect(held.filter(Boolean).length / held.length).toBeGreaterThan(
    0.95 - 3 * Math.sqrt((0.95 * 0.05) / held.length),
  );
  const spread = Math.sqrt(scores.reduce((sum, score) => sum + score * score, 0) / scores.length);
  expect(Math.abs(spread - 1)).toBeLessThan(3 / Math.sqrt(2 * scores.length));
});

it("serves several levels of lumpy in one run", async () => {
  const exact = { 0.96: [479_339, 615_483.2], 0.999: [972_174, 1_097_939], 0.9997: [1_124_975, 1_247_337] };
  const { levels } = await risk(lumpy(), { levels: Object.keys(exact).map(Number), scenarios: 20_000 });
  for (const { level, var: valueAtRisk, es } of levels) {
    expectWithinError(valueAtRisk, exact[level][0]);
    expectWithinError(es, exact[level][1]);
    expect(es.se).toBeLessThan(0.001 * es.value);
  }
});

// The published ratios are from Glasserman, Kang and Shahabuddin (2008), tables 3 and 9, and Kang and Shahabuddin (2005), table 4.
it.each([
  ["21a", {}, 30_000, [6.159206e-4, 3.7e-7], 223],
  ["22c", {}, 4000, [1.306312e-4, 6.7e-7], 290],
  ["21b", { copula: "t", df: 5 }, 25_250, [3.210414e-4, 4.2e-7], 992],
])(
  "more than doubles the published variance ratio on structured%s",
  async (name, options, loss, [exact, itsError], published) => {
    const scenarios = 20_000;
    const { probability } = (await risk(structured(name), { ...options, thresholds: [loss], scenarios }))
      .thresholds[0];
    expectWithinError({ value: probability.value, se: Math.hypot(probability.se, itsError) }, exact);
    expect((exact * (1 - exact)) / (probability.se ** 2 * scenarios)).toBeGreaterThan(2 * published);
  },
);

it("warns when a single shift misses a second way to lose, and not when auto finds both", async () => {
  const options = { thresholds: [300], scenarios: 3000 };
  const auto = await risk(twoMarkets(), options);
  expectWithinError(auto.thresholds[0].probability, 0.01124505);
  expect(auto.warnings).toEqual([]);
  expect((await risk(twoMarkets(), { ...options, method: "two-step" })).warnings.join()).toMatch(
    /Do not trust/,
  );
});
