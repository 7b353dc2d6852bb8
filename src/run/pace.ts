import type { Block } from "../block/sampler.js";
import { scenariosIn } from "./round.js";

/** The first blocks run on cold code, so older timings fade by half in this long. */
const HALF_LIFE_MS = 5;

/** How fast one thread has lately been. It decides who runs a block, and never what the block is. */
export class Pace {
  spentMs = 0;
  private readonly recent = { scenarios: 0, ms: 0 };

  record(blocks: Block[], ms: number): void {
    const { recent } = this;
    // A browser's clock is coarse, and can read 0 for a short block.
    const took = Math.max(ms, 0.01);
    const kept = 0.5 ** (took / HALF_LIFE_MS);
    recent.scenarios = kept * recent.scenarios + scenariosIn(blocks);
    recent.ms = kept * recent.ms + took;
    this.spentMs += ms;
  }

  /** 0 until something has been timed. */
  scenariosPerMs(): number {
    const { scenarios, ms } = this.recent;
    return ms && scenarios / ms;
  }
}
