import { describe, expect, it, vi } from "vitest";
import { risk } from "../../src/index.js";
import { deviation, mean, sum } from "../../src/math/vector.js";
import { SIGMAS } from "../support/assert.js";
import { KERNELS, KINDS } from "../support/books.js";
import { planned, talliesOf } from "../support/planned.js";

const A_TENTH = 0.1;

describe.each(Object.entries(KINDS))("%s", (_, { rows, options }) => {
  it.each(["auto", "crude", "two-step"])(
    "%s: the kernels agree within a tenth of a standard error",
    async (method) => {
      const run = { ...options, method, levels: [0.99], scenarios: 3000, contributions: true, threads: 1 };
      const [wasm, js] = [await risk(rows, run), await risk(rows, { ...run, kernel: "js" })];
      expect([wasm.run.kernel, js.run.kernel]).toEqual(KERNELS);
      const estimatesOf = ({ levels, contributions }) =>
        [...levels, ...contributions.rows].flatMap((each) => [each.var, each.es]);
      const others = estimatesOf(js);
      estimatesOf(wasm).forEach(({ value, se }, at) => {
        expect(Math.abs(value - others[at].value)).toBeLessThanOrEqual(A_TENTH * se + 1e-5 * Math.abs(value));
      });
    },
  );

  it.each(KERNELS)(
    "%s kernel: auto's weights are bounded, average 1 and give the exact expected loss",
    async (kernel) => {
      const run = await planned(rows, { ...options, kernel, levels: [0.9, 0.999] });
      const tallies = talliesOf(run, 40, 200);
      const [weights, losses] = ["mass", "moment"].map((sums) =>
        tallies.map((tally) => sum(tally[sums]) / 200),
      );
      const heaviest = Math.max(...tallies.map(({ tailHeaviest }) => tailHeaviest[0]));
      const errorOf = (values) => (SIGMAS * deviation(values)) / Math.sqrt(values.length);
      expect(heaviest).toBeLessThanOrEqual(20.001);
      expect(Math.abs(mean(weights) - 1)).toBeLessThan(errorOf(weights));
      expect(Math.abs(mean(losses) - run.subject.totals.expectedLoss)).toBeLessThan(errorOf(losses));
    },
  );
});

it("falls back to the JS kernel, with a warning, where Wasm is missing", async () => {
  const { rows } = KINDS["distinct loans"];
  const asked = await risk(rows, { scenarios: 2000, kernel: "js" });
  vi.resetModules();
  const fresh = await import("../../src/index.js");
  vi.stubGlobal("WebAssembly", undefined);
  const fallen = await fresh.risk(rows, { scenarios: 2000 }).finally(vi.unstubAllGlobals);
  expect(fallen.run.kernel).toBe("js");
  expect(fallen.levels).toEqual(asked.levels);
  expect(fallen.warnings.join()).toMatch(/JavaScript kernel/);
});
