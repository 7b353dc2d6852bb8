import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BlockRunner, passOf } from "../../src/block/runner.js";
import { risk } from "../../src/index.js";
import { deviation, mean, sum } from "../../src/math/vector.js";
import { SIGMAS } from "../support/assert.js";
import { KERNELS, KINDS } from "../support/books.js";
import { planned, talliesOf } from "../support/planned.js";

const A_TENTH = 0.1;

/** A run on Wasm, and the blocks of it that were attributed. */
async function recorded(rows, options) {
  const spy = vi.spyOn(BlockRunner.prototype, "run");
  onTestFinished(() => spy.mockRestore());
  const result = await risk(rows, { ...options, contributions: true });
  const calls = spy.mock.calls.filter(([pass]) => pass.wanted.attribution);
  return { result, job: spy.mock.contexts.at(-1).job, calls: calls.slice(0, 16) };
}

/** For each kernel, then each block, what each position is charged over all cells. */
function chargesOf({ job, calls }, change) {
  const [[first]] = calls;
  const attribution = { ...first.wanted.attribution, ...change(first.wanted.attribution) };
  const pass = passOf(first.model, first.plan, { tally: first.wanted.tally, attribution });
  const { positions } = job.models[pass.model];
  return KERNELS.map((kernel) => {
    const runner = new BlockRunner({ ...job, kernel });
    return calls.map(([, block]) => {
      const charges = new Array(positions).fill(0);
      // Weighing the cells makes a charge in the wrong one show.
      runner.run(pass, block).attribution.losses.forEach((loss, at) => {
        charges[at % positions] += loss * (1 + Math.floor(at / positions));
      });
      return charges;
    });
  });
}

const isClose = (value, other, se) => Math.abs(value - other) <= A_TENTH * se + 1e-5 * Math.abs(value);

describe.each(Object.entries(KINDS))("%s", (_, { rows, options }) => {
  it.each(["auto", "crude", "two-step"])(
    "%s: the kernels agree within a tenth of a standard error",
    async (method) => {
      const run = { ...options, method, levels: [0.99], scenarios: 3000, threads: 1 };
      const wasm = await recorded(rows, run);
      const js = await risk(rows, { ...run, kernel: "js" });
      expect([wasm.result.run.kernel, js.run.kernel]).toEqual(KERNELS);
      for (const kind of ["var", "es"]) {
        const { value, se } = wasm.result.levels[0][kind];
        expect(isClose(value, js.levels[0][kind].value, se), kind).toBe(true);
      }

      // A run charges a sample of its outcomes, and one rounding changes the rest of that block's sample.
      const all = chargesOf(wasm, ({ interest }) => ({ interest: interest.map(() => 1e300) }));
      const sampled = chargesOf(wasm, () => ({}));
      all[0][0].forEach((_, position) => {
        const [ours, twins] = all.map((blocks) => blocks.map((charges) => charges[position]));
        const se = deviation(ours) / Math.sqrt(ours.length);
        expect(isClose(mean(ours), mean(twins), se), `position ${position}`).toBe(true);
      });
      const isSame = sampled[0].map((charges, block) =>
        charges.every((charge, at) => Math.abs(charge - sampled[1][block][at]) <= 1e-3 * Math.abs(charge)),
      );
      expect(mean(isSame.map(Number))).toBeGreaterThan(0.5);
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
