import { expect, it } from "vitest";
import { check, compare, InputError, risk } from "../../src/index.js";
import { SIGMAS } from "../support/assert.js";
import { KINDS } from "../support/books.js";
import { tailAbove, latticeDistribution, rowsOfMarkets } from "../support/exact.js";

const { rows } = KINDS["distinct loans"];
const figuresOf = ({ levels, thresholds, curve }) => ({ levels, thresholds, curve });
const MARKETS = [[{ count: 100, ead: 1, pd: 0.02, loading: 0.5 }]];

it("repeats itself for a seed, whatever the order of the rows, and differs between seeds", async () => {
  const first = await risk(rows, { scenarios: 3001 });
  expect(first.run.scenarios).toBe(3001);
  expect(figuresOf(await risk([...rows].reverse(), { scenarios: 3001 })).levels[0].es).toEqual(
    first.levels[0].es,
  );
  expect((await risk(rows, { scenarios: 3001, seed: 2 })).levels[0].es.value).not.toBe(
    first.levels[0].es.value,
  );
});

it("leaves the totals as they are when contributions are asked for", async () => {
  expect(figuresOf(await risk(rows, { scenarios: 3000, contributions: true }))).toEqual(
    figuresOf(await risk(rows, { scenarios: 3000 })),
  );
});

it("runs until every figure has the precision asked for", async () => {
  const { levels, thresholds, warnings } = await risk(rows, {
    precision: 0.003,
    levels: [0.999],
    thresholds: [1500],
  });
  for (const { value, se } of [
    levels[0].var,
    levels[0].es,
    levels[0].economicCapital,
    thresholds[0].probability,
  ])
    expect(se / value).toBeLessThanOrEqual(0.003);
  expect(warnings).toEqual([]);
});

it("says so when the cap stops it first", async () => {
  const { run, warnings } = await risk(rows, { precision: 1e-6, maxScenarios: 30_000 });
  expect(run.scenarios).toBe(30_000);
  expect(warnings.join()).toMatch(/cap of 30,000 scenarios/);
});

it("warns of a thin tail, and claims no certainty where it saw nothing", async () => {
  const { thresholds, levels, warnings } = await risk(rows, {
    method: "crude",
    scenarios: 2000,
    levels: [0.999],
    thresholds: [4000],
  });
  expect(levels[0].diagnostics.effectiveSampleSize).toBeLessThan(10);
  expect(thresholds[0].probability).toMatchObject({ value: 0, low: 0, high: 3 / 2000 });
  expect(warnings).toEqual([
    expect.stringMatching(/99.9% VaR/),
    expect.stringMatching(/No scenario reached/),
  ]);
});

it("gives an exceedance curve whose band holds the exact one", async () => {
  const exact = latticeDistribution(MARKETS);
  const { curve, levels } = await risk(rowsOfMarkets(MARKETS), { scenarios: 20_000 });
  expect(curve[0].loss).toBe(0);
  expect(curve.at(-1).loss).toBeGreaterThan(levels[0].es.value);
  for (const { loss, probability } of curve)
    expect(Math.abs(probability.value - tailAbove(exact, loss))).toBeLessThan(SIGMAS * probability.se);
});

it("reports progress by stage, and stops when the signal says so", async () => {
  const seen = [];
  await risk(rows, { scenarios: 2000, contributions: true, onProgress: (progress) => seen.push(progress) });
  expect([...new Set(seen.map(({ stage }) => stage))]).toEqual(["plan", "simulate", "contributions"]);
  expect(seen.at(-1)).toEqual({ stage: "contributions", done: 2000, total: 2000 });

  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "simulate" && controller.abort(new Error("enough"));
  await expect(risk(rows, { scenarios: 1e8, signal: controller.signal, onProgress })).rejects.toThrow(
    "enough",
  );
});

it("returns plain data that survives JSON", async () => {
  const result = await risk(rows, { scenarios: 500, thresholds: [1e9], contributions: true });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

it("refuses a --by column that is not there before it simulates", async () => {
  const onProgress = () => expect.unreachable();
  await expect(risk(rows, { by: ["region"], onProgress })).rejects.toBeInstanceOf(InputError);
});

it("checks a book: totals, largest obligors and concentration", async () => {
  const terms = { pd: 0.1, lgd: 0.5, loading: 0.3 };
  const book = [
    { ...terms, obligor: "a", ead: 30, count: 1 },
    { ...terms, obligor: "a", ead: 20, count: 1 },
    { ...terms, obligor: "b", ead: 5, count: 10 },
  ];
  const result = await check(book);
  expect(result).toMatchObject({ rows: 3, obligors: 11, exposure: 100, expectedLoss: 5 });
  expect(result.largest[0]).toEqual({ id: "a", exposure: 50, share: 0.5, expectedLoss: 2.5 });
  expect(result.concentration.herfindahl).toBeCloseTo(0.25 + 10 * 0.0025, 12);
});

it("compares methods against crude, and names those that do not apply", async () => {
  const runs = 20;
  const { figures, skipped } = await compare(rowsOfMarkets(MARKETS), {
    thresholds: [30],
    methods: ["auto", "three-step"],
    runs,
    scenarios: 4000,
  });
  const [crude, auto] = figures[0].methods;
  const exact = tailAbove(latticeDistribution(MARKETS), 30);
  expect([crude.method, auto.method, skipped[0].name]).toEqual(["crude", "auto", "three-step"]);
  for (const { estimate, spread, statedError } of [crude, auto]) {
    expect(Math.abs(estimate - exact)).toBeLessThan((SIGMAS * statedError) / Math.sqrt(runs));
    expect(Math.abs(spread / statedError - 1)).toBeLessThan(SIGMAS / Math.sqrt(2 * (runs - 1)));
  }
  expect(auto.varianceRatio).toBeCloseTo((auto.estimate * (1 - auto.estimate)) / 4000 / auto.spread ** 2, 6);
});
