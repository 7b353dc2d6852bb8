import { expect, it } from "vitest";
import { emptyTally } from "../../src/block/tally.js";
import { intervalReach } from "../../src/estimate/batches.js";
import { Distribution } from "../../src/estimate/distribution.js";
import { finerGrid } from "../../src/estimate/grid.js";
import { levelOf, valueAtRisk } from "../../src/estimate/level.js";
import { countBelow } from "../../src/math/vector.js";

const range = { least: -Infinity, most: Infinity, tolerance: () => 1e-12 };

/** Each batch is a list of [loss, weight]. */
function distributionOf(edges, batches) {
  const grid = { edges: Float64Array.from(edges), watched: [] };
  const tallies = batches.map((scenarios) => {
    const tally = emptyTally(grid);
    for (const [loss, weight] of scenarios) {
      const bin = countBelow(grid.edges, loss);
      tally.scenarios++;
      tally.hits[bin]++;
      tally.mass[bin] += weight;
      tally.moment[bin] += weight * loss;
      tally.least[bin] = Math.min(tally.least[bin], loss);
      tally.most[bin] = Math.max(tally.most[bin], loss);
    }
    return tally;
  });
  return new Distribution(grid, tallies);
}

// Masses 0.9, 0.08 and 0.02.
const atoms = [
  [0, 2.7],
  [10, 0.24],
  [50, 0.06],
];

it("takes the lowest loss whose cdf reaches the level, and splits its atom for the ES", () => {
  const distribution = distributionOf([5, 20], [atoms, atoms]);
  expect([0.89, 0.91, 0.98, 0.981].map((level) => valueAtRisk(distribution, range, level).value)).toEqual([
    0, 10, 10, 50,
  ]);
  expect(valueAtRisk(distribution, range, 0.95)).toEqual({ value: 10, se: 0, low: 10, high: 10 });
  expect(levelOf(distribution, range, 0.95).es.value).toBeCloseTo((0.03 * 10 + 0.02 * 50) / 0.05, 12);
});

it("reaches to the next atom when the batches disagree about which one it is", () => {
  const heavier = [
    [0, 2.7],
    [10, 0.15],
    [50, 0.15],
  ];
  const { value, se, low, high } = valueAtRisk(
    distributionOf([5, 20], [atoms, heavier, atoms, heavier]),
    range,
    0.96,
  );
  expect([value, low, high]).toEqual([10, 10, 50]);
  expect(se).toBeGreaterThan(10);
});

it("asks for finer bins only where one bin hides which loss is the VaR", () => {
  expect(finerGrid(distributionOf([5, 20], [atoms, atoms]), range, [0.95])).toBeUndefined();
  const finer = finerGrid(distributionOf([5], [atoms, atoms]), range, [0.95]);
  expect(valueAtRisk(distributionOf(finer.edges, [atoms, atoms]), range, 0.95).value).toBe(10);
});

it("widens intervals by Student's t", () => {
  for (const [batches, tabulated] of [
    [2, 12.706],
    [6, 2.571],
    [11, 2.228],
    [64, 1.998],
  ])
    expect(intervalReach(batches)).toBeCloseTo(tabulated, 2);
});
