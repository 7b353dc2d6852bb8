import { BlockRunner, type Job } from "../block/runner.js";
import type { Executor } from "./executor.js";
import { createPause } from "./pause.js";

export function inlineExecutor(job: Job, signal?: AbortSignal): Executor {
  const runner = new BlockRunner(job);
  const pause = createPause(signal);
  return {
    threads: 1,
    warnings: [],
    async run(pass, blocks, take) {
      for (const [index, block] of blocks.entries()) {
        await pause();
        take(runner.run(pass, block), index);
      }
    },
    close: async () => {},
  };
}
