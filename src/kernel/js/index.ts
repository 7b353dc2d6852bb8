// The kernel in plain JavaScript and double precision: the twin of assembly/index.ts. It draws the same random
// numbers, so it is both the fallback and the check on the Wasm kernel.

import type { Key } from "../../math/random.js";
import { BOUND, type Kernel } from "../kernel.js";
import { type Counting, FOLLOWS, INDEX, type KernelBook, OUT_THETA, type Sampling } from "../structs.js";
import { Ladder } from "./ladder.js";
import { Lanes } from "./lanes.js";
import { Point } from "./point.js";
import { Summed } from "./summed.js";
import { type Place, Tally } from "./tally.js";
import { Twists } from "./twist.js";

export class JsKernel implements Kernel {
  private lanes!: Lanes;
  private sampling!: Sampling;
  private counting!: Counting;
  private twists!: Twists;
  private point!: Point;
  private ladder!: Ladder;
  private summed!: Summed;
  private tally!: Tally;

  load(book: KernelBook): void {
    this.lanes = new Lanes(book);
  }

  configure(sampling: Sampling, counting: Counting): { sampling: Sampling; counting: Counting } {
    const { lanes } = this;
    [this.sampling, this.counting] = [sampling, counting];
    const twists = (this.twists = new Twists(lanes, sampling));
    this.point = new Point(lanes, twists, sampling);
    this.ladder = new Ladder(lanes, twists, sampling);
    this.summed = new Summed(lanes, twists, sampling);
    this.tally = new Tally(lanes, this.summed, this.point.othersLoss, counting, sampling.rungs > 0);
    return { sampling, counting };
  }

  private input(row: number): Float64Array {
    const { inputs, inputWidth } = this.sampling;
    return inputs.subarray(row * inputWidth, (row + 1) * inputWidth);
  }

  private output(row: number): Float64Array {
    const { outputs, outputWidth } = this.counting;
    return outputs.subarray(row * outputWidth, (row + 1) * outputWidth);
  }

  prepareLine(references: number, theta: number): void {
    const rows = Array.from({ length: references }, (_, at) => this.input(at + 1));
    this.ladder.prepare(this.input(0), rows, theta);
  }

  startStreams(key: Key, strata: number): void {
    this.lanes.streams.startBlock(key, strata, this.sampling.stratified !== 0);
  }

  private countRung(place: Place, follows: number, drawnLoss: number, share: number): void {
    const { summed, tally } = this;
    if (this.sampling.rungs > 0) summed.moveTo(place.point);
    summed.sum(follows, drawnLoss, share);
    summed.outcomes.forEach(({ loss, weight }, outcome) => tally.count(place, outcome, loss, weight));
  }

  simulate(first: number, end: number): number {
    const { lanes, ladder, sampling, counting } = this;
    this.tally.picked = 0;
    let row = first;
    for (; row < end && this.tally.picked <= counting.pickRoom; row++) {
      const [scenario, output] = [this.input(row), this.output(row).fill(0)];
      lanes.enter(scenario);
      lanes.streams.startScenario(scenario[INDEX]);
      if (sampling.rungs > 0) ladder.draw(scenario);
      const loss = sampling.rungs > 0 ? 0 : this.point.draw(scenario, counting.cells > 0);
      this.summed.prepare();
      if (sampling.rungs === 0) this.countRung({ row, rung: 0, point: 0 }, scenario[FOLLOWS], loss, 1);
      ladder.weight.forEach((share, rung) => {
        if (share > 0)
          this.countRung(
            { row, rung, point: ladder.point[rung] },
            scenario[FOLLOWS],
            ladder.loss[rung],
            share,
          );
      });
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
      const [scenario, output] = [this.input(row), this.output(row)];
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
