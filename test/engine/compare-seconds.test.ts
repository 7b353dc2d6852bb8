import { expect, it, onTestFinished, vi } from "vitest";
import { compare } from "../../src/index.js";
import { TargetFinder } from "../../src/methods/auto/targets.js";
import { Simulation } from "../../src/run/simulation.js";

it("charges the survey to auto alone", async () => {
  // On this clock a survey takes 100 seconds, a run's scenarios take 1, and nothing else takes any.
  let now = 0;
  onTestFinished(() => vi.restoreAllMocks());
  const [findTargets, add] = [TargetFinder.prototype.findTargets, Simulation.prototype.add];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(TargetFinder.prototype, "findTargets").mockImplementation(function () {
    now += 100_000;
    return findTargets.call(this);
  });
  vi.spyOn(Simulation.prototype, "add").mockImplementation(function (...given) {
    now += 1000;
    return add.apply(this, given);
  });
  const rows = [{ ead: 1, pd: 0.02, lgd: 1, loading: 0.5, count: 100 }];
  const options = { levels: [0.99], methods: ["auto"], runs: 3, scenarios: 1000, threads: 1 };
  const { figures } = await compare(rows, options);
  const [crude, surveyed] = figures.find(({ figure }) => figure === "es").methods;
  expect([crude.seconds, surveyed.seconds]).toEqual([1, 101]);
  expect(surveyed.efficiency).toBeCloseTo(crude.spread ** 2 / surveyed.spread ** 2 / 101, 9);
});
