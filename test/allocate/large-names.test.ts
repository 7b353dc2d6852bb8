// Books in which one name decides the tail. Its default is forced by the twist, or is too rare to be seen by chance.

import { describe, expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KERNELS } from "../support/books.js";
import { enumerate } from "../support/oracle.js";

const TRANSITIONS = {
  A: { A: 0.9899, B: 0.01, D: 0.0001 },
  B: { A: 0.00002, B: 0.93998, D: 0.06 },
};

const loan = (ead, pd, loading) => ({
  row: { ead, pd, lgd: 1, loading },
  obligor: { chances: [pd, 1 - pd], losses: [ead, 0], loadings: [loading] },
});

/** `values` are those in A, in B and in default. */
function bond(rating, values, loading) {
  const { A, B, D } = TRANSITIONS[rating];
  const unchanged = values[rating === "A" ? 0 : 1];
  return {
    row: { rating, value_A: values[0], value_B: values[1], value_default: values[2], loading },
    obligor: {
      chances: [D, B, A],
      losses: values.map((value) => unchanged - value).reverse(),
      loadings: [loading],
    },
  };
}

const sizes = (count) => Array.from({ length: count }, (_, at) => at + 1);

const BOOKS = {
  "a weak name among safe ones": {
    names: [loan(20, 0.05, 0.2), ...sizes(6).map((size) => loan(size, 0.0004, 0.2))],
    level: 0.99999,
  },
  "a giant that hardly ever defaults": {
    names: [loan(1200, 1e-6, 0), ...sizes(8).map((size) => loan(size, 0.04, 0.4))],
    level: 0.99,
  },
  "a weak bond among safe ones": {
    names: [bond("B", [62, 60, 0], 0.4), ...sizes(5).map((size) => bond("A", [9, 9 - size, 1], 0.4))],
    level: 0.9999,
    transitions: TRANSITIONS,
  },
  "a large short that loses by a rare upgrade": {
    names: [bond("B", [-900, -5, 0], 0.4), ...sizes(5).map((size) => bond("B", [10, 9, size], 0.4))],
    level: 0.999,
    transitions: TRANSITIONS,
  },
  "a large bond beside shorts, under the t copula": {
    names: [bond("A", [95, 53, 4], 0.7), ...sizes(5).map((size) => bond("B", [-4 - size, -3, -2], 0.2))],
    level: 0.99997,
    transitions: TRANSITIONS,
    df: 8,
  },
};

describe.each(Object.entries(BOOKS))("%s", (_, { names, level, transitions, df }) => {
  const exact = enumerate(
    names.map(({ obligor }) => obligor),
    level,
    df,
  );

  it.each(KERNELS)("matches full enumeration on the %s kernel", async (kernel) => {
    for (const seed of kernel === "js" ? [1] : [1, 2, 3]) {
      const { levels, contributions, warnings } = await risk(
        names.map(({ row }) => row),
        {
          levels: [level],
          contributions: true,
          scenarios: 20_000,
          threads: 1,
          kernel,
          seed,
          transitions,
          ...(df && { copula: "t", df }),
        },
      );
      expect(warnings).toEqual([]);
      expectWithinError(levels[0].es, exact.es);
      // docs/contributions.md exempts a thousandth of the total from the stated errors.
      contributions.rows.forEach((row, at) =>
        expectWithinError(row.es, exact.contributions[at].es, 0.001 * exact.es),
      );
    }
  });
});

it("warns where each of many separate markets has crashed in only a few scenarios", async () => {
  const rows = sizes(60).map((sector) => ({
    sector: `S${sector}`,
    ead: 1,
    pd: 0.001,
    lgd: 1,
    loading: 0.9,
    count: 50,
  }));
  const { warnings } = await risk(rows, {
    factorCorrelation: 0.05,
    contributions: true,
    scenarios: 3000,
    threads: 1,
  });
  expect(warnings.join()).toContain("Do not trust the error bars of the contributions");
});
