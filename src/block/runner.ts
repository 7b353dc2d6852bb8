import type { KernelName } from "../input/settings.js";
import { kernelFactory } from "../kernel/index.js";
import type { Model } from "../model/model.js";
import type { Plan } from "../plan/plan.js";
import { chargeBlock, type Charges, type Charging } from "./charges.js";
import { type Block, Sampler } from "./sampler.js";
import { type Grid, type Tally, tallyBlock } from "./tally.js";

/** What stays the same through a run. It can be large, so it travels once to each worker. */
export interface Job {
  model: Model;
  plan: Plan;
  kernel: KernelName;
}

/** What to make of a block's scenarios. It is small, and travels with them. */
export type Pass = { kind: "tally"; grid: Grid } | { kind: "charge"; charging: Charging };
export type PassResult<P extends Pass> = P extends { kind: "tally" } ? Tally : Charges;

/** A block's result is a pure function of the job, the pass and the block, whoever runs it and whenever. */
export class BlockRunner {
  private readonly sampler: Sampler;

  constructor(private readonly job: Job) {
    this.sampler = new Sampler(job.model, job.plan, kernelFactory(job.kernel));
  }

  run<P extends Pass>(pass: P, block: Block): PassResult<P> {
    const given: Pass = pass;
    const positions = this.job.model.positions.size.length;
    const result =
      given.kind === "tally"
        ? tallyBlock(this.sampler, given.grid, block)
        : chargeBlock(this.sampler, given.charging, block, positions);
    return result as PassResult<P>;
  }
}
