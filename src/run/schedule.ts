// How scenarios are cut into blocks. It depends on the model and the counts alone, never on the machine.

import type { Block } from "../block/sampler.js";
import type { Job } from "../block/runner.js";
import { clamp, sum } from "../math/vector.js";
import { worthUnpooling } from "../model/unpool.js";

/** With this many independent batches, a standard error is itself known to about 9%. */
export const BATCHES = 64;

export interface BatchedBlock extends Block {
  batch: number;
}

/** Roughly, a scenario's cost in units of one obligor. */
export function scenarioCost({ model }: Pick<Job, "model">): number {
  const draws = worthUnpooling(model) ? sum(model.count) : 10 * model.cohorts;
  return 600 + 20 * model.dimensions + draws * (model.states - 1) + (model.pricing?.flowRow.length ?? 0) / 4;
}

/** One round of scenarios, shared evenly among the batches. Large blocks stratify better; small ones stop sooner. */
export function blocksOfRound(
  job: Job,
  seed: number | string,
  round: number,
  scenarios: number,
): BatchedBlock[] {
  const largest = clamp(Math.floor(5e7 / scenarioCost(job)), 160, 8192);
  const count = Math.min(scenarios, BATCHES * Math.ceil(scenarios / BATCHES / largest));
  return Array.from({ length: count }, (_, index) => ({
    name: `${seed}/${round}/${index}`,
    size: Math.floor(scenarios / count) + (index < scenarios % count ? 1 : 0),
    batch: index % BATCHES,
  }));
}
