import type { KernelName } from "../input/settings.js";
import { createKernel } from "../kernel/index.js";
import { plainCounting } from "../kernel/inputs.js";
import type { Kernel } from "../kernel/kernel.js";
import { layOut, type LayoutOptions, type StepMap } from "../kernel/layout.js";
import type { Model } from "../model/model.js";
import type { Plan } from "../plan/plan.js";
import type { Accumulator } from "./accumulator.js";
import { attribution } from "./attribution.js";
import { drivers } from "./drivers.js";
import { outcomes } from "./outcomes.js";
import { type Block, Sampler } from "./sampler.js";
import { samples } from "./samples.js";
import { tally } from "./tally.js";

/** A kernel has one list of picks, so `drivers` and `outcomes` do not go together. */
const ACCUMULATORS = { tally, drivers, attribution, outcomes, samples };
type Accumulators = typeof ACCUMULATORS;
type Requests = { [Name in keyof Accumulators]: Parameters<Accumulators[Name]["needs"]>[0] };
type Sums = { [Name in keyof Accumulators]: ReturnType<ReturnType<Accumulators[Name]["open"]>["close"]> };

/** What stays the same through a run. It can be large, so it travels once to each worker. */
export interface Job {
  models: Model[];
  kernel: KernelName;
}

/** How to draw a block's scenarios, and what to make of them. It is small, and travels with them. */
export interface Pass {
  /** Passes of one job with the same id are the same. */
  id: number;
  /** An index into the job's models. */
  model: number;
  plan: Plan;
  wanted: Pick<Requests, "tally"> & Partial<Requests>;
}

/** The sums that the pass wanted. */
export type PassResult = Pick<Sums, "tally"> & Partial<Sums>;

let passes = 0;

export function passOf(model: number, plan: Plan, wanted: Pass["wanted"]): Pass {
  return { id: passes++, model, plan, wanted };
}

function accumulatorsOf({ wanted }: Pass): [string, Accumulator<unknown, unknown>, unknown][] {
  return Object.entries(wanted).flatMap(([name, request]) =>
    request ? [[name, ACCUMULATORS[name as keyof Accumulators], request]] : [],
  );
}

/** A block's result is a pure function of the job, the pass and the block, whoever runs it and whenever. */
export class BlockRunner {
  private readonly kernel: Kernel;
  private loaded?: { name: string; map: StepMap };
  private current?: { id: number; sampler: Sampler };

  constructor(private readonly job: Job) {
    this.kernel = createKernel(job.kernel);
  }

  private load({ model, plan: { ladder, summing } }: Pass): StepMap {
    const options: LayoutOptions = {
      members: ladder ? "single" : "pooled",
      summed: summing?.cohorts ?? [],
      onTop: summing?.onTop ?? [],
    };
    const name = JSON.stringify([model, options]);
    if (this.loaded?.name !== name) {
      const { book, map } = layOut(this.job.models[model], options);
      this.kernel.load(book);
      this.loaded = { name, map };
    }
    return this.loaded.map;
  }

  /** Makes the kernel ready for a pass, unless it is. */
  prepare(pass: Pass): Sampler {
    if (this.current?.id === pass.id) return this.current.sampler;
    const map = this.load(pass);
    const most = map.outcomes * (pass.plan.ladder?.rungs ?? 1);
    const needs = accumulatorsOf(pass).map(([, accumulator, request]) =>
      accumulator.needs(request, map, most),
    );
    const sampler = new Sampler(
      this.job.models[pass.model],
      pass.plan,
      this.kernel,
      Object.assign(plainCounting(0), ...needs),
    );
    this.current = { id: pass.id, sampler };
    return sampler;
  }

  run(pass: Pass, block: Block): PassResult {
    const sampler = this.prepare(pass);
    const open = accumulatorsOf(pass).map(
      ([name, accumulator, request]) => [name, accumulator.open(request, sampler, this.loaded!.map)] as const,
    );
    sampler.run(block, (chunk) => open.forEach(([, sums]) => sums.add(chunk)));
    return Object.fromEntries(open.map(([name, sums]) => [name, sums.close()])) as PassResult;
  }
}
