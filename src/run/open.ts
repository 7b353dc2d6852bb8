import type { Job } from "../block/runner.js";
import type { Settings } from "../input/settings.js";
import type { Executor } from "./executor.js";
import { inlineExecutor } from "./inline.js";

export async function openExecutor(job: Job, settings: Settings): Promise<Executor> {
  return inlineExecutor(job, settings.signal);
}
