import { describe, expect, it } from "vitest";
import { risk } from "../../src/index.js";
import { expectWithinError } from "../support/assert.js";
import { KERNELS } from "../support/books.js";
import { figuresAt, latticeDistribution } from "../support/exact.js";
import { cdf, quantile } from "../support/special.js";

const loan = (more) => ({ ead: 100, pd: 0.02, lgd: 1, loading: 0.4, ...more });
const exactly = (value) => ({ value, se: 0, low: value, high: value });

describe.each(KERNELS)("%s kernel", (kernel) => {
  const run = (rows, options) => risk(rows, { kernel, scenarios: 10_000, threads: 1, ...options });

  it.each([{}, { copula: "t", df: 3 }, { method: "crude" }, { method: "two-step" }])(
    "takes PD 0, PD 1 and no exposure, with %o",
    async (options) => {
      const rows = [loan({ pd: 0 }), loan({ pd: 1, ead: 30 }), loan({ ead: 0 })];
      const { levels, thresholds, contributions, warnings } = await run(rows, {
        ...options,
        levels: [0.999],
        thresholds: [29, 30],
        contributions: true,
      });
      expect([levels[0].var, levels[0].es]).toEqual([exactly(30), exactly(30)]);
      expect(thresholds.map(({ probability }) => probability)).toEqual([exactly(1), exactly(0)]);
      expect(contributions.rows.map((row) => [row.var.value, row.es.value])).toEqual([
        [0, 0],
        [30, 30],
        [0, 0],
      ]);
      expect(warnings).toEqual([]);
    },
  );

  it("takes a book that cannot lose", async () => {
    const { levels, contributions } = await run([loan({ ead: 0 })], { contributions: true });
    expect([levels[0].var, levels[0].es, contributions.rows[0].es]).toEqual([
      exactly(0),
      exactly(0),
      exactly(0),
    ]);
  });

  it.each([0, 0.4, 1, -1])("gives one obligor with loading %s its own PD", async (loading) => {
    const { thresholds, levels } = await run([loan({ loading, pd: 1e-6 })], {
      thresholds: [0],
      levels: [0.999],
    });
    expectWithinError(thresholds[0].probability, 1e-6);
    expect(thresholds[0].probability.se).toBeLessThan(3e-8);
    expectWithinError(levels[0].es, 0.1);
  });

  it.each([0.01, 0.3, 4.5, 1e9])("keeps the PD under the t copula with df %s", async (df) => {
    const { thresholds } = await run([loan({ pd: 0.001 })], { copula: "t", df, thresholds: [0] });
    expectWithinError(thresholds[0].probability, 0.001);
    expect(thresholds[0].probability.se).toBeLessThan(3e-5);
  });

  it("lets obligors with loading 1 default in the order of their PDs", async () => {
    const { levels } = await run([0.01, 0.002, 0.0005].map((pd) => loan({ pd, loading: 1 })));
    expect(levels[0].var).toEqual(exactly(200));
    expectWithinError(levels[0].es, 250);
  });

  it("tells 0.01 from 1e12 in one book", async () => {
    const rows = [loan({ ead: 1e12, pd: 0.01, loading: 0 }), loan({ ead: 0.01, pd: 0.5, loading: 0 })];
    const { levels, thresholds } = await run(rows, { levels: [0.9, 0.999], thresholds: [0, 1e12] });
    expect(levels.map((each) => each.var.value)).toEqual([0.01, 1e12 + 0.01]);
    expectWithinError(thresholds[0].probability, 0.505);
    expectWithinError(thresholds[1].probability, 0.005);
  });

  it("does not count a loss as above a threshold that it equals but for rounding", async () => {
    const rows = [0.1, 0.1, 0.1, 5].map((ead, at) => loan({ ead, pd: at < 3 ? 1 : 0.25 }));
    expectWithinError((await run(rows, { thresholds: [0.3] })).thresholds[0].probability, 0.25);
  });

  it("draws a beta LGD, also far into its own tail", async () => {
    // This mean and deviation make the LGD uniform.
    const rows = [loan({ lgd: 0.5, lgd_sd: Math.sqrt(1 / 12) })];
    for (const method of ["auto", "twist"]) {
      const { levels, thresholds } = await run(rows, { method, levels: [0.995], thresholds: [99] });
      expectWithinError(levels[0].var, 75);
      expectWithinError(levels[0].es, 87.5);
      expectWithinError(thresholds[0].probability, 0.0002);
    }
  });

  it("treats sectors with a correlation of 1 as one factor", async () => {
    const rows = Array.from({ length: 60 }, (_, at) => loan({ ead: 1, sector: "abc"[at % 3] }));
    const exact = figuresAt(latticeDistribution([[{ count: 60, ead: 1, pd: 0.02, loading: 0.4 }]]), 0.999);
    expectWithinError((await run(rows, { factorCorrelation: 1 })).levels[0].es, exact.es);
  });

  it.each([0, 0.25])("brings a pool of a billion, with lgd_sd %s, to Vasicek's limit", async (lgd_sd) => {
    const [level] = (await run([loan({ ead: 1e-6, lgd: 0.5, lgd_sd, count: 1e9 })])).levels;
    const limit = 500 * cdf((quantile(0.02) + 0.4 * quantile(0.999)) / Math.sqrt(0.84));
    expect(level.largePortfolioVar).toBeCloseTo(limit, 8);
    expectWithinError(level.var, limit);
  });
});
