// The changes that `whatIf` gives, against the difference of two exact answers.

import { expect, it } from "vitest";
import { whatIf } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KINDS } from "../support/books.js";
import { expectCoverage, expectExact, holds, ROUNDING } from "../support/match.js";
import { exactOf } from "../support/oracle.js";
import { randomBook } from "../support/random-books.js";

const LEVEL = 0.999;
/** A change of ES is known to a share of itself, or of the base if that is wider. */
const PRECISION = { ofChange: 0.02, ofBase: 0.00002 };

/** Each of these gives a case, and the rows and options that it should lead to. */
const adding = (rows, row) => [{ add: [row] }, [...rows, row]];
const removing = (rows, id) => [{ remove: { id } }, rows.filter((row) => row.id !== id)];
const adjusting = (rows, id, step, after) => [
  { adjust: [{ where: { id }, ...step }] },
  rows.map((row) => (row.id === id ? { ...row, ...after(row) } : row)),
];
const remodelling = (rows, options) => [{ options }, rows, options];

function studyOf({ rows, options }, makeCases) {
  const base = exactOf(rows, options);
  const made = Object.entries(makeCases(rows, base.at(LEVEL)));
  const cases = Object.fromEntries(made.map(([name, [given]]) => [name, given]));
  return {
    base,
    after: Object.fromEntries(
      made.map(([name, [, book, more]]) => [name, exactOf(book, { ...options, ...more })]),
    ),
    run: (more) => whatIf(rows, cases, { ...options, levels: [LEVEL], threads: 1, ...more }),
  };
}

const loanCases = (rows, base) => ({
  "a tiny loan": adding(rows, { id: "new", ead: 1, pd: 0.01, lgd: 1, loading: 0.5 }),
  "a name as large as the VaR": adding(rows, { id: "new", ead: base.var, pd: 0.0004, lgd: 1, loading: 0.5 }),
  "a remote name ten times that": adding(rows, {
    id: "new",
    ead: 10 * base.var,
    pd: 2e-6,
    lgd: 1,
    loading: 0.2,
  }),
  "an exit": removing(rows, "R0"),
  "a doubled PD": adjusting(rows, "R4", { scale: { pd: 2 } }, ({ pd }) => ({ pd: 2 * pd })),
  "a slump": remodelling(rows, { stress: { market: -2 } }),
});

const bondCases = (rows) => ({
  "a new bond": adding(rows, { ...rows[2], id: "new" }),
  "a short closed": removing(rows, "R1"),
  "a downgrade": adjusting(rows, "R0", { notches: 1 }, ({ rating }) => ({
    rating: { A: "B", B: "C" }[rating],
  })),
  "the worst years": remodelling(rows, { stress: { market: { worst: 0.05 } } }),
});

/** Another copula shares no plan with the base, so a small change takes millions of scenarios to reach the default precision. */
const withCopula = (rows) => ({
  ...bondCases(rows),
  "the t copula": remodelling(rows, { copula: "t", df: 5 }),
});

const changeOf = (base, after, kind) => after.at(LEVEL)[kind] - base.at(LEVEL)[kind];

it.each([
  ["loans under the t copula", loanCases],
  ["bonds", bondCases],
])("gives the exact changes to the default precision: %s", async (family, makeCases) => {
  const { base, after, run } = studyOf(randomBook(family, 5), makeCases);
  const result = await run();
  const { es } = base.at(LEVEL);
  expect(result.cases.map(({ name }) => name)).toEqual(Object.keys(after));
  expectExact(result.base, base);
  for (const { name, result: own, change } of result.cases) {
    expectExact(own, after[name]);
    expect(change.expectedLoss).toBeCloseTo(after[name].expectedLoss - base.expectedLoss, 4);
    const [found] = change.levels;
    for (const kind of ["var", "es"])
      expectWithinError(found[kind], changeOf(base, after[name], kind), ROUNDING * es, {
        what: `${name}, ${kind}`,
      });
    expect(found.es.se, name).toBeLessThanOrEqual(
      Math.max(
        PRECISION.ofChange * Math.abs(found.es.value),
        PRECISION.ofBase * result.base.levels[0].es.value,
      ),
    );
    expect(own.warnings, name).toEqual([]);
  }
});

it("gives 95% intervals that hold the exact changes 95% of the time", async () => {
  const verdicts = { var: [], es: [] };
  for (const [family, makeCases] of [
    ["loans", loanCases],
    ["bonds", withCopula],
  ]) {
    const { base, after, run } = studyOf(randomBook(family, 6), makeCases);
    for (let seed = 1; seed <= 6; seed++) {
      const { cases } = await run({ seed, scenarios: 3000 });
      for (const [kind, runs] of Object.entries(verdicts))
        runs.push(
          cases.map(({ name, change }) => holds(change.levels[0][kind], changeOf(base, after[name], kind))),
        );
    }
  }
  expectCoverage(verdicts.es);
  expectCoverage(verdicts.var);
});

it.each(["random LGD", "sectors under the t copula", "pools", "bonds, calls and a short rate"])(
  "gives exactly 0 for a case that changes nothing, also beside one that does: %s",
  async (kind) => {
    const rows = KINDS[kind].rows.map((row, at) => ({ ...row, id: `R${at}` }));
    const size = "face" in rows[0] ? "face" : "ead";
    const { cases } = await whatIf(
      rows,
      {
        "an exit": { remove: { id: "R1" } },
        "scaled by 1": { adjust: [{ where: { id: "R2" }, scale: { [size]: 1 } }] },
        "in reverse order": { portfolio: [...rows].reverse() },
        "taken out and put back": { remove: { id: "R0" }, add: [rows[0]] },
      },
      { ...KINDS[kind].options, scenarios: 2000, threads: 1 },
    );
    const zero = { value: 0, se: 0, low: 0, high: 0 };
    const [exit, ...idle] = cases;
    expect(exit.change.levels[0].es.value).not.toBe(0);
    for (const { name, change } of idle) {
      expect(change.levels, name).toEqual([{ level: LEVEL, var: zero, es: zero, economicCapital: zero }]);
      expect(change.expectedLoss, name).toBe(0);
    }
  },
);

it("leaves a tranche in shares as it is when every exposure shrinks alike", async () => {
  const rows = Array.from({ length: 60 }, (_, at) => ({
    ead: 10 + (at % 4),
    pd: 0.03,
    lgd: 1,
    loading: 0.4,
  }));
  const options = { levels: [LEVEL], tranches: ["4.9%-10%", "15%-20%"], scenarios: 20_000 };
  const { base, cases } = await whatIf(rows, { less: { adjust: { scale: { ead: 0.96 } } } }, options);
  expect(cases[0].result.run.pilotScenarios).toBe(0);
  cases[0].result.tranches.forEach(({ expectedLoss, probability }, at) => {
    expectWithinError(expectedLoss, base.tranches[at].expectedLoss.value);
    expectWithinError(probability, base.tranches[at].probability.value);
  });
});
