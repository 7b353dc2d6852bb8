import { certainProbability } from "../estimate/figures.js";
import { fittedGrid, wideGrid } from "../estimate/grid.js";
import { lossesToPass, marksOf, type Wishes } from "../estimate/wishes.js";
import { InputError } from "../input/error.js";
import type { Settings } from "../input/settings.js";
import { survey } from "../methods/auto/index.js";
import { loadMethod } from "../methods/index.js";
import type { Planning } from "../methods/method.js";
import type { Executor } from "../run/executor.js";
import { createPause } from "../run/pause.js";
import { Pilots } from "../run/pilot.js";
import type { Setup } from "../run/simulation.js";
import { secondsSince, type Subject } from "./subject.js";

export interface Planned {
  setup: Setup;
  pilotScenarios: number;
  seconds: { plan: number; survey?: number };
}

/** A tranche's shares are of the long exposure, since the net one of a hedged book can be nothing. */
export function wishesOf({ totals }: Subject, settings: Settings): Wishes {
  const { levels, thresholds, tranches, scenarios, precision, maxScenarios } = settings;
  const exposure = totals.exposures?.long ?? totals.exposure;
  if (!(exposure > 0) && tranches.some(({ unit }) => unit === "share"))
    throw new InputError(
      "A tranche (tranches) in shares needs a book with some long exposure. Give its two points as amounts.",
    );
  const layers = tranches.map(({ attachment, detachment, unit }) => {
    const [low, high] = [attachment, detachment].map((point) =>
      unit === "share" ? Number((point * exposure).toPrecision(14)) : point,
    );
    return { attachment: low, detachment: high };
  });
  return { levels, thresholds, layers, scenarios, precision, maxScenarios };
}

/** `index` is the subject's place among the executor's models. */
export async function planRun(
  subject: Subject,
  index: number,
  settings: Settings,
  wishes: Wishes,
  executor: Executor,
): Promise<Planned> {
  const { model, range, totals } = subject;
  const start = performance.now();
  const pilots = new Pilots(executor, index, settings.seed);
  const pilot: Planning["pilot"] = (plan, scenarios, watched) => {
    settings.onProgress?.({ stage: "plan", done: pilots.scenarios, total: pilots.scenarios + scenarios });
    return pilots.run(plan, wideGrid(range, marksOf(wishes), watched), scenarios);
  };
  const planning = {
    model,
    mode: totals.mode,
    range,
    settings,
    wishes,
    pilot,
    pause: createPause(settings.signal),
  };
  const surveyed = await survey(planning);
  const rough = surveyed.distribution;
  const grid = fittedGrid(rough, range, wishes);
  const surveySeconds = secondsSince(start);
  const targets = [
    ...wishes.levels.map((level) => rough.lossAt(1 - level)),
    ...lossesToPass(wishes).filter((loss) => !certainProbability(range, loss)),
  ];
  const method = await loadMethod(settings.method);
  const plan = await method({
    ...planning,
    survey: surveyed,
    targets: targets.length > 0 ? targets : [rough.lossAt(0.1)],
  });
  const all = secondsSince(start);
  return {
    setup: { model: index, range, levels: wishes.levels, plan, rough, grid },
    pilotScenarios: pilots.scenarios,
    seconds:
      settings.method === "auto" ? { plan: all } : { plan: all - surveySeconds, survey: surveySeconds },
  };
}
