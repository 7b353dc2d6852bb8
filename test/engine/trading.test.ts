// Shorts, the LGD of Frye and Jacobs, and tranches.

import { describe, expect, it } from "vitest";
import { InputError, risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KERNELS } from "../support/books.js";
import { expectExact, onKernel, PRECISION } from "../support/match.js";
import { exactOf } from "../support/oracle.js";
import { FRYE_JACOBS, HULL_WHITE } from "../support/published.js";
import { randomBook } from "../support/random-books.js";
import { sum } from "../support/special.js";

it.each([
  ...["hedges", "hedges under the t copula", "hedges in two sectors"].flatMap((family) => [
    [family, 1],
    [family, 2],
  ]),
  ["Frye–Jacobs with a pool", 1],
  ["Frye–Jacobs with hedges", 1],
  // Its default precision takes 300,000 scenarios.
  ["Frye–Jacobs under the t copula", 1, 30_000],
])("random %s, book %i, matches the oracle on both kernels", async (family, number, scenarios) => {
  const { rows, options } = randomBook(family, number);
  const exact = exactOf(rows, options);
  const { es } = exact.at(0.999);
  const asked = { levels: [0.999], tranches: [[es / 2, es]], contributions: true, scenarios };
  for (const kernel of KERNELS) {
    const result = await risk(rows, { ...options, ...asked, ...onKernel(kernel) });
    expectExact(result, exact, options);
    const shares = result.contributions.rows.map((row) => row.es.value);
    expect(sum(shares) / result.levels[0].es.value).toBeCloseTo(1, 9);
    if (kernel === "wasm") expect(result.warnings).toEqual([]);
  }
});

describe("a hedge that follows the market more closely than the loans do", () => {
  const loans = { ead: 1, count: 60, pd: 0.1, lgd: 1, loading: 0.02 };
  const hedge = { ead: -1, count: 40, pd: 0.3, lgd: 1, loading: 0.8 };
  const senior = { ead: 10, count: 12, pd: 0.0004, lgd: 1, loading: 0.85 };
  const options = { shorts: true, levels: [0.999], contributions: true, threads: 1 };

  it.each(KERNELS)("loses in a good year, on the %s kernel", async (kernel) => {
    const result = await risk([loans, hedge], { ...options, ...onKernel(kernel), thresholds: [19] });
    expectExact(result, exactOf([loans, hedge]));
    expect(result.levels[0].drivers[0].mean.low).toBeGreaterThan(1);
    expect(result.exposures).toEqual({ long: 60, short: -40, net: 20 });
  });

  it("loses in good years and in the very worst, once senior names outgrow the hedge", async () => {
    const rows = [loans, hedge, senior];
    const exact = exactOf(rows);
    const { inWorstPercent } = exact.at(0.999).drivers[0];
    expect(Math.min(inWorstPercent, 1 - inWorstPercent)).toBeGreaterThan(0.05);
    const result = await risk(rows, options);
    expectExact(result, exact);
    expect(result.warnings).toEqual([]);
  });
});

describe("Frye–Jacobs", () => {
  it.each(FRYE_JACOBS.cases)(
    "gives a large portfolio's published 99.9%% loss with %s LGDs",
    async (lgdModel, loss) => {
      const pool = { ...FRYE_JACOBS.row, ead: 1e-9, count: 1e9 };
      for (const kernel of KERNELS) {
        const { levels, expectedLoss } = await risk([pool], { lgdModel, ...onKernel(kernel), threads: 1 });
        expectWithinError(levels[0].var, loss, FRYE_JACOBS.digit / 2);
        expect(expectedLoss).toBeCloseTo(pool.pd * pool.lgd, 9);
      }
    },
  );

  it("centres a random LGD on that of the scenario", async () => {
    const pool = { ...FRYE_JACOBS.row, ead: 1e-9, count: 1e9, lgd_sd: 0.25 };
    const [lgdModel, loss] = FRYE_JACOBS.cases[1];
    expectWithinError(
      (await risk([pool], { lgdModel, threads: 1 })).levels[0].var,
      loss,
      FRYE_JACOBS.digit / 2,
    );
  });

  it("is refused in migration mode, with the reason", async () => {
    const { rows, options } = randomBook("bonds");
    const error = await risk(rows, { ...options, lgdModel: "frye-jacobs" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/frye.jacobs/i);
    expect(error.message).toMatch(/migration/i);
  });
});

describe("tranches", () => {
  const expectPrecise = (tranches) => {
    for (const { value, se } of tranches.flatMap(({ expectedLoss, probability }) => [
      expectedLoss,
      probability,
    ]))
      expect(se).toBeLessThanOrEqual(PRECISION.tranche * value);
  };

  it("have the expected losses of Hull and White's pool", async () => {
    const tranches = HULL_WHITE.tranches.map(({ from, to }) => `${from}%-${to}%`);
    const result = await risk(HULL_WHITE.rows, { ...HULL_WHITE.options, tranches, threads: 1 });
    HULL_WHITE.tranches.forEach(({ loss, digit }, at) =>
      expectWithinError(result.tranches[at].expectedLoss, loss, digit / 2),
    );
    expectExact(result, exactOf(HULL_WHITE.rows, HULL_WHITE.options));
    expectPrecise(result.tranches);
    expect(result.horizon).toBe(5);
  });

  it.each([
    ["a pool", [{ ead: 1, count: 100, pd: 0.01, lgd: 0.6, loading: Math.sqrt(0.15) }], [12.5, 100]],
    [
      "a few safe names",
      [20, 25, 25, 30].map((ead) => ({ ead, pd: 0.0003, lgd: 1, loading: 0.4 })),
      [31, 100],
    ],
  ])("know a senior loss near 1e-6 as well as the equity's: %s", async (_, rows, senior) => {
    const exact = exactOf(rows);
    expect(Math.abs(Math.log10(exact.trancheLoss(...senior)) + 6)).toBeLessThan(0.5);
    const result = await risk(rows, { tranches: [[0, 3], senior], threads: 1 });
    expect(result.tranches).toHaveLength(2);
    expectExact(result, exact);
    expectPrecise(result.tranches);
    expect(result.warnings).toEqual([]);
  });
});

it("does not call a first-loss tranche surely lost when a method never sees an ordinary year", async () => {
  const rows = Array.from({ length: 200 }, (_, at) => ({ ead: 10 + at, pd: 0.03, lgd: 0.5, loading: 0.4 }));
  const options = { tranches: ["0%-1%"], method: "shift", shift: -5, scenarios: 4000 };
  const [{ expectedLoss, probability }] = (await risk(rows, options)).tranches;
  expect(expectedLoss.value).toBeLessThanOrEqual(probability.value + 4 * probability.se);
});
