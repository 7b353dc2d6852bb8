import type { Job } from "../block/runner.js";
import { addTally, emptyTally, type Grid, type Tally } from "../block/tally.js";
import { Distribution } from "../estimate/distribution.js";
import { finerGrid } from "../estimate/grid.js";
import type { Settings } from "../input/settings.js";
import type { LossRange } from "../model/range.js";
import type { Executor } from "./executor.js";
import { type BatchedBlock, blocksOfRound } from "./schedule.js";
import type { StoppingRule } from "./stopping.js";

/** Each time makes the bins around a VaR over a hundred times finer. */
const MOST_REFINEMENTS = 5;

export interface Simulation {
  distribution: Distribution;
  /** Every block that ran, for a second pass to replay. */
  blocks: BatchedBlock[];
}

export async function simulate(
  job: Job,
  executor: Executor,
  start: Grid,
  range: LossRange,
  rule: StoppingRule,
  settings: Settings,
): Promise<Simulation> {
  let grid = start;
  let batches: Tally[] = [];
  let blocks: BatchedBlock[] = [];
  let total = 0;
  let done = 0;

  async function count(wanted: BatchedBlock[], replayed = false): Promise<Distribution> {
    await executor.run({ kind: "tally", grid }, wanted, (tally, index) => {
      addTally((batches[wanted[index].batch] ??= emptyTally(grid)), tally);
      if (!replayed) done += tally.scenarios;
      settings.onProgress?.({ stage: "simulate", done, total });
    });
    return new Distribution(grid, batches);
  }

  for (let round = 0, size = rule.firstRound(), refinements = 0; ; round++) {
    const added = blocksOfRound(job, settings.seed, round, size);
    blocks = blocks.concat(added);
    total += size;
    let distribution = await count(added);
    // Rarely, a VaR falls where the bins are too coarse. The same scenarios are then counted again.
    for (
      let finer;
      refinements < MOST_REFINEMENTS && (finer = finerGrid(distribution, range, settings.levels));
      refinements++
    ) {
      [grid, batches] = [finer, []];
      distribution = await count(blocks, true);
    }
    size = rule.nextRound(distribution);
    if (size <= 0) return { distribution, blocks };
  }
}
