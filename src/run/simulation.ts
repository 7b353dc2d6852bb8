import { type Pass, passOf, type PassResult } from "../block/runner.js";
import { addTally, type Grid, type Tally } from "../block/tally.js";
import { Distribution } from "../estimate/distribution.js";
import { DriverSums } from "../estimate/drivers.js";
import { finerGrid } from "../estimate/grid.js";
import { type Level, levelOf } from "../estimate/level.js";
import type { LossRange } from "../model/range.js";
import type { Plan } from "../plan/plan.js";
import type { Executor } from "./executor.js";
import type { BatchedBlock } from "./schedule.js";

/** Each time makes the bins around a VaR over a hundred times finer. */
const MOST_RECOUNTS = 5;

/** One model of a job, and how it is to be simulated. */
export interface Setup {
  model: number;
  range: LossRange;
  levels: number[];
  plan: Plan;
  /** What a pilot saw, and the bins that were fitted to it. */
  rough: Distribution;
  grid: Grid;
}

/** Further sums that ride on a simulation's blocks. */
export interface Rider {
  wanted(grid: Grid): Partial<Pass["wanted"]>;
  take(result: PassResult, block: BatchedBlock): void;
}

/** The scenarios of one model so far, and what they say. */
export class Simulation {
  /** Every block that has run, so that any can be run again. */
  blocks: BatchedBlock[] = [];
  /** A pilot's, until the first blocks have run. */
  distribution: Distribution;
  levels: Level[] = [];
  grid: Grid;
  drivers: DriverSums;
  private batches: Tally[] = [];
  private recounts = 0;
  private pass?: Pass;

  constructor(
    readonly setup: Setup,
    private readonly executor: Executor,
  ) {
    this.distribution = setup.rough;
    this.grid = setup.grid;
    this.drivers = new DriverSums(setup.rough, setup.grid, setup.range, setup.levels);
  }

  /** A new pass makes every thread set its kernel up again, so the last one is kept while it serves. */
  private passFor(wanted: Pass["wanted"]): Pass {
    const [before, now] = [this.pass?.wanted ?? {}, wanted].map((each) =>
      Object.values(each).filter(Boolean),
    );
    const serves = before.length === now.length && now.every((request) => before.includes(request));
    return (this.pass = serves ? this.pass! : passOf(this.setup.model, this.setup.plan, wanted));
  }

  private async count(
    blocks: BatchedBlock[],
    rider?: Rider,
    onBlock?: (size: number) => void,
  ): Promise<void> {
    const { grid, batches, drivers } = this;
    const pass = this.passFor({ tally: grid, drivers: drivers.cells, ...rider?.wanted(grid) });
    await this.executor.run(pass, blocks, (result, index) => {
      const { batch, size } = blocks[index];
      batches[batch] = batches[batch] ? addTally(batches[batch], result.tally) : result.tally;
      drivers.add(batch, result.drivers!);
      rider?.take(result, blocks[index]);
      onBlock?.(size);
    });
    this.distribution = new Distribution(grid, batches);
  }

  async add(blocks: BatchedBlock[], rider?: Rider, onBlock?: (size: number) => void): Promise<void> {
    const { range, levels } = this.setup;
    this.blocks = this.blocks.concat(blocks);
    await this.count(blocks, rider, onBlock);
    // Rarely, a VaR falls where the bins are too coarse. The same scenarios are then counted again.
    for (; this.recounts < MOST_RECOUNTS; this.recounts++) {
      const finer = finerGrid(this.distribution, range, levels);
      if (!finer && this.drivers.fits(this.distribution)) break;
      [this.grid, this.batches] = [finer ?? this.grid, []];
      this.drivers = new DriverSums(this.distribution, this.grid, range, levels);
      await this.count(this.blocks);
    }
    this.levels = levels.map((level) => levelOf(this.distribution, range, level));
  }

  /** Runs blocks again for a rider alone. */
  async replay(blocks: BatchedBlock[], rider: Rider): Promise<void> {
    const pass = this.passFor({ tally: this.grid, ...rider.wanted(this.grid) });
    await this.executor.run(pass, blocks, (result, index) => rider.take(result, blocks[index]));
  }
}
