// How scenarios are cut into blocks. It depends on the model and the counts alone, never on the machine.

import type { Block } from "../block/sampler.js";
import { primeFrom } from "../math/prime.js";
import { clamp } from "../math/vector.js";

/** With this many independent batches, a standard error is itself known to about 9%. */
export const BATCHES = 64;
/** Large blocks stratify better; small ones are shared out better and stop sooner. */
const BLOCK = { nanoseconds: 2e8, least: 163, most: 4093 };

export interface BatchedBlock extends Block {
  batch: number;
}

function blocksFor(scenarios: number, cost: number): number {
  return (
    BATCHES *
    Math.ceil(scenarios / BATCHES / clamp(Math.floor(BLOCK.nanoseconds / cost), BLOCK.least, BLOCK.most))
  );
}

/** A little more than `scenarios`, so that every block's size is a prime and fills its strata. */
export function roundedUp(scenarios: number, cost: number): number {
  const blocks = blocksFor(scenarios, cost);
  return blocks * primeFrom(scenarios / blocks);
}

/** One round of scenarios, shared evenly among the batches. */
export function blocksOfRound(
  seed: number | string,
  round: number,
  scenarios: number,
  cost: number,
): BatchedBlock[] {
  const count = Math.min(scenarios, blocksFor(scenarios, cost));
  return Array.from({ length: count }, (_, index) => ({
    name: `${seed}/${round}/${index}`,
    size: Math.floor(scenarios / count) + (index < scenarios % count ? 1 : 0),
    batch: index % BATCHES,
  }));
}
