import type { Job } from "../block/runner.js";
import type { Distribution } from "../estimate/distribution.js";
import { certainProbability } from "../estimate/figures.js";
import { wideGrid } from "../estimate/grid.js";
import type { KernelName, Settings } from "../input/settings.js";
import { kernelFactory } from "../kernel/index.js";
import { survey } from "../methods/auto/index.js";
import { loadMethod } from "../methods/index.js";
import type { Planning } from "../methods/method.js";
import { createPause } from "../run/pause.js";
import { Pilots } from "../run/pilot.js";
import type { Subject } from "./subject.js";

export interface Planned {
  job: Job;
  /** What the survey saw. It places the bins, and checks the other methods. */
  rough: Distribution;
  pilotScenarios: number;
}

export async function planRun(
  { model, range }: Subject,
  settings: Settings,
  kernel: KernelName,
): Promise<Planned> {
  const pause = createPause(settings.signal);
  const pilots = new Pilots(
    model,
    kernelFactory(kernel),
    wideGrid(range, settings.thresholds),
    settings.seed,
    pause,
  );
  const pilot: Planning["pilot"] = (plan, scenarios) => {
    settings.onProgress?.({ stage: "plan", done: pilots.scenarios, total: pilots.scenarios + scenarios });
    return pilots.run(plan, scenarios);
  };
  const planning = { model, range, settings, pilot, pause };
  const surveyed = await survey(planning);
  const rough = surveyed.distribution;
  const targets = [
    ...settings.levels.map((level) => rough.lossAt(1 - level)),
    ...settings.thresholds.filter((loss) => !certainProbability(range, loss)),
  ];
  const method = await loadMethod(settings.method);
  const plan = await method({
    ...planning,
    survey: surveyed,
    targets: targets.length > 0 ? targets : [rough.lossAt(0.1)],
  });
  return { job: { model, plan, kernel }, rough, pilotScenarios: pilots.scenarios };
}
