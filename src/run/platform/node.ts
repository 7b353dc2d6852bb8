import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Platform } from "./platform.js";

/** Only Linux tells, and only there is a limit (`ulimit -v`) common. */
function addressesLeft(): number {
  const read = (file: string, pattern: RegExp): number =>
    Number(pattern.exec(readFileSync(`/proc/self/${file}`, "latin1"))?.[1]);
  try {
    const left = read("limits", /^Max address space +(\d+)/m) - 1024 * read("status", /^VmSize:\s+(\d+)/m);
    return Number.isNaN(left) ? Infinity : left;
  } catch {
    return Infinity;
  }
}

export const platform: Platform = {
  cores: availableParallelism,
  memory: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  addressesLeft,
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
