// The weighted outcomes that `onScenarios` streams.

import { expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KINDS } from "../support/books.js";
import { figuresAt } from "../support/exact.js";
import { ROUNDING } from "../support/match.js";
import { randomBook } from "../support/random-books.js";
import { sum } from "../support/special.js";

const SCENARIOS = 4000;
/** Importance weights add up to 1 only on average. Bounded by 20, their total has at most this standard error. */
const ERROR_OF_TOTAL_WEIGHT = Math.sqrt(20 / SCENARIOS);

async function exported({ rows, options }) {
  const outcomes = [];
  const headers = new Set();
  function onScenarios({ columns, values }) {
    headers.add(columns.join());
    expect(values.length % columns.length).toBe(0);
    for (let at = 0; at < values.length; at += columns.length)
      outcomes.push(values.slice(at, at + columns.length));
  }
  const labelled = rows.map((row, at) => ({ ...row, desk: at % 2 ? "north" : "south" }));
  const run = { ...options, by: ["desk"], scenarios: SCENARIOS, threads: 1 };
  const result = await risk(labelled, { ...run, onScenarios });
  expect(headers.size).toBe(1);
  return { result, columns: [...headers][0].split(","), outcomes };
}

it.each([
  ["loans in two sectors", randomBook("loans in two sectors")],
  ["bonds under the t copula", randomBook("bonds under the t copula")],
  ["hedges", randomBook("hedges")],
  ["random LGD", KINDS["random LGD"]],
  ["pools", KINDS.pools],
])("gives back the ES, the drivers and the segments: %s", async (_, book) => {
  const { result, columns, outcomes } = await exported(book);
  const [{ level, es, drivers }] = result.levels;
  const firstSegment = 2 + drivers.length;
  expect(columns).toEqual([
    "weight",
    "loss",
    ...drivers.map(({ factor }) => expect.stringContaining(factor)),
    expect.stringMatching(/north|south/),
    expect.stringMatching(/north|south/),
  ]);
  expect(outcomes.every((outcome) => outcome[0] >= 0 && outcome.every(Number.isFinite))).toBe(true);
  expectWithinError({ value: sum(outcomes.map(([weight]) => weight)), se: ERROR_OF_TOTAL_WEIGHT }, 1);
  const misfits = outcomes.filter(
    (row) => Math.abs(sum(row.slice(firstSegment)) - row[1]) > ROUNDING * es.value,
  );
  expect(misfits.slice(0, 3)).toEqual([]);

  // These are the run's own outcomes, so they may differ from its figures by far less than a second run would.
  const figures = figuresAt(
    outcomes.map(([weight, loss]) => [loss, weight]).sort(([a], [b]) => a - b),
    level,
  );
  expectWithinError(es, figures.es, ROUNDING * es.value, { sigmas: 1 });

  const weightOf = (holds) => sum(outcomes.map(([weight, loss]) => (holds(loss) ? weight : 0)));
  const ofAtomInTail =
    (1 - level - weightOf((loss) => loss > figures.var)) / weightOf((loss) => loss === figures.var);
  const inTail = (loss) => (loss === figures.var ? ofAtomInTail : Number(loss > figures.var));
  drivers.forEach(({ mean }, at) =>
    expectWithinError(mean, sum(outcomes.map((row) => row[0] * inTail(row[1]) * row[2 + at])) / (1 - level)),
  );
});

it("holds a stressed factor at its value", async () => {
  const { rows, options } = randomBook("loans in two sectors");
  const { columns, outcomes } = await exported({
    rows,
    options: { ...options, stress: { Energy: -2, Retail: { worst: 0.5 } } },
  });
  const valuesOf = (factor) => {
    const at = columns.findIndex((column) => column.includes(factor));
    return outcomes.map((row) => row[at]);
  };
  expect(outcomes.length).toBeGreaterThanOrEqual(SCENARIOS);
  expect(valuesOf("Energy").every((value) => Math.abs(value + 2) < ROUNDING)).toBe(true);
  expect(valuesOf("Retail").every((value) => value <= ROUNDING)).toBe(true);
});
