// The allocations of Parrini (2013), section 3.4.

import { InputError } from "../../input/error.js";
import { warning } from "../../input/notice.js";
import type { AllocationName } from "../../input/settings.js";
import type { Model } from "../../model/model.js";
import type { Allocated, Allocation, Context } from "../allocation.js";
import { certainLosses, isAllTail, sharesOfExpectedLoss } from "../certain.js";
import { plainDefaults, type Proposal, shiftedNoise, sureDefaults, twistedDefaults } from "./proposals.js";
import { secondPhase } from "./second-phase.js";

type Published = Exclude<AllocationName, "conditional">;

const PROPOSALS: Record<Published, (context: Context, atRisk: number) => Proposal | Promise<Proposal>> = {
  window: plainDefaults,
  twist: twistedDefaults,
  "min-variance": sureDefaults,
  "noise-shift": shiftedNoise,
  regression: async (context, atRisk) => (await import("./regression.js")).regressedNoise(context, atRisk),
};

function hasSeveralPds({ cohorts, steps: { start, chance } }: Model): boolean {
  for (let cohort = 0; cohort < cohorts; cohort++)
    if (start[cohort + 1] > start[cohort] && chance[start[cohort]] !== chance[start[cohort + 1] - 1])
      return true;
  return false;
}

/** All but `window` pick their window by a reweighted loss, so they converge to something else than E[loss | VaR]. */
export function published(name: Published, context: Context): Allocation {
  const misfit =
    context.mode === "migration"
      ? "rating migration"
      : hasSeveralPds(context.model) && "an obligor with several PDs";
  if (name !== "window" && misfit)
    throw new InputError(
      `The allocation ${name} reweights defaults, so it does not apply to ${misfit}. Use conditional or window.`,
    );
  const bias = warning(
    "biased-allocation",
    `The allocation ${name} is biased, most of all for large names: it picks its scenarios by a reweighted loss, not the real one. The errors shown leave that out. Use the allocation conditional for figures to act on.`,
  );
  return {
    shortfall: 0,
    review: () => 0,
    async finish() {
      const certain = certainLosses(context);
      const levels: Allocated[] = [];
      for (const figures of context.simulation.levels) {
        if (isAllTail(context, figures.var, certain))
          levels.push(sharesOfExpectedLoss(context, figures.level, certain));
        else {
          const allocated = await secondPhase(
            context,
            figures,
            await PROPOSALS[name](context, figures.var.value),
          );
          levels.push(
            name === "window" ? allocated : { ...allocated, notices: [bias, ...allocated.notices] },
          );
        }
      }
      return levels;
    },
  };
}
