// The allocations of Parrini (2013), section 3.4.

import { InputError } from "../../input/error.js";
import type { Allocation, FirstPass } from "../allocation.js";
import { plainDefaults, type Proposal, shiftedNoise, sureDefaults, twistedDefaults } from "./proposals.js";
import { secondPhase } from "./second-phase.js";

/** These pick their window by the reweighted loss, so they converge to something else than E[loss | VaR]. */
function reweighted(propose: (first: FirstPass) => Proposal | Promise<Proposal>): Allocation {
  return async (first) => {
    const name = first.settings.allocation;
    if (first.job.model.pricing)
      throw new InputError(
        `The allocation ${name} reweights defaults, so it does not apply to rating migration. Use conditional or window.`,
      );
    const allocated = await secondPhase(first, await propose(first));
    const bias = `The allocation ${name} is biased, most of all for large names: it picks its scenarios by a reweighted loss, not the real one. The errors shown leave that out. Use the allocation conditional for figures to act on.`;
    return { ...allocated, warnings: [bias, ...allocated.warnings] };
  };
}

export const PUBLISHED = {
  window: (first) => secondPhase(first, plainDefaults()),
  twist: reweighted(twistedDefaults),
  "min-variance": reweighted(sureDefaults),
  "noise-shift": reweighted(shiftedNoise),
  regression: reweighted(async (first) => (await import("./regression.js")).regressedNoise(first)),
} satisfies Record<string, Allocation>;
