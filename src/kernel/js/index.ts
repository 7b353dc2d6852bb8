// The kernel in plain JavaScript and double precision: the twin of assembly/index.ts. It draws the same random
// numbers, so it is both the fallback and the check on the Wasm kernel.

import type { Key } from "../../math/random.js";
import { BOUND, type Kernel } from "../kernel.js";
import {
  type Counting,
  FOLLOWS,
  INDEX,
  type KernelBook,
  OUT_THETA,
  ROWS,
  type Sampling,
} from "../structs.js";
import { Ladder } from "./ladder.js";
import { Lanes } from "./lanes.js";
import { Point } from "./point.js";
import { Summed } from "./summed.js";
import { type Place, Tally } from "./tally.js";
import { Twists } from "./twist.js";

function rowsOf(values: Float64Array, width: number): Float64Array[] {
  return Array.from({ length: ROWS }, (_, row) => values.subarray(row * width, (row + 1) * width));
}

export class JsKernel implements Kernel {
  private lanes!: Lanes;
  private sampling!: Sampling;
  private counting!: Counting;
  private twists!: Twists;
  private point!: Point;
  private ladder!: Ladder;
  private summed!: Summed;
  private tally!: Tally;
  /** By row. */
  private inputs: Float64Array[] = [];
  private outputs: Float64Array[] = [];

  load(book: KernelBook): void {
    this.lanes = new Lanes(book);
  }

  configure(sampling: Sampling, counting: Counting): { sampling: Sampling; counting: Counting } {
    const { lanes } = this;
    [this.sampling, this.counting] = [sampling, counting];
    this.inputs = rowsOf(sampling.inputs, sampling.inputWidth);
    this.outputs = rowsOf(counting.outputs, counting.outputWidth);
    const twists = (this.twists = new Twists(lanes, sampling));
    this.point = new Point(lanes, twists, sampling);
    this.ladder = new Ladder(lanes, twists, sampling);
    this.summed = new Summed(lanes, twists, sampling);
    this.tally = new Tally(lanes, this.summed, this.point.othersLoss, counting, sampling.rungs > 0);
    return { sampling, counting };
  }

  prepareLine(references: number, theta: number): void {
    this.ladder.prepare(this.inputs[0], this.inputs.slice(1, references + 1), theta);
  }

  startStreams(key: Key, strata: number): void {
    this.lanes.streams.startBlock(key, strata, this.sampling.stratified !== 0);
  }

  private countRung(place: Place, follows: number, drawnLoss: number, share: number): void {
    const { summed, tally } = this;
    if (this.sampling.rungs > 0) summed.moveTo(place.point);
    summed.sum(follows, drawnLoss, share);
    const { outcomes } = summed;
    for (let at = 0; at < outcomes.length; at++)
      tally.count(place, at, outcomes[at].loss, outcomes[at].weight);
  }

  simulate(first: number, end: number): number {
    const { lanes, ladder, sampling, counting } = this;
    this.tally.picked = 0;
    let row = first;
    for (; row < end && this.tally.picked <= counting.pickRoom; row++) {
      const scenario = this.inputs[row];
      const output = this.outputs[row];
      for (let column = 0; column < output.length; column++) output[column] = 0;
      lanes.enter(scenario);
      lanes.streams.startScenario(scenario[INDEX]);
      if (sampling.rungs > 0) ladder.draw(scenario);
      const loss = sampling.rungs > 0 ? 0 : this.point.draw(scenario, counting.cells > 0);
      this.summed.prepare();
      if (sampling.rungs === 0) this.countRung({ row, rung: 0, point: 0 }, scenario[FOLLOWS], loss, 1);
      for (let rung = 0; rung < sampling.rungs; rung++)
        if (ladder.weight[rung] > 0)
          this.countRung(
            { row, rung, point: ladder.point[rung] },
            scenario[FOLLOWS],
            ladder.loss[rung],
            ladder.weight[rung],
          );
      output[OUT_THETA] = this.twists.theta[sampling.twists - 1];
    }
    return row;
  }

  pickCount(): number {
    return this.tally.picked;
  }

  bound(rows: number): void {
    const { lanes, twists, sampling } = this;
    for (let row = 0; row < rows; row++) {
      const [scenario, output] = [this.inputs[row], this.outputs[row]];
      lanes.enter(scenario);
      lanes.condition(true);
      const gap = twists.gapOf(1);
      const theta = (output[BOUND.theta] = twists.solveTheta(1, scenario[sampling.twistColumn + 3]));
      output[BOUND.log] = theta && twists.generating(theta, sampling.largest[1]) - theta * gap;
      output[BOUND.deviation] = twists.unit * Math.sqrt(twists.variance);
      if (theta > 0) twists.tryTheta(0, sampling.largest[1]);
      output[BOUND.gap] = twists.unit * twists.mean - gap;
      twists.tryTheta(0, Infinity);
      output[BOUND.meanGap] = twists.unit * twists.mean - gap;
    }
  }
}
