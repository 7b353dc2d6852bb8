// What one run and a what-if share: an executor, and rounds of scenarios until all is precise enough.

import type { Wishes } from "../estimate/wishes.js";
import { type Notice, warning } from "../input/notice.js";
import type { KernelName, Settings } from "../input/settings.js";
import { chooseKernel } from "../kernel/index.js";
import { sum } from "../math/vector.js";
import type { Model } from "../model/model.js";
import type { Executor } from "../run/executor.js";
import { openExecutor } from "../run/open.js";
import { blocksOfRound } from "../run/schedule.js";
import { Budget } from "../run/stopping.js";
import type { Run } from "./run.js";

/** Lends an executor for the models. It is closed before the caller builds its results, which can take as much memory. */
export async function withExecutor<T>(
  models: Model[],
  settings: Settings,
  use: (executor: Executor, kernel: KernelName) => Promise<T>,
): Promise<[T, Notice[]]> {
  const kernel = chooseKernel(settings.kernel);
  const executor = await openExecutor({ models, kernel: kernel.name }, settings);
  try {
    const used = await use(executor, kernel.name);
    const code = settings.queue === undefined ? "threads-fallback" : "queue";
    return [used, [...kernel.notices, ...executor.warnings.map((message) => warning(code, message))]];
  } finally {
    await executor.close();
  }
}

/** Gives every run the same blocks. After each round, `review` says how many more scenarios are wanted beyond the runs' own wishes. */
export async function runRounds(
  runs: Run[],
  settings: Settings,
  wishes: Wishes,
  review?: (round: number) => Promise<number>,
): Promise<void> {
  const costs = runs.map(({ cost }) => cost);
  const budget = new Budget(wishes, Math.max(...costs));
  let [done, scenarios] = [0, 0];
  for (let round = 0, size = budget.firstRound; size > 0; round++) {
    const blocks = blocksOfRound(settings.seed, round, size, Math.max(...costs));
    scenarios += sum(blocks.map((block) => block.size));
    const report = (more: number): void =>
      settings.onProgress?.({ stage: "simulate", done: (done += more), total: scenarios * runs.length });
    for (const run of runs) await (run.isResting ? report(size) : run.add(blocks, report));
    const besides = (await review?.(round)) ?? 0;
    size = budget.nextRound(scenarios, Math.max(besides, ...runs.map(({ wanted }) => wanted)));
  }
  for (const run of runs) await run.finish();
}
