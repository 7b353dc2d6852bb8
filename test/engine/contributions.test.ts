import { expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { KINDS } from "../support/books.js";
import { allLevels, expectCoverage, holds, PRECISION, varSharesFor } from "../support/match.js";
import { exactOf } from "../support/oracle.js";
import { randomBook } from "../support/random-books.js";
import { sum } from "../support/special.js";

const LEVELS = [0.999, 0.99, 0.9999];

const summedError = ({ rows }, { es }) => sum(rows.map((row) => row.es.se)) / Math.abs(es.value);

it.each([
  "distinct loans",
  "sectors under the t copula",
  "facilities",
  "pools",
  "bonds, calls and a short rate",
])("adds up at every level, and reaches the default precision: %s", async (kind) => {
  const { rows, options } = KINDS[kind];
  const labelled = rows.map((row, at) => ({ ...row, desk: `desk ${at % 3}` }));
  const { levels, contributions, warnings } = await risk(labelled, {
    ...options,
    levels: LEVELS,
    by: ["desk"],
    threads: 1,
  });
  expect(allLevels(contributions).map(({ level }) => level)).toEqual(LEVELS);
  allLevels(contributions).forEach((shares, at) => {
    for (const parts of [shares.rows, shares.segments.desk]) {
      for (const figure of ["var", "es", "economicCapital"])
        expect(sum(parts.map((part) => part[figure].value)) / levels[at][figure].value).toBeCloseTo(1, 9);
    }
    expect(summedError(shares, levels[at])).toBeLessThanOrEqual(PRECISION.contributions);
  });
  expect(warnings).toEqual([]);
});

it("scales that precision with the one asked for, and keeps to a fixed count", async () => {
  const { rows } = KINDS["distinct loans"];
  const run = (options) => risk(rows, { ...options, contributions: true, threads: 1 });
  const finer = await run({ precision: PRECISION.es / 2 });
  expect(summedError(finer.contributions, finer.levels[0])).toBeLessThanOrEqual(PRECISION.contributions / 2);
  const fixed = await run({ scenarios: 1000 });
  expect(fixed.run.scenarios).toBe(1000);
  expect(fixed.contributions.otherLevels).toBeUndefined();
});

it("gives 95% intervals that hold the exact contributions 95% of the time", async () => {
  const levels = [0.999, 0.99];
  const verdicts = { var: [], es: [] };
  for (const family of ["loans", "loans under the t copula", "pools beside large names", "bonds"]) {
    const { rows, options } = randomBook(family, 3);
    const exact = exactOf(rows, options);
    for (let seed = 1; seed <= 3; seed++) {
      const result = await risk(rows, { ...options, levels, contributions: true, seed, threads: 1 });
      for (const [kind, runs] of Object.entries(verdicts)) {
        const pairs = allLevels(result.contributions).flatMap(({ level, rows }, place) => {
          const { es, contributions } = exact.at(level);
          const shares =
            kind === "es"
              ? contributions.map((share) => share.es)
              : varSharesFor(result.levels[place].var, level, exact);
          return rows.map((row, at) => [row[kind], shares[at], es]);
        });
        // A share that is 0 and is known to be would hold for free.
        const open = pairs.filter(([{ value }, share]) => value !== 0 || share !== 0);
        if (open.length > 0) runs.push(open.map((pair) => holds(...pair)));
      }
    }
  }
  expectCoverage(verdicts.es);
  expectCoverage(verdicts.var);
});
