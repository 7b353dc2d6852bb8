import type { Key } from "../math/random.js";
import type { Counting, KernelBook, Sampling } from "./structs.js";

/** The columns of an output row of `bound`. */
export const BOUND = {
  /** The log of Chernoff's bound on the chance of passing twist 1's target, and the θ and deviation behind it. */
  log: 0,
  theta: 1,
  deviation: 2,
  /** The mean loss less the target: as the twist counts losses, and as they are. */
  gap: 3,
  meanGap: 4,
  width: 5,
} as const;

/** The scenario loop. The host fills the input rows, and reads and clears the sums in `counting`. */
export interface Kernel {
  load(book: KernelBook): void;
  /** Returns the structs as the kernel holds them. They last until the next `load` or `configure`. */
  configure(sampling: Sampling, counting: Counting): { sampling: Sampling; counting: Counting };
  /** Input row 0 holds the factors' move along a ladder's line, and the next rows its reference points. */
  prepareLine(references: number, theta: number): void;
  /** `strata` is a prime, no less than the block's size. */
  startStreams(key: Key, strata: number): void;
  /** Runs rows, and counts their outcomes. Returns the first row not run, which is `end` unless the picks filled up. */
  simulate(first: number, end: number): number;
  /** Of the last call. */
  pickCount(): number;
  /** Describes the loss given each row's factors, without any draw. */
  bound(rows: number): void;
}
