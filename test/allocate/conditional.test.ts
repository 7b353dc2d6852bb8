import { describe, expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { deviation, mean, sum } from "../../src/math/vector.js";
import { expectWithinError } from "../support/assert.js";
import { KINDS } from "../support/books.js";
import { enumerate } from "../support/oracle.js";
import { lumpy } from "../support/paper-books.js";

const SIZES = [10, 10, 20, 30, 30, 40, 70, 100];
const PDS = [0.03, 0.0002, 0.02, 0.01, 0.04, 0.005, 0.01, 0.002];
const twoFactors = (at) => (at % 2 ? [0.6, 0.1] : [-0.2, 0.5]);
const SMALL_BOOKS = {
  Gaussian: { loadingsOf: () => [0.5] },
  t: { loadingsOf: () => [0.4], df: 4 },
  "two factors": { loadingsOf: twoFactors, level: 0.9953 },
  // P(L > 70) is 0.511%. That is one standard error of `crude` from the level, so only `auto` must tell the side.
  "two factors, at a level close to a step": { loadingsOf: twoFactors, methods: ["auto"] },
};

describe.each(Object.entries(SMALL_BOOKS))(
  "a small book, %s",
  (_, { loadingsOf, df, level = 0.995, methods = ["auto", "crude", "twist"] }) => {
    const exact = enumerate(
      SIZES.map((size, at) => ({
        chances: [PDS[at], 1 - PDS[at]],
        losses: [size, 0],
        loadings: loadingsOf(at),
      })),
      level,
      df,
    );
    const rows = SIZES.map((ead, at) => ({
      ead,
      pd: PDS[at],
      lgd: 1,
      half: at < 4 ? "small" : "large",
      ...Object.fromEntries(loadingsOf(at).map((value, factor) => [`loading_f${factor}`, value])),
    }));

    it.each([...methods.map((method) => [method, "wasm"]), ["auto", "js"]])(
      "%s on the %s kernel matches full enumeration",
      async (method, kernel) => {
        const { levels, contributions } = await risk(rows, {
          levels: [level],
          by: ["half"],
          scenarios: method === "crude" ? 400_000 : kernel === "js" ? 10_000 : 40_000,
          method,
          kernel,
          threads: 1,
          ...(df && { copula: "t", df }),
        });
        expect(levels[0].var.value).toBe(exact.var);
        expect(contributions.window).toEqual({ low: exact.var, high: exact.var });
        for (const kind of ["var", "es"]) {
          contributions.rows.forEach((row, at) =>
            expectWithinError(row[kind], exact.contributions[at][kind], 1e-6 * exact.var),
          );
          expectWithinError(
            contributions.segments.half[0][kind],
            sum(exact.contributions.slice(0, 4).map((each) => each[kind])),
          );
        }
      },
    );
  },
);

it.each(Object.entries(KINDS))("adds up to the totals: %s", async (_, { rows, options }) => {
  const labelled = rows.map((row, at) => ({ ...row, desk: `desk ${at % 3}` }));
  const { levels, contributions, expectedLoss } = await risk(labelled, {
    ...options,
    by: ["desk"],
    scenarios: 5000,
  });
  for (const parts of [contributions.rows, contributions.segments.desk]) {
    for (const kind of ["var", "es", "economicCapital"])
      expect(sum(parts.map((part) => part[kind].value)) / levels[0][kind].value).toBeCloseTo(1, 9);
    expect(sum(parts.map((part) => part.expectedLoss)) / expectedLoss).toBeCloseTo(1, 9);
  }
});

it.each(["distinct loans", "random LGD", "pools", "bonds, calls and a short rate"])(
  "states errors that match the spread over seeds: %s",
  async (kind) => {
    const { rows, options } = KINDS[kind];
    const labelled = rows.map((row, at) => ({ ...row, desk: `desk ${at % 2}` }));
    const runs = [];
    for (let seed = 1; seed <= 30; seed++)
      runs.push(await risk(labelled, { ...options, by: ["desk"], scenarios: 4000, seed, threads: 1 }));
    const spreadOverError = (estimateOf) => {
      const estimates = runs.map(estimateOf);
      return (
        deviation(estimates.map(({ value }) => value)) / Math.sqrt(mean(estimates.map(({ se }) => se * se)))
      );
    };
    const ratioOf = (partsOf, figure) =>
      mean(
        partsOf(runs[0].contributions).map((_, at) =>
          spreadOverError((run) => partsOf(run.contributions)[at][figure]),
        ),
      );
    const [ofRows, ofDesks] = [({ rows }) => rows, ({ segments }) => segments.desk];
    // The spread of 30 runs is itself uncertain by 1 / sqrt(58); three times that is allowed.
    const allowed = 3 / Math.sqrt(58);
    for (const ratio of [ratioOf(ofRows, "var"), ratioOf(ofRows, "es"), ratioOf(ofDesks, "es")])
      expect(Math.abs(ratio - 1)).toBeLessThan(allowed);
    // The VaR's error allows for a jump to the next cluster of losses. Half a book inherits that caution, but no more.
    const ofVar = spreadOverError(({ levels }) => levels[0].var);
    expect(ratioOf(ofDesks, "var")).toBeGreaterThan(Math.min(1 - allowed, ofVar));
    expect(ratioOf(ofDesks, "var")).toBeLessThan(1 + allowed);
  },
);

it("gives three equal loans equal shares of a VaR of 100 and an ES of 139.03", async () => {
  const loan = { ead: 100, pd: 0.02, lgd: 1, loading: 0.5 };
  const { levels, contributions } = await risk([loan, loan, loan], { levels: [0.99], contributions: true });
  expect(levels[0].var).toEqual({ value: 100, se: 0, low: 100, high: 100 });
  expectWithinError(levels[0].es, 139.03, 0.005);
  for (const row of contributions.rows) {
    expect(row.var.value).toBeCloseTo(100 / 3, 9);
    expect(row.es.value).toBeCloseTo(levels[0].es.value / 3, 9);
  }
});

it("gives no VaR contributions where the VaR is 0, and each loan's expected loss over the tail's size as its ES", async () => {
  const rows = [
    { ead: 100, pd: 0.0002, lgd: 1, loading: 0.3 },
    { ead: 50, pd: 0.0001, lgd: 1, loading: 0.5 },
  ];
  const { levels, contributions } = await risk(rows, { contributions: true });
  expect(levels[0].var.value).toBe(0);
  expect(contributions.rows.map((row) => row.var.value)).toEqual([0, 0]);
  expectWithinError(contributions.rows[0].es, 20);
  expectWithinError(contributions.rows[1].es, 5);
});

it("splits an obligor's share over its facilities by their losses, and counts a pool's members", async () => {
  const terms = { pd: 0.02, loading: 0.4 };
  const rows = [
    { ...terms, obligor: "a", ead: 100, lgd: 0.3, count: 1 },
    { ...terms, obligor: "a", ead: 20, lgd: 0.5, count: 1 },
    { ...terms, obligor: "b", ead: 40, lgd: 1, count: 9 },
  ];
  const { levels, contributions } = await risk(rows, { contributions: true, scenarios: 5000 });
  const [first, second, pool] = contributions.rows;
  expect(first.es.value / second.es.value).toBeCloseTo(3, 9);
  const { es } = levels[0];
  expectWithinError(pool.es, 0.9 * es.value);
});

it("gives a loan in default exactly its loss, and leaves the others' shares as they are without it", async () => {
  const rows = SIZES.map((ead, at) => ({ ead, pd: PDS[at], lgd: 1, loading: 0.5 }));
  const exact = enumerate(
    rows.map(({ ead, pd }) => ({ chances: [pd, 1 - pd], losses: [ead, 0], loadings: [0.5] })),
    0.995,
  );
  const defaulted = { ead: 1000, pd: 1, lgd: 0.5, loading: 0.5 };
  const { contributions, warnings } = await risk([...rows, defaulted], {
    levels: [0.995],
    contributions: true,
    scenarios: 40_000,
  });
  const loss = { value: 500, se: 0 };
  expect(contributions.rows.at(-1)).toMatchObject({
    var: loss,
    es: loss,
    economicCapital: { value: 0, se: 0 },
  });
  exact.contributions.forEach(({ es }, at) => expectWithinError(contributions.rows[at].es, es));
  expect(warnings).toEqual([]);
});

it("widens the VaR's own cell where the run is far more precise than it, and no smoothing shows", async () => {
  const { levels, contributions } = await risk(lumpy(), { scenarios: 200_000, contributions: true });
  // That cell is under 0.1% of the VaR wide, and its shares are about 1% off.
  expect(contributions.window.high - contributions.window.low).toBeGreaterThan(0.005 * levels[0].var.value);
});
