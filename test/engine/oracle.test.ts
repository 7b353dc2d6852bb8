// The oracle that judges the engine is itself held against published values and closed forms.

import { expect, it } from "vitest";
import { figuresAt, latticeDistribution, rowsOfMarkets } from "../support/exact.js";
import { exactOf } from "../support/oracle.js";
import { FRYE_JACOBS, HULL_WHITE, STRESSED } from "../support/published.js";
import { FAMILIES, randomBook } from "../support/random-books.js";
import { cdf, quantile, sum } from "../support/special.js";

const expectRounded = (value, published, digit) =>
  expect(Math.abs(value - published)).toBeLessThanOrEqual(digit / 2);

it.each(STRESSED.cases)("gives the published expected loss at market = %o", (market, loss) => {
  expectRounded(exactOf([STRESSED.row], { stress: { market } }).expectedLoss, loss, STRESSED.digit);
});

it.each(FRYE_JACOBS.cases)(
  "gives a large portfolio's published 99.9%% loss with %s LGDs",
  (lgdModel, loss) => {
    const size = 1e6;
    const { expectedLoss } = exactOf([{ ...FRYE_JACOBS.row, ead: size }], {
      lgdModel,
      stress: { market: quantile(0.001) },
    });
    expectRounded(expectedLoss / size, loss, FRYE_JACOBS.digit);
  },
);

it("gives Hull and White's tranches", () => {
  const exact = exactOf(HULL_WHITE.rows, HULL_WHITE.options);
  for (const { from, to, loss, digit } of HULL_WHITE.tranches)
    expectRounded(exact.trancheLoss(from, to), loss, digit);
});

it("agrees with the lattice of independent markets", () => {
  const markets = [
    [{ count: 4, ead: 3, pd: 0.01, loading: 0.6 }],
    [{ count: 5, ead: 2, pd: 0.03, loading: -0.4 }],
  ];
  const { es } = exactOf(rowsOfMarkets(markets)).at(0.999);
  expect(es).toBeCloseTo(figuresAt(latticeDistribution(markets), 0.999).es, 5);
});

it("lets a factor follow a stressed one through their correlation", () => {
  const rows = ["a", "b"].map((sector, at) => ({ sector, ead: at, pd: 0.01, lgd: 1, loading: 0.5 }));
  const { expectedLoss } = exactOf(rows, { factorCorrelation: 0.6, stress: { a: -2 } });
  expect(expectedLoss).toBeCloseTo(cdf((quantile(0.01) + 0.3 * 2) / Math.sqrt(1 - 0.3 ** 2)), 8);
});

it("gives the closed form of the drivers where the tail is one loan's default", () => {
  const [driver] = exactOf([STRESSED.row]).at(0.99).drivers;
  const density = Math.exp(-(quantile(0.01) ** 2) / 2) / Math.sqrt(2 * Math.PI);
  expect(driver.mean).toBeCloseTo((-STRESSED.row.loading * density) / 0.01, 6);
  // By symmetry, P(worst 1% given default) is P(default given worst 1%).
  expect(driver.inWorstPercent).toBeCloseTo(STRESSED.cases[1][1], 6);
});

it.each(Object.keys(FAMILIES).filter((family) => !family.startsWith("bonds")))(
  "keeps the expected loss, and its contributions add up: %s",
  (family) => {
    const { rows, options } = randomBook(family);
    const exact = exactOf(rows, options);
    const expectedLoss = sum(rows.map(({ ead, pd, lgd, count = 1 }) => count * ead * pd * lgd));
    expect(exact.expectedLoss).toBeCloseTo(expectedLoss, 4);
    const { es, contributions } = exact.at(0.999);
    expect(sum(contributions.map((share) => share.es)) / es).toBeCloseTo(1, 4);
  },
);
