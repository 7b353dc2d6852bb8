import { describe, expect, it } from "vitest";
import { check, risk } from "../../src/index.js";
import { callAtHorizon, risklessPrice, zeroAtHorizon, zeroByRate } from "../../src/model/vasicek.js";
import { expectWithinError } from "../support/assert.js";
import { CURVES, KERNELS, SHORT_RATE, SPREADS, TRANSITIONS } from "../support/books.js";
import { enumerate } from "../support/oracle.js";
import { callBook, GRUNDKE_OPTIONS, zeroBook } from "../support/paper-books.js";
import { normalNodes } from "../support/special.js";

describe("Vasicek prices", () => {
  const today = (rate, term) =>
    Math.exp(zeroByRate(rate, term).level - zeroByRate(rate, term).slope * rate.initial);

  it("give the three-year zero a two-year forward price of 0.934498", () => {
    expect(today(SHORT_RATE, 3) / today(SHORT_RATE, 2)).toBeCloseTo(0.934498, 6);
  });

  it("tend to Merton's as the reversion goes to 0", () => {
    const merton = Math.exp(-0.06 * 10 - (0.5 * 0.01 * 100) / 2 + (0.01 ** 2 * 1000) / 6);
    for (const reversion of [0, 1e-9]) expect(today({ ...SHORT_RATE, reversion }, 10)).toBeCloseTo(merton, 8);
    expect(today({ ...SHORT_RATE, reversion: 0.999e-4 }, 10)).toBeCloseTo(
      today({ ...SHORT_RATE, reversion: 1.001e-4 }, 10),
      6,
    );
  });

  it("price a call as the mean of its payoff under the forward measure", () => {
    const zero = (maturity) => risklessPrice({ kind: "zero", ...zeroAtHorizon(SHORT_RATE, maturity) }, 0.7);
    const deviation = ((0.01 * (1 - Math.exp(-0.4))) / 0.4) * Math.sqrt((1 - Math.exp(-0.8)) / 0.8);
    const payoff = (at) =>
      Math.max(0, (zero(3) / zero(2)) * Math.exp(deviation * at - deviation ** 2 / 2) - 0.93);
    const expected =
      zero(2) * normalNodes(0.001).reduce((sum, { at, weight }) => sum + weight * payoff(at), 0);
    expect(risklessPrice(callAtHorizon(SHORT_RATE, 3, 2, 0.93), 0.7)).toBeCloseTo(expected, 9);
    expect(risklessPrice(callAtHorizon(SHORT_RATE, 3, 1, 0.8), 0.7)).toBeCloseTo(zero(3) - 0.8, 12);
  });
});

describe("a mixed book on forward curves", () => {
  const rows = [
    { rating: "A", instrument: "bond", face: 300, maturity: 5, coupon: 0.06, recovery: 0.5, loading: 0.5 },
    { rating: "B", instrument: "zero", face: 200, maturity: 3, coupon: 0, recovery: 0.3, loading: 0.4 },
    { rating: "C", instrument: "bond", face: 50, maturity: 2, coupon: 0.1, recovery: 0.4, loading: 0.6 },
    { rating: "B", instrument: "bond", face: -80, maturity: 4, coupon: 0.05, recovery: 0.4, loading: 0.3 },
  ];
  const valueOf = ({ face, maturity, coupon }, [, ...rates]) =>
    rates
      .slice(0, maturity - 1)
      .reduce(
        (value, rate, year) =>
          value + (face * (coupon + Number(year === maturity - 2))) / (1 + rate) ** (year + 1),
        face * coupon,
      );
  const obligors = rows.map((row) => {
    const values = CURVES.slice(1).map((curve) => valueOf(row, curve));
    const own = "ABC".indexOf(row.rating);
    const losses = [...values, row.face * row.recovery].map((value) => values[own] - value).reverse();
    return {
      losses,
      chances: TRANSITIONS[own + 1].slice(1).reverse(),
      loadings: [row.loading],
      values,
      value: values[own],
    };
  });
  const options = {
    transitions: TRANSITIONS,
    forwardCurves: CURVES,
    levels: [0.99],
    contributions: true,
    threads: 1,
  };

  it.each([
    ...KERNELS.flatMap((kernel) => ["auto", "two-step"].map((method) => [method, kernel, undefined])),
    ["auto", "wasm", 5],
  ])("%s on the %s kernel, df %s, matches full enumeration", async (method, kernel, df) => {
    const exact = enumerate(obligors, 0.99, df);
    const result = await risk(rows, {
      ...options,
      method,
      kernel,
      scenarios: kernel === "js" ? 8000 : 30_000,
      ...(df && { copula: "t", df }),
    });
    expect(result.expectedLoss).toBeCloseTo(exact.expectedLoss, 5);
    for (const kind of ["var", "es"]) {
      expectWithinError(result.levels[0][kind], exact[kind], 1e-6);
      result.contributions.rows.forEach((row, at) =>
        expectWithinError(row[kind], exact.contributions[at][kind], 1e-6),
      );
    }
  });

  it("gives the same from the user's own horizon values", async () => {
    const valued = rows.slice(0, 3).map(({ rating, face, recovery, loading }, at) => {
      const [A, B, C] = obligors[at].values;
      return { rating, loading, value_A: A, value_B: B, value_C: C, value_default: face * recovery };
    });
    const exact = enumerate(obligors.slice(0, 3), 0.99);
    const result = await risk(valued, { transitions: TRANSITIONS, levels: [0.99], scenarios: 20_000 });
    expect(result.expectedLoss).toBeCloseTo(exact.expectedLoss, 6);
    expectWithinError(result.levels[0].es, exact.es);
  });

  it("reports the horizon value that losses are measured from", async () => {
    expect((await check(rows, options)).horizonValue).toBeCloseTo(
      obligors.reduce((sum, { value }) => sum + value, 0),
      9,
    );
  });
});

it("counts gains as negative losses", async () => {
  const rows = [{ rating: "C", instrument: "zero", face: 100, maturity: 5, recovery: 0.4, loading: 0.4 }];
  const { levels } = await risk(rows, {
    transitions: TRANSITIONS,
    forwardCurves: CURVES,
    levels: [0.05],
    scenarios: 20_000,
  });
  expect(levels[0].var.value).toBeCloseTo(100 / 1.135 ** 4 - 100 / 1.073 ** 4, 8);
});

it("gives a riskless issuer the loss of the rate move alone", async () => {
  const transitions = [
    ["from", "A", "D"],
    ["A", 1, 0],
  ];
  const rows = [{ rating: "A", instrument: "zero", face: 100, maturity: 3, recovery: 0.4, loading: 0.4 }];
  const { levels } = await risk(rows, {
    transitions,
    spreads: { A: SPREADS.A },
    shortRate: SHORT_RATE,
    levels: [0.99],
    scenarios: 20_000,
  });
  const { level, slope } = zeroAtHorizon(SHORT_RATE, 3);
  expectWithinError(
    levels[0].var,
    100 * Math.exp(level - 2 * SPREADS.A) * (1 - Math.exp(-slope * 2.3263478740408408)),
  );
});

// The exact values are by quadrature and convolution, to 0.02%. Grundke's (2008) table 1 has errors of 0.7034 and 0.0370.
it("finds both ways to lose, rates and credit, for Aa at 40% correlation", async () => {
  const { levels } = await risk(zeroBook("Aa", 0.4), {
    ...GRUNDKE_OPTIONS,
    levels: [0.9998, 0.95],
    scenarios: 10_000,
  });
  expectWithinError(levels[0].var, 18.97183, 0.004);
  expectWithinError(levels[1].var, 8.377369, 0.002);
  expect(levels[0].var.se).toBeLessThan(0.7034 / 3);
  expect(levels[1].var.se).toBeLessThan(0.037 / 3);
});

it.each(["auto", "two-step"])("%s does not overflow on calls, where θ is huge", async (method) => {
  const { levels } = await risk(callBook("B", 0.4), { ...GRUNDKE_OPTIONS, method, scenarios: 10_000 });
  expectWithinError(levels[0].var, 1.647726, 0.0004);
});
