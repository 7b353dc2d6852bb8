// Holds a result against the oracle of oracle.ts.

import { expect } from "vitest";
import { expectWithinError } from "./assert.js";
import { sum } from "./special.js";

/** The sweeps over random books compare thousands of figures. With true error bars, one in 200,000 is this far out. */
const SWEEP_SIGMAS = 5;
/** One-sided, for the few tests that count intervals. */
const COVERAGE_SIGMAS = 3;
/** Relative: what the quadrature and the kernel's single precision leave, where a figure has next to no noise. */
export const ROUNDING = 1e-5;
/** The same under Frye–Jacobs, where the quadrature has to cut a continuous loss at the VaR. */
const ROUNDING_IF_CONTINUOUS = 1e-3;
/** Of the ES: a share this small can come by a route that no run sees, and matters to nobody. */
const NEGLIGIBLE_SHARE = 1e-4;
/** A driver is of order 1. The share of years in a worst 1% can be too small to be seen. */
const NEGLIGIBLE_DRIVER = 1e-3;

/** The default precisions, as relative standard errors. */
export const PRECISION = { es: 0.001, contributions: 0.005, standardDeviation: 0.02, tranche: 0.01 };

/** The JS kernel is slow, so it gets a fixed count in place of the default precision. */
export const onKernel = (kernel) => ({ kernel, threads: 1, ...(kernel === "js" && { scenarios: 3000 }) });

export const allLevels = (contributions) => [contributions, ...(contributions.otherLevels ?? [])];

/** With a level close to a step, a VaR can be the next atom and still be within its error. Its shares are that atom's. */
export function varSharesFor({ value }, level, exact) {
  const known = exact.at(level);
  const isElsewhere = Math.abs(value - known.var) > ROUNDING * Math.abs(known.var);
  return (isElsewhere && exact.sharesAt(value)) || known.contributions.map((share) => share.var);
}

/** Every figure that the result holds. */
export function expectExact(result, exact, { lgdModel } = {}) {
  const isContinuous = lgdModel === "frye-jacobs";
  const rounding = isContinuous ? ROUNDING_IF_CONTINUOUS : ROUNDING;
  const near = (what, estimate, value, slack = rounding * Math.abs(value)) =>
    expectWithinError(estimate, value, slack, { sigmas: SWEEP_SIGMAS, what });

  const { expectedLoss, standardDeviation } = exact;
  near("expected loss", { value: result.expectedLoss, se: 0 }, expectedLoss, ROUNDING * standardDeviation);
  near("standard deviation", result.standardDeviation, standardDeviation);
  for (const { loss, probability } of result.thresholds)
    near(`P(L > ${loss})`, probability, exact.above(loss));
  for (const { amounts, expectedLoss, probability } of result.tranches ?? []) {
    const { attachment, detachment } = amounts;
    near(`loss of the tranche from ${attachment}`, expectedLoss, exact.trancheLoss(attachment, detachment));
    near(`P(L > ${attachment})`, probability, exact.above(attachment));
  }
  result.levels.forEach(({ level, drivers, ...figures }, place) => {
    const known = exact.at(level);
    for (const kind of ["var", "es"]) near(`${kind} at ${level}`, figures[kind], known[kind]);
    for (const driver of known.drivers) {
      const found = drivers.find(({ factor }) => factor === driver.factor);
      for (const kind of ["mean", "inWorstPercent"])
        near(`${kind} of ${driver.factor} at ${level}`, found[kind], driver[kind], NEGLIGIBLE_DRIVER);
    }
    if (!result.contributions) return;
    const { rows } = allLevels(result.contributions)[place];
    const slack = Math.max(NEGLIGIBLE_SHARE, rounding) * Math.abs(known.es);
    known.contributions.forEach(({ es }, row) =>
      near(`es at ${level} of row ${row}`, rows[row].es, es, slack),
    );
    if (isContinuous) return;
    varSharesFor(figures.var, level, exact).forEach((share, row) =>
      near(`var at ${level} of row ${row}`, rows[row].var, share, slack),
    );
  });
}

/** Whether the 95% interval holds the value, but for rounding at the size of `scale`. */
export const holds = ({ low, high }, value, scale = value) =>
  low - ROUNDING * Math.abs(scale) <= value && value <= high + ROUNDING * Math.abs(scale);

/** `runs` has a list of verdicts for each run. Those of one run go together, so the error is taken over the runs. */
export function expectCoverage(runs) {
  const shares = runs.map((verdicts) => sum(verdicts.map(Number)) / verdicts.length);
  const mean = sum(shares) / runs.length;
  const se = Math.sqrt(sum(shares.map((share) => (share - mean) ** 2)) / (runs.length - 1) / runs.length);
  // Runs that miss wholesale must not excuse themselves by their own spread.
  const largestError = Math.sqrt((0.95 * 0.05) / runs.length);
  expect(mean).toBeGreaterThanOrEqual(0.95 - COVERAGE_SIGMAS * Math.min(se, largestError));
}
