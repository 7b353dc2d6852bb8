import { availableParallelism, totalmem } from "node:os";
import type { Platform } from "./platform.js";

export const platform: Platform = {
  cores: availableParallelism,
  memory: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  drawsPage: false,
  turn: () => new Promise((resolve) => setImmediate(resolve)),
  launch: (source) => ({
    script: source,
    options: {
      workerType: "thread",
      // The caller's flags and NODE_OPTIONS would preload its code here, or have the source read as a module.
      workerThreadOpts: { eval: true, execArgv: [], env: {} },
    },
  }),
  workerAdvice: "If memory is short or threads are forbidden here, ask for fewer with the threads option.",
  openQueue: async (job, url, signal) => (await import("../queue/executor.js")).openQueue(job, url, signal),
};
