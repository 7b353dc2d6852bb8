import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Sampler } from "../../src/block/sampler.js";
import * as planning from "../../src/engine/planning.js";
import { prepareSubject } from "../../src/engine/subject.js";
import { risk } from "../../src/index.js";
import { parseSettings } from "../../src/input/options.js";
import { kernelFactory } from "../../src/kernel/index.js";
import { deviation, mean } from "../../src/math/vector.js";
import { SIGMAS } from "../support/assert.js";
import { KERNELS, KINDS } from "../support/books.js";

const A_TENTH = 0.1;

const { planRun } = planning;

/** In a large pool, rounding can flip a pilot's binomial draw. The kernels would then follow different plans. */
function shareOnePlan() {
  const spy = vi.spyOn(planning, "planRun").mockImplementation(async (subject, settings, kernel) => {
    const planned = await planRun(subject, settings, "wasm");
    return { ...planned, job: { ...planned.job, kernel } };
  });
  onTestFinished(() => spy.mockRestore());
}

describe.each(Object.entries(KINDS))("%s", (_, { rows, options }) => {
  it.each(["auto", "crude", "two-step"])(
    "%s: the kernels agree within a tenth of a standard error",
    async (method) => {
      if (rows.some(({ count }) => count > 1000)) shareOnePlan();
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
      const settings = parseSettings({ ...options, levels: [0.9, 0.999] });
      const subject = await prepareSubject(rows, options, settings);
      const { job } = await planRun(subject, settings, kernel);
      const sampler = new Sampler(job.model, job.plan, kernelFactory(kernel));
      const [weights, losses] = [new Float64Array(40), new Float64Array(40)];
      let heaviest = 0;
      for (let block = 0; block < weights.length; block++) {
        sampler.run({ name: `weights/${block}`, size: 200 }, (scenario) => {
          heaviest = Math.max(heaviest, scenario.weight);
          for (let at = scenario.first; at < scenario.end; at++) {
            weights[block] += (scenario.weight * scenario.shares[at]) / 200;
            losses[block] += (scenario.weight * scenario.shares[at] * scenario.losses[at]) / 200;
          }
        });
      }
      const errorOf = (values) => (SIGMAS * deviation(values)) / Math.sqrt(values.length);
      expect(heaviest).toBeLessThanOrEqual(20.001);
      expect(Math.abs(mean(weights) - 1)).toBeLessThan(errorOf(weights));
      expect(Math.abs(mean(losses) - subject.totals.expectedLoss)).toBeLessThan(errorOf(losses));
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
