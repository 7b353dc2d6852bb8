import { platform } from "#platform";
import type { Job } from "../block/runner.js";
import type { Settings } from "../input/settings.js";
import type { Executor } from "./executor.js";
import { inlineExecutor } from "./inline.js";
import { ThreadExecutor } from "./threads/executor.js";

export async function openExecutor(
  job: Job,
  { queue, threads, signal }: Pick<Settings, "queue" | "threads" | "signal">,
): Promise<Executor> {
  signal?.throwIfAborted();
  if (queue !== undefined) return platform.openQueue(job, queue, signal);
  return threads === 1 ? inlineExecutor(job, signal) : new ThreadExecutor(job, threads, signal);
}
