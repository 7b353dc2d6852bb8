import type { WorkerPoolOptions } from "workerpool";
import type { Job } from "../../block/runner.js";
import type { Executor } from "../executor.js";

/** How workerpool starts a worker from source text. */
interface Launch {
  script: string;
  options: WorkerPoolOptions;
  /** Called once the worker has ended. */
  release?(): void;
}

/** All that differs between Node and a browser. `#platform` in package.json picks the one to bundle. */
export interface Platform {
  cores(): number;
  /** In bytes. */
  memory(): number;
  /** The bytes of address space that the process may still reserve, where it can be limited. */
  addressesLeft?(): number;
  /** Whether this thread also has to keep a page responsive. */
  readonly drawsPage: boolean;
  /** Lets the event loop turn once, without a timer's delay. */
  turn(): Promise<void>;
  launch(source: string): Launch;
  /** What to try when a worker does not run. */
  readonly workerAdvice: string;
  openQueue(job: Job, url: string, signal?: AbortSignal): Promise<Executor>;
}
