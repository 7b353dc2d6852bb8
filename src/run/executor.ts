import type { Pass, PassResult } from "../block/runner.js";
import type { Block } from "../block/sampler.js";

/** Runs the blocks of one job: inline, on threads, or through a queue. */
export interface Executor {
  /** The most threads or workers that have taken part so far. */
  readonly threads: number;
  /** What the user should know about how the blocks were run so far. */
  readonly warnings: readonly string[];
  /**
   * Hands each block's result to `take` in the order of `blocks`, so that sums never depend on who ran
   * what. Holds only a few results at a time. Rejects with the signal's reason when the run is cancelled.
   */
  run(pass: Pass, blocks: Block[], take: (result: PassResult, index: number) => void): Promise<void>;
  /** Leaves nothing running. It may be called again, and `threads` and `warnings` can still be read. */
  close(): Promise<void>;
}
