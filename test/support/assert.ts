import { expect } from "vitest";

/** How many standard errors an estimate may be from an exact value. A true error bar fails once in 6,000. */
export const SIGMAS = 4;

export function expectWithinError(estimate, exact, slack = 0, { sigmas = SIGMAS, what = "estimate" } = {}) {
  const allowed = sigmas * estimate.se + slack + 1e-9 * Math.abs(exact);
  expect(
    Math.abs(estimate.value - exact),
    `${what}: ${estimate.value} ± ${estimate.se} against ${exact}`,
  ).toBeLessThanOrEqual(allowed);
}
