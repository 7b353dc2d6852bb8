import type { StepMap } from "../kernel/layout.js";
import type { Counting } from "../kernel/structs.js";
import type { Chunk, Sampler } from "./sampler.js";

/** What a block can make of its scenarios. Both the request and the sums are plain data. */
export interface Accumulator<Request, Sums> {
  /** What the kernel must do for it. `outcomes` is the most that one scenario has. */
  needs(request: Request, map: StepMap, outcomes: number): Partial<Counting>;
  /** Opens the sums of one block. */
  open(request: Request, sampler: Sampler, map: StepMap): { add(chunk: Chunk): void; close(): Sums };
}

/** The room for picks that lets a call of the kernel run many scenarios. */
export function pickingNeeds(
  pickInterest: Float64Array,
  pickWidth: number,
  outcomes: number,
): Partial<Counting> {
  const pickRoom = Math.ceil(16_384 / pickWidth);
  return { pickInterest, pickWidth, pickRoom, picks: new Float64Array((pickRoom + outcomes) * pickWidth) };
}
