// Books whose tail a few large, safe names decide.

import { describe, expect, it } from "vitest";
import { loans } from "../../src/examples/loans.js";
import { check, readPortfolio, risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KERNELS, SHORT_RATE } from "../support/books.js";
import { expectExact, onKernel, PRECISION, ROUNDING } from "../support/match.js";
import { exactOf } from "../support/oracle.js";
import { randomBook } from "../support/random-books.js";
import { sum } from "../support/special.js";

describe("random books", () => {
  it.each([
    ...[
      "loans",
      "loans under the t copula",
      "loans in two sectors",
      "pools beside large names",
      "facilities with several PDs",
      "bonds",
      "bonds under the t copula",
      "bonds in two sectors",
    ].map((family) => [family, 1, [0.999], KERNELS]),
    ...["loans", "loans in two sectors", "pools beside large names", "bonds under the t copula"].map(
      (family) => [family, 2, [0.99, 0.9997, 0.9999], ["wasm"]],
    ),
  ])("%s, book %i, at %j matches the oracle on %j", async (family, number, levels, kernels) => {
    const { rows, options } = randomBook(family, number);
    const exact = exactOf(rows, options);
    const thresholds = [exact.at(0.99999).var - 0.5];
    for (const kernel of kernels) {
      const result = await risk(rows, {
        ...options,
        ...onKernel(kernel),
        levels,
        thresholds,
        contributions: true,
      });
      expectExact(result, exact);
      if (kernel === "js") continue;
      expect(result.warnings).toEqual([]);
      for (const { es } of result.levels)
        expect(es.se).toBeLessThanOrEqual(PRECISION.es * Math.abs(es.value));
      const { value, se } = result.standardDeviation;
      expect(se).toBeLessThanOrEqual(PRECISION.standardDeviation * value);
    }
  });
});

describe("the loans example and one name that loses 150 million with a PD of 1e-5", () => {
  /** By Fourier inversion at each node of the factor, for the example with this expected loss. */
  const EXACT = { expectedLoss: 8_969_201.878 + 1500, var: 110.177e6, es: 138.0025e6, error: 0.005e6 };
  const text = `${loans().portfolio.text}Large,Energy,North,AA,Unsecured,150000000,0.00001,1,0.2\n`;

  it.each([1, 2, 3, 4, 5, 6])("has the exact VaR and ES with seed %i", async (seed) => {
    const { expectedLoss, levels, warnings } = await risk(await readPortfolio(text), { seed, threads: 1 });
    expect(expectedLoss).toBeCloseTo(EXACT.expectedLoss, 1);
    for (const kind of ["var", "es"]) expectWithinError(levels[0][kind], EXACT[kind], EXACT.error);
    expect(warnings).toEqual([]);
  });
});

describe.each(KERNELS)("a short that loses by a rare upgrade, on the %s kernel", (kernel) => {
  const transitionsWith = (upgrade) => [
    ["from", "A", "B", "D"],
    ["A", 0.9899, 0.01, 0.0001],
    ["B", upgrade, 0.94 - upgrade, 0.06],
  ];
  /** 0 ± 0 and a wide shrug are both wrong. */
  function expectKnown({ probability }, exact) {
    expectWithinError(probability, exact, ROUNDING * exact);
    expect(probability.se).toBeLessThan(0.05 * exact);
  }

  it.each([
    [1e-7, 0],
    [1e-7, 0.5],
    [1e-10, 0],
    [2e-5, -0.3],
  ])("has the upgrade's probability of %s, with loading %s", async (upgrade, loading) => {
    const rows = [{ rating: "B", loading, value_A: -900, value_B: -100, value_D: -40 }];
    const options = {
      ...onKernel(kernel),
      transitions: transitionsWith(upgrade),
      thresholds: [500],
      threads: 1,
    };
    expectKnown((await risk(rows, options)).thresholds[0], upgrade);
  });

  it("has it with spreads and a short rate too", async () => {
    const [upgrade, spreads, maturity] = [2e-5, { A: 0.005, B: 0.08 }, 6];
    const rows = [{ rating: "B", instrument: "zero", face: -1000, maturity, recovery: 0.4, loading: 0 }];
    const model = {
      transitions: transitionsWith(upgrade),
      spreads,
      shortRate: { ...SHORT_RATE, assetCorrelation: 0 },
    };
    const { horizonValue } = await check(rows, model);
    const atMeanRate = -horizonValue * Math.expm1((spreads.B - spreads.A) * (maturity - 1));
    // Half of that is over eight standard deviations of the rate away, with the upgrade and without it.
    const { thresholds } = await risk(rows, {
      ...model,
      ...onKernel(kernel),
      thresholds: [atMeanRate / 2, atMeanRate],
      threads: 1,
    });
    expectKnown(thresholds[0], upgrade);
    expectKnown(thresholds[1], upgrade / 2);
  });
});

describe("a level that falls exactly on a step of the distribution", () => {
  /** A thirtieth of what a run that cannot settle on one side would take. */
  const MOST_SCENARIOS = 100_000;
  const loan = (pd, more) => ({ ead: 100, pd, lgd: 1, loading: 0.4, ...more });

  it.each([
    ["one loan with a PD of 1%", [loan(0.01)], { levels: [0.99] }, 0, 100],
    ["one loan with a PD of 0.03%", [loan(0.0003, { loading: 0 })], { levels: [0.9997] }, 0, 100],
    ["one loan under the t copula", [loan(0.001)], { levels: [0.999], copula: "t", df: 4 }, 0, 100],
    ["a loan beside one in default", [loan(0.01), loan(1, { ead: 7 })], { levels: [0.99] }, 7, 107],
  ])("%s: stops early, without a warning, at the lower atom", async (_, rows, options, lower, es) => {
    for (const seed of [1, 2, 3]) {
      const { levels, run, warnings } = await risk(rows, { ...options, seed, threads: 1 });
      expect(levels[0].var.value).toBe(lower);
      expectWithinError(levels[0].es, es, ROUNDING * es);
      expect(run.scenarios).toBeLessThanOrEqual(MOST_SCENARIOS);
      expect(warnings).toEqual([]);
    }
  });
});

it("finds large, safe names that are too many to sum over", async () => {
  const loans = (length, eadOf, pd) =>
    Array.from({ length }, (_, at) => ({ ead: eadOf(at), pd, lgd: 1, loading: 0 }));
  const small = loans(40, (at) => 10 + at, 0.01);
  const large = loans(100, (at) => 50_000 + at, 1e-8);
  // Any of their defaults is in the tail. It takes the place of a year at the VaR, and that is all it changes.
  const without = exactOf(small).at(0.999);
  const added = sum(large.map(({ ead, pd }) => (pd * (ead - without.var)) / 0.001));
  const { levels, warnings } = await risk([...small, ...large], { scenarios: 50_000, threads: 1 });
  expectWithinError(levels[0].es, without.es + added, 0.0005 * without.es);
  expect(levels[0].es.se).toBeLessThan(added / 20);
  expect(warnings).toEqual([]);
});

it("finds the shares of a tail that one rare migration makes", async () => {
  const { rows, options } = randomBook("bonds", 23);
  const result = await risk(rows, { ...options, levels: [0.99999], contributions: true, threads: 1 });
  const exact = exactOf(rows, options).at(0.99999);
  // docs/contributions.md exempts a tiny part of the total from the stated errors.
  for (const kind of ["var", "es"])
    result.contributions.rows.forEach((row, at) =>
      expectWithinError(row[kind], exact.contributions[at][kind], 0.001 * exact.es),
    );
});
