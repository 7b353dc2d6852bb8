import type { Job } from "../block/runner.js";
import type { Settings } from "../input/settings.js";
import type { LossRange } from "../model/range.js";
import type { LevelResult } from "../result.js";
import type { Executor } from "../run/executor.js";
import type { Simulation } from "../run/simulate.js";
import type { Folding, Shares } from "./ledger.js";

/** The first pass, and all that went into it. */
export interface FirstPass extends Simulation {
  job: Job;
  executor: Executor;
  range: LossRange;
  settings: Settings;
  /** At the level that is to be allocated. */
  figures: LevelResult;
  segmentations: Folding[];
}

export interface Allocated {
  window: { low: number; high: number };
  /** By the model's positions, each over its whole cohort; then by each segmentation. */
  shares: Shares[];
  warnings: string[];
}

/** An allocation that does not apply to the model throws an InputError that says so. */
export type Allocation = (first: FirstPass) => Promise<Allocated>;
