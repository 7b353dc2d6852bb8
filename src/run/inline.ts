import { BlockRunner, type Job } from "../block/runner.js";
import type { Executor } from "./executor.js";
import { createPause } from "./pause.js";

export function inlineExecutor(job: Job, signal?: AbortSignal): Executor {
  let runner: BlockRunner | undefined;
  const pause = createPause(signal);
  return {
    threads: 1,
    warnings: [],
    async run(pass, blocks, take) {
      for (const [index, block] of blocks.entries()) {
        await pause();
        take((runner ??= new BlockRunner(job)).run(pass, block), index);
      }
    },
    close: async () => (runner = undefined),
  };
}
