// How many threads a run is worth, when the user has not said.

import { platform } from "#platform";
import type { Job } from "../../block/runner.js";
import { threadBytes } from "../sizes.js";

/** Until then, timings say more about cold code than about the job. */
const TRIAL_MS = 20;
/** Starting a worker and warming up its code. */
const START_MS = 100;
/** The addresses that a worker reserves, by its kernel. */
const RESERVED = { js: 2 ** 30, wasm: 11 * 2 ** 30 };

/** A worker that finds no addresses for its code aborts the whole process, so it must not be tried. */
export function workersWithRoom({ kernel }: Job): number {
  return Math.floor((platform.addressesLeft?.() ?? Infinity) / RESERVED[kernel]);
}

/** Every core, unless their copies of the model would fill more than half the memory. */
export function mostThreads(job: Job): number {
  return Math.max(1, Math.min(platform.cores(), Math.floor(platform.memory() / 2 / threadBytes(job))));
}

/**
 * Each thread should get more work than its start costs. Later rounds are unknown, but a run that has
 * already been long is likely to go on, so half of the time spent counts as work to come.
 */
export function threadsWorthHaving(spentMs: number, leftMs: number, setUpMs: number): number {
  if (spentMs < TRIAL_MS) return 1;
  return Math.max(1, Math.floor((leftMs + spentMs / 2) / (START_MS + setUpMs / 2)));
}
