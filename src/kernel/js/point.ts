// The twin of assembly/point.ts and pools.ts.

import { quickNormalQuantile } from "../../math/normal.js";
import { FOLLOWS, type Sampling } from "../structs.js";
import type { Lane, Lanes } from "./lanes.js";
import type { Twists } from "./twist.js";
import { binomial } from "./variates.js";

export class Point {
  /** By step: what a pool's other members lose. */
  readonly othersLoss: Float64Array;
  /** By state: how many obligors fell into it. */
  private readonly members: Float64Array;

  constructor(
    private readonly lanes: Lanes,
    private readonly twists: Twists,
    private readonly sampling: Sampling,
  ) {
    this.othersLoss = new Float64Array(lanes.book.steps);
    this.members = new Float64Array(lanes.chance.length);
  }

  private drawPool(lane: Lane, others: number, theta: number, largest: number): number {
    const { lanes, twists } = this;
    let [total, left, loss] = [twists.totalOf(lane, theta, largest), others, 0];
    for (let row = 0, at = 0; row < lane.rows; row++, at += lane.width) {
      const mass = twists.massOf(lane.state + at, theta, largest);
      const uniforms = lanes.streams.sideUniforms(lanes.book.key[lane.lane], -2 - 2 * row);
      left -= this.members[lane.state + at] =
        mass > 0 ? binomial(left, Math.min(1, mass / total), uniforms) : 0;
      total -= mass;
      loss += this.othersLoss[lane.step + at] =
        lanes.stakeOf(lane.step + at) * lanes.pooledLgds(lane, row, others - left);
    }
    this.members[lane.state + lane.rows * lane.width] = left;
    return loss;
  }

  /** Returns the row of the lane's state. */
  private drawLane(lane: Lane, theta: number, largest: number): number {
    const { lanes, twists } = this;
    const uniform = lanes.streams.uniform(lane.lane);
    let row = 0;
    if (this.sampling.twists === 1) {
      const margin = quickNormalQuantile(uniform) - lane.distance;
      while (row < lane.rows && margin >= lanes.threshold[lane.step + row * lane.width]) row++;
    } else {
      let left = uniform * twists.totalOf(lane, theta, largest);
      while (row < lane.rows && (left -= twists.massOf(lane.state + row * lane.width, theta, largest)) >= 0)
        row++;
    }
    return row;
  }

  private logRatio(theta: number, largest: number): number {
    const { lanes, twists, members } = this;
    let log = 0;
    for (const lane of lanes.drawn) {
      log -=
        lanes.book.steering[lane.lane] *
        Math.log(twists.totalOf(lane, theta, largest) / twists.totalOf(lane, 0, 0));
      for (let row = 0, at = lane.state; row <= lane.rows; row++, at += lane.width)
        log += members[at] * twists.exponentOf(at, theta, largest);
    }
    return log;
  }

  /** Draws all but the summed names, sets each twist's θ and ratio, and returns the loss. */
  draw(scenario: Float64Array, everyLgd: boolean): number {
    const { lanes, twists, sampling, members } = this;
    const { book } = lanes;
    lanes.condition(sampling.twists > 1 || book.pools > 0 || book.events > 0);
    for (let twist = 1; twist < sampling.twists; twist++) {
      const given = scenario[sampling.twistColumn + 2 * twist + 1];
      twists.theta[twist] = Number.isNaN(sampling.target[twist]) ? given : twists.solveTheta(twist, given);
    }
    const theta = twists.theta[scenario[FOLLOWS]];
    const largest = sampling.largest[scenario[FOLLOWS]];
    if (sampling.twists > 1) members.fill(0);
    let loss = 0;
    for (let pool = 0; pool < book.pools; pool++)
      loss += this.drawPool(lanes.pools[pool], book.others[pool], theta, largest);
    for (const lane of lanes.drawn) {
      const state = this.drawLane(lane, theta, largest);
      members[lane.state + state * lane.width]++;
      for (let row = 0, step = lane.step; row < lane.rows; row++, step += lane.width) {
        lanes.from[step] = 0;
        lanes.until[step] = row < state ? 0 : 1;
      }
    }
    lanes.drawLgds(lanes.drawn, !everyLgd);
    for (let step = 0; step < book.steps; step++) if (lanes.until[step] > 0) loss += lanes.amount[step];
    for (let twist = 0; twist < sampling.twists; twist++)
      twists.setRatio(
        scenario,
        twist,
        twists.theta[twist] && this.logRatio(twists.theta[twist], sampling.largest[twist]),
      );
    return loss;
  }
}
