// PDs over other spans than a year.

import type { Findings } from "../input/findings.js";
import { rounded } from "../input/wording.js";

/** The PD over a span so many times as long, at a constant hazard. */
const stretched = (pd: number, times: number): number => 0 - Math.expm1(times * Math.log1p(-pd));

export function pdOverHorizon(oneYear: Float64Array, horizon: number, findings: Findings): Float64Array {
  if (horizon === 1) return oneYear;
  const years = rounded(horizon);
  findings.assume(
    "horizon",
    `The horizon is ${years} years, so each one-year PD became 1 − (1 − PD)^${years}.`,
    "horizon",
  );
  return oneYear.map((pd) => stretched(pd, horizon));
}
