// Parrini's (2013) second phase. Fresh scenarios are drawn once to find the window, and those in the window
// or the tail are drawn again to charge the positions. Only one number is kept for each scenario.

import type { Charges } from "../../block/charges.js";
import { clamp, sum } from "../../math/vector.js";
import { createPause } from "../../run/pause.js";
import type { Allocated, FirstPass } from "../allocation.js";
import { Ledger } from "../ledger.js";
import { drawFactors, type FactorDraw, factorPlan } from "./factors.js";
import { nearestWindow } from "./nearest.js";
import { Obligors } from "./obligors.js";
import type { Proposal } from "./proposals.js";

/** The second phase has as many scenarios as the first, within these limits. */
const SCENARIOS = { least: 10_000, most: 2_000_000 };
/** The paper's K. */
const WINDOW_SHARE = 0.01;
/** As a share of the VaR. */
const WIDE_WINDOW = 0.2;
/** How contributions move with the VaR, for their errors, is read from this many windows' width. */
const LEVER = 4;
const DRAWS_BETWEEN_PAUSES = 20_000;

/** Gives a function that visits the factors of a named run of scenarios, and can be cancelled. */
export function scenarioWalk({
  job,
  settings,
}: FirstPass): (name: string, size: number, visit: (draw: FactorDraw) => void) => Promise<void> {
  const plan = factorPlan(job.plan);
  const pause = createPause(settings.signal);
  const stretch = Math.ceil(DRAWS_BETWEEN_PAUSES / (job.model.cohorts + 20));
  return async (name, size, visit) => {
    let done = 0;
    for (const draw of drawFactors(job.model, plan, `${settings.seed}/allocation/${name}`, size)) {
      if (done++ % stretch === 0) await pause();
      visit(draw);
    }
  };
}

function noCharges(positions: number): Charges {
  const [window, tail, lever] = [0, 1, 2].map(() => new Float64Array(positions));
  return { window, tail, lever, windowMass: 0, tailMass: 0, leverMass: 0, leverSquares: 0 };
}

function addScaled(sums: Float64Array, losses: Float64Array, weight: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] += weight * losses[at];
}

function windowWarnings({ low, high }: Allocated["window"], centre: number, reached: boolean): string[] {
  const cure = "Run more scenarios, or use the allocation conditional.";
  if (!reached)
    return [`No scenario of this allocation reached the VaR, so do not trust the contributions. ${cure}`];
  if (centre === 0 || high - low <= WIDE_WINDOW * Math.abs(centre)) return [];
  const [from, to] = [low, high].map((loss) => Number(loss.toPrecision(4)));
  return [`The VaR contributions are averaged over losses from ${from} to ${to}, which blurs them. ${cure}`];
}

export async function secondPhase(first: FirstPass, proposal: Proposal): Promise<Allocated> {
  const { job, distribution, range, settings, figures, segmentations } = first;
  const ran = distribution.total.scenarios;
  const scale = clamp(ran, SCENARIOS.least, SCENARIOS.most) / ran;
  const sizes = distribution.batches.map(({ scenarios }) => Math.round(scenarios * scale));
  const losses = new Float64Array(sum(sizes));
  const obligors = new Obligors(job.model, proposal);
  const walk = scenarioWalk(first);
  const report = (done: number): void =>
    settings.onProgress?.({ stage: "contributions", done, total: 2 * losses.length });

  let index = 0;
  for (const [batch, size] of sizes.entries()) {
    await walk(`${batch}`, size, (draw) => (losses[index++] = obligors.draw(draw)));
    report(index);
  }

  const centre = figures.var.value;
  const tolerance = Math.max(range.tolerance(centre), Number.MIN_VALUE);
  const window = nearestWindow(losses, centre, tolerance, Math.ceil(WINDOW_SHARE * losses.length));
  const leverReach = LEVER * Math.max(centre - window.low, window.high - centre);
  const ledger = new Ledger(distribution, figures, centre + tolerance, obligors.losses.length, segmentations);
  index = 0;
  for (const [batch, size] of sizes.entries()) {
    const charges = noCharges(obligors.losses.length);
    await walk(`${batch}`, size, (draw) => {
      const loss = losses[index++];
      const gap = loss - centre;
      if (gap < -leverReach - tolerance) return;
      obligors.draw(draw);
      if (leverReach > 2 * LEVER * tolerance && gap <= leverReach) {
        addScaled(charges.lever, obligors.losses, draw.weight * gap);
        charges.leverMass += draw.weight * gap;
        charges.leverSquares += draw.weight * gap * gap;
      }
      if (loss >= window.low - tolerance && loss <= window.high + tolerance) {
        addScaled(charges.window, obligors.losses, draw.weight);
        charges.windowMass += draw.weight;
      }
      if (loss > centre + tolerance) {
        addScaled(charges.tail, obligors.losses, draw.weight);
        charges.tailMass += draw.weight;
      }
    });
    ledger.add(batch, charges);
    report(losses.length + index);
  }
  const reached = losses.some((loss) => loss >= centre - tolerance);
  return { window, shares: ledger.close(), warnings: windowWarnings(window, centre, reached) };
}
