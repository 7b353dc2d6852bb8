import type { Sample } from "../block/samples.js";
import type { Distribution } from "../estimate/distribution.js";
import type { Wishes } from "../estimate/wishes.js";
import type { Settings } from "../input/settings.js";
import type { Model } from "../model/model.js";
import type { LossRange } from "../model/range.js";
import type { Plan } from "../plan/plan.js";

export interface Pilot {
  samples: Sample[];
  distribution: Distribution;
}

/** What any planning starts from. */
export interface Planning {
  model: Model;
  mode: "default" | "migration";
  range: LossRange;
  settings: Settings;
  wishes: Wishes;
  /** Runs scenarios that the result does not use. Each sample says what it has beyond the `watched` losses. */
  pilot(plan: Plan, scenarios: number, watched?: number[]): Promise<Pilot>;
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
  /** The losses to aim at: the survey's VaR at each level, then each threshold and attachment that can be exceeded. Never empty. */
  targets: number[];
}

/** A method that does not apply to the model throws an InputError that says so. */
export type Method = (brief: Brief) => Promise<Plan>;
