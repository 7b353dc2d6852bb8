import { Sampler } from "../block/sampler.js";
import { counterFor, emptyTally, type Grid } from "../block/tally.js";
import { Distribution } from "../estimate/distribution.js";
import type { KernelFactory } from "../kernel/kernel.js";
import type { Pilot, PilotScenario } from "../methods/method.js";
import type { Model } from "../model/model.js";
import type { Plan } from "../plan/plan.js";

const BATCHES = 8;

/** Runs pilots on this thread, each on streams of its own, and counts their scenarios. */
export class Pilots {
  scenarios = 0;

  constructor(
    private readonly model: Model,
    private readonly createKernel: KernelFactory,
    private readonly grid: Grid,
    private readonly seed: number | string,
    private readonly pause: () => Promise<void>,
  ) {}

  async run(plan: Plan, wanted: number): Promise<Pilot> {
    const sampler = new Sampler(this.model, plan, this.createKernel);
    const scenarios: PilotScenario[] = [];
    const batches = Array.from({ length: BATCHES }, () => emptyTally(this.grid));
    const size = Math.ceil(wanted / BATCHES);
    const outcomes = plan.ladder?.rungs ?? 1;
    const losses = new Float64Array(BATCHES * size * outcomes);
    const shares = new Float32Array(losses.length);
    for (const batch of batches) {
      await this.pause();
      const count = counterFor(batch, this.grid);
      sampler.run({ name: `${this.seed}/pilot/${this.scenarios}`, size }, (scenario) => {
        const first = scenarios.length * outcomes;
        count(scenario);
        for (let at = 0; at < outcomes; at++) {
          losses[first + at] = scenario.losses[scenario.first + at];
          shares[first + at] = scenario.shares[scenario.first + at];
        }
        scenarios.push({
          ...scenario,
          point: scenario.point.slice(),
          first,
          end: first + outcomes,
          losses,
          shares,
        });
      });
      this.scenarios += size;
    }
    return { scenarios, distribution: new Distribution(this.grid, batches) };
  }
}
