import { passOf } from "../block/runner.js";
import { type Sample, unpackSamples } from "../block/samples.js";
import type { Grid, Tally } from "../block/tally.js";
import { Distribution } from "../estimate/distribution.js";
import { primeFrom } from "../math/prime.js";
import type { Pilot } from "../methods/method.js";
import type { Plan } from "../plan/plan.js";
import type { Executor } from "./executor.js";

const BATCHES = 8;

/** Runs the pilots of one model, each on streams of its own, and counts their scenarios. */
export class Pilots {
  scenarios = 0;

  constructor(
    private readonly executor: Executor,
    private readonly model: number,
    private readonly seed: number | string,
  ) {}

  async run(plan: Plan, grid: Grid, wanted: number): Promise<Pilot> {
    const size = plan.stratified ? primeFrom(wanted / BATCHES) : Math.ceil(wanted / BATCHES);
    const blocks = Array.from({ length: BATCHES }, (_, at) => ({
      name: `${this.seed}/pilot/${this.scenarios + at * size}`,
      size,
    }));
    const [batches, samples]: [Tally[], Sample[][]] = [[], []];
    await this.executor.run(passOf(this.model, plan, { tally: grid, samples: true }), blocks, (result) => {
      batches.push(result.tally);
      samples.push(unpackSamples(result.samples!, size));
    });
    this.scenarios += BATCHES * size;
    return { samples: samples.flat(), distribution: new Distribution(grid, batches) };
  }
}
