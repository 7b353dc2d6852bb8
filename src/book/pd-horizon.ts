// PDs over other spans than a year.

import type { Findings } from "../input/findings.js";
import { rounded, theOption } from "../input/wording.js";
import { aboutColumn } from "../read/numbers.js";
import { wordsOf } from "../read/roles.js";
import { spanOf } from "../read/span.js";
import type { TableReader } from "./reader.js";

/** The PD over a span so many times as long, at a constant hazard. */
const stretched = (pd: number, times: number): number => 0 - Math.expm1(times * Math.log1p(-pd));

/** A column's PDs as those of one year, whatever span its header names. */
export function oneYearPd(
  { table, findings }: TableReader,
  column: number,
  pd: Float64Array,
  horizon = 1,
): Float64Array {
  const span = spanOf(wordsOf(table.headers[column]));
  if (span === 1) return pd;
  const about = aboutColumn(table, column);
  if (Number.isNaN(span)) {
    const message = `${about} was read as one-year PDs, since it does not say how many years it spans. If they are not, put the span in the header, as in "PD (5Y)".`;
    findings.warn("pd-span", message);
    return pd;
  }
  const years = rounded(span);
  if (Math.abs(span / horizon - 1) < 1e-3) {
    findings.assume("pd-span", `${about} spans ${years} years, as the horizon does.`, "horizon");
  } else {
    findings.warn(
      "pd-span",
      `${about} spans ${years} years, so each PD became a one-year PD of 1 − (1 − PD)^(1/${years}). For losses over ${years} years, set ${theOption("horizon", years)}. If the PDs are yearly already, take the span out of the header.`,
    );
  }
  return pd.map((chance) => stretched(chance, 1 / span));
}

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
