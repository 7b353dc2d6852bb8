import { describe, expect, it } from "vitest";
import { Budget, scenariosToAdd, worstShortfall } from "../../src/run/stopping.js";

const WISHES = { levels: [], thresholds: [], layers: [] };
const RANGE = { least: 0, most: 1e6, mean: 0, tolerance: () => 1e-9 };

/** A level of 99% with a VaR of 100 and an ES of 200. Its errors are given, and the deviation is 10. */
function shortfall(
  { ofVar = 0, ofEs = 0, ofTail = 0, ofDeviation = 0, isAtom = false, mean = 0 },
  wishes = {},
) {
  const distribution = {
    total: { least: [0, 100], most: [0, isAtom ? 100 : 101] },
    batches: Array(64).fill({}),
    binOf: () => 1,
    tailOfBin: () => 0.01,
    errorOfBin: () => ofTail,
    probabilityAbove: () => ({ value: 0.01, se: ofTail }),
    meanOf: () => ({ value: 100 }),
    errorOf: () => 20 * ofDeviation,
  };
  const level = { level: 0.99, var: { value: 100, se: ofVar }, es: { value: 200, se: ofEs } };
  return worstShortfall(distribution, { ...RANGE, mean }, [level], { ...WISHES, ...wishes }, true);
}

describe("the shortfall", () => {
  it.each([
    ["is 0 for exact figures", {}, {}, 0],
    ["holds a VaR to 0.1%", { ofVar: 0.2, ofTail: 1e-4 }, {}, 2],
    ["holds an ES to 0.1%", { ofEs: 0.6 }, {}, 3],
    ["holds a probability to 0.5%", { ofTail: 1e-4 }, { thresholds: [100] }, 2],
    ["holds the deviation to 2%", { ofDeviation: 0.4 }, {}, 2],
    ["is that of the worst figure", { ofVar: 0.2, ofTail: 1e-4, ofEs: 0.6, ofDeviation: 0.1 }, {}, 3],
    ["holds a loss to a precision that is asked for", { ofEs: 0.6 }, { precision: 0.01 }, 0.3],
    ["holds a probability to it too", { ofTail: 1e-4 }, { thresholds: [100], precision: 0.02 }, 0.5],
    ["holds the deviation to four times a wide precision", { ofDeviation: 0.4 }, { precision: 0.01 }, 1],
    ["holds economic capital to 0.1%", { ofVar: 0.1, ofTail: 1e-4, mean: 75 }, {}, 4],
    ["leaves out capital below a fifth of the VaR", { ofVar: 0.1, ofTail: 1e-4, mean: 85 }, {}, 1],
    ["judges a VaR on an atom by its tail", { ofVar: 0.2, ofTail: 5e-5, isAtom: true }, {}, 1],
    ["judges a VaR among gaps by its tail", { ofVar: 5, ofTail: 5e-5 }, {}, 1],
  ])("%s", (_, errors, wishes, expected) => {
    expect(shortfall(errors, wishes)).toBeCloseTo(expected, 9);
  });
});

it("adds scenarios by the square of the shortfall, a little past the mark and within bounds", () => {
  expect([1, 1.001, 2, 100, Infinity].map((each) => Math.round(scenariosToAdd(each, 1000)))).toEqual([
    0, 250, 3400, 6000, 6000,
  ]);
});

describe("the budget", () => {
  it("runs a fixed number of scenarios in one round", () => {
    const budget = new Budget({ ...WISHES, scenarios: 1234 }, 1000);
    expect([budget.firstRound, budget.nextRound(1234, 1e6)]).toEqual([1234, 0]);
  });

  it("gives at least what is wanted, and ends exactly at the cap", () => {
    const budget = new Budget({ ...WISHES, maxScenarios: 100_000 }, 1000);
    expect(budget.nextRound(20_000, 50_000)).toBeGreaterThanOrEqual(50_000);
    expect([budget.nextRound(70_000, 50_000), budget.nextRound(100_000, 50_000)]).toEqual([30_000, 0]);
    expect(budget.nextRound(20_000, 0)).toBe(0);
    expect(new Budget({ ...WISHES, maxScenarios: 500 }, 1000).firstRound).toBe(500);
  });

  it("caps the work at seconds, or minutes for an asked precision, but allows 20,000 scenarios", () => {
    const capOf = (cost, precision) => new Budget({ ...WISHES, precision }, cost).cap;
    expect([capOf(1e4), capOf(1e4, 0.001), capOf(1e9)]).toEqual([2e6, 6e7, 20_000]);
  });
});
