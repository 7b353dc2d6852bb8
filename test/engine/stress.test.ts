import { describe, expect, it } from "vitest";
import { InputError, risk } from "../../src/index.js";
import { KERNELS } from "../support/books.js";
import { expectExact, onKernel } from "../support/match.js";
import { exactOf } from "../support/oracle.js";
import { STRESSED } from "../support/published.js";
import { randomBook } from "../support/random-books.js";

it.each(STRESSED.cases)("gives the published expected loss at market = %o", async (market, loss) => {
  const { expectedLoss, stress } = await risk([STRESSED.row], { stress: { market }, scenarios: 1000 });
  expect(Math.abs(expectedLoss - loss)).toBeLessThanOrEqual(STRESSED.digit);
  expect(stress).toEqual({ market });
});

describe.each([
  ["loans", { market: { worst: 0.001 } }],
  ["loans under the t copula", { market: -2.33 }],
  ["loans in two sectors", { Energy: -3 }],
  ["loans in two sectors", { Energy: 1, Retail: { worst: 0.05 } }],
  ["pools beside large names", { market: 2 }],
  ["bonds", { market: -2.33 }],
  ["bonds under the t copula", { market: { worst: 0.01 } }],
  ["bonds in two sectors", { Retail: { worst: 0.01 } }],
  ["hedges", { market: { worst: 0.2 } }],
])("%s under %j", (family, stress) => {
  it("has every figure conditional on the stress, on both kernels", async () => {
    const { rows, options } = randomBook(family, 4);
    const exact = exactOf(rows, { ...options, stress });
    const asked = { stress, levels: [0.999], thresholds: [exact.at(0.9999).var - 0.5], contributions: true };
    for (const kernel of KERNELS) {
      const result = await risk(rows, { ...options, ...asked, ...onKernel(kernel) });
      expectExact(result, exact);
      if (kernel === "wasm") expect(result.warnings).toEqual([]);
    }
  });
});

describe("refusals", () => {
  const { rows } = randomBook("loans in two sectors");
  const refusalOf = async (options) => {
    const error = await risk(rows, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  };

  it("lists the known factors beside an unknown one", async () => {
    const message = await refusalOf({ factorCorrelation: 0.5, stress: { Shipping: -2 } });
    for (const name of ["Shipping", "Energy", "Retail"]) expect(message).toContain(name);
  });

  it.each([2, { worst: 0.01 }])(
    "refuses Energy = 1 with Retail = %o where the two are one",
    async (Retail) => {
      expect(await refusalOf({ factorCorrelation: 1, stress: { Energy: 1, Retail } })).toMatch(/correlat/);
    },
  );

  it("takes two such factors where they agree", async () => {
    const stress = { Energy: -2, Retail: -2 };
    const { expectedLoss } = await risk(rows, { factorCorrelation: 1, stress, scenarios: 1000 });
    expect(expectedLoss / exactOf(rows, { stress: { market: -2 } }).expectedLoss).toBeCloseTo(1, 6);
  });
});

it.each([
  [0.9999, 1e-4],
  [1, 1e-3],
])("has the expected loss of a loan with a loading of %f under the t copula", async (loading, tolerance) => {
  // With next to no noise, the loan defaults when sqrt(V / 4) < 2.33 / 3.746947, the 1% quantile of t(4).
  const half = 2 * ((2.33 * loading) / 3.746947) ** 2;
  const exact = 1 - Math.exp(-half) * (1 + half);
  const options = { copula: "t", df: 4, stress: { market: -2.33 }, scenarios: 100 };
  const { expectedLoss } = await risk([{ ead: 1, pd: 0.01, lgd: 1, loading }], options);
  expect(Math.abs(expectedLoss / exact - 1)).toBeLessThan(tolerance);
});
