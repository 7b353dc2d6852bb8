import type { Scenario } from "../block/sampler.js";
import type { Distribution } from "../estimate/distribution.js";
import type { Settings } from "../input/settings.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import type { Plan } from "../plan/plan.js";

/** A scenario that can be kept. Off a ladder, its loss is `losses[first]`. */
export type PilotScenario = Omit<Scenario, "row">;

export interface Pilot {
  scenarios: PilotScenario[];
  distribution: Distribution;
}

/** What any planning starts from. */
export interface Planning {
  model: Model;
  range: LossRange;
  settings: Settings;
  /** Runs scenarios that the result does not use. */
  pilot(plan: Plan, scenarios: number): Promise<Pilot>;
  /** Long loops await this, so that a run can be cancelled. */
  pause(): Promise<void>;
}

/** The plan that `auto` settles on, and a rough loss distribution that reaches every level and threshold. */
export interface Survey {
  plan: Plan;
  distribution: Distribution;
}

export interface Brief extends Planning {
  survey: Survey;
  /** The losses to aim at: the survey's VaR at each level, then each threshold that can be exceeded. Never empty. */
  targets: number[];
}

/** A method that does not apply to the model throws an InputError that says so. */
export type Method = (brief: Brief) => Promise<Plan>;

/** θ can be infinite (Grundke 2008, 5.3). Beyond this, a typical obligor is already sure to be at its worst. */
export function thetaCap({ typical }: LossRange, largestLoss = Infinity): number {
  return 60 / Math.min(typical, largestLoss);
}
