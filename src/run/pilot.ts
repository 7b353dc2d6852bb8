import { Sampler } from "../block/sampler.js";
import { countScenario, emptyTally, type Grid } from "../block/tally.js";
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
    for (const batch of batches) {
      await this.pause();
      sampler.run({ name: `${this.seed}/pilot/${this.scenarios}`, size }, (scenario) => {
        const { first, end, point, losses, shares } = scenario;
        countScenario(batch, this.grid, scenario);
        scenarios.push({
          ...scenario,
          point: point.slice(),
          first: 0,
          end: end - first,
          losses: losses.slice(first, end),
          shares: shares.slice(first, end),
        });
      });
      this.scenarios += size;
    }
    return { scenarios, distribution: new Distribution(this.grid, batches) };
  }
}
