// The twin of assembly/ladder.ts, line.ts and rungs.ts.

import { normalPdf, quickNormalCdf, quickNormalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/vector.js";
import { FOLLOWS, INDEX, OFFSET, type Sampling } from "../structs.js";
import type { Lane, Lanes } from "./lanes.js";
import type { Twists } from "./twist.js";

const FLAT = 1e-12;
const RAREST = 1e-30;
const SUREST = 1 - 1e-4;
const FARTHEST_RUNG = 12;

export class Ladder {
  /** By rung. */
  readonly point: Float64Array;
  readonly weight: Float64Array;
  readonly loss: Float64Array;
  /** By drawn lane. */
  private referencePd = new Float64Array(0);
  private twistedPd = new Float64Array(0);
  private push = new Float64Array(0);
  private unpushedLogRatio = 0;

  constructor(
    private readonly lanes: Lanes,
    private readonly twists: Twists,
    private readonly sampling: Sampling,
  ) {
    [this.point, this.weight, this.loss] = [0, 1, 2].map(() => new Float64Array(sampling.rungs));
  }

  prepare(axis: Float64Array, references: Float64Array[], theta: number): void {
    const { lanes } = this;
    for (const lane of lanes.all) {
      const slope = lanes.distanceOf(lane, axis);
      lane.slope = Math.abs(slope) > FLAT ? slope : FLAT;
    }
    const given = new Float64Array(lanes.drawn.length);
    for (const reference of references) {
      lanes.enter(reference);
      lanes.condition(lanes.varies);
      lanes.drawn.forEach(
        ({ step, distance }, at) =>
          (given[at] += reference[OFFSET] * quickNormalCdf(lanes.threshold[step] + distance)),
      );
    }
    this.referencePd = given.map((pd) => clamp(pd, RAREST, SUREST));
    this.twistedPd = this.referencePd.map((plain, at) => {
      const exponent = theta * Math.min(lanes.relative[lanes.drawn[at].state], this.sampling.largest[1]);
      const odds = (plain / (1 - plain)) * Math.exp(given[at] < RAREST ? 0 : clamp(exponent, -40, 40));
      return clamp(odds / (1 + odds), RAREST, SUREST);
    });
    this.unpushedLogRatio = 0;
    this.push = this.referencePd.map((plain, at) => {
      const unpushed = Math.log1p((plain - this.twistedPd[at]) / (1 - plain));
      this.unpushedLogRatio += unpushed;
      return Math.log(this.twistedPd[at] / plain) - unpushed;
    });
  }

  private placeRungs(offset: number): void {
    const { rungs, centre, width } = this.sampling;
    for (let rung = 0; rung < rungs; rung++) {
      const place = (2 * (rung + offset)) / rungs - 1;
      const room = Math.max(1 - Math.abs(place), 1e-6);
      const free = centre + (place * width) / room;
      this.point[rung] = clamp(free, -FARTHEST_RUNG, FARTHEST_RUNG);
      this.weight[rung] = free === this.point[rung] ? (2 * width * normalPdf(free)) / rungs / room ** 2 : 0;
    }
  }

  /** Finds the rungs that take each of the lane's steps, and adds the step where they start and end. */
  private cross(lane: Lane, noise: number, offset: number, changes: Float64Array): void {
    const { lanes } = this;
    const { rungs, centre, width } = this.sampling;
    for (let row = 0, step = lane.step; row < lane.rows; row++, step += lane.width) {
      const x = clamp(
        ((noise - lane.distance - lanes.threshold[step]) / lane.slope - centre) / width,
        -1e4,
        1e4,
      );
      const crossing = Math.round((rungs / 2) * (1 + x / (1 + Math.abs(x))) + 0.5 - offset);
      const from = (lanes.from[step] = lane.slope > 0 ? crossing : 0);
      const until = (lanes.until[step] = lane.slope > 0 ? rungs : crossing);
      if (lanes.book.systematicLgd)
        for (let rung = from; rung < until; rung++)
          this.loss[rung] += lanes.stakeOf(step) * lanes.meanLgd(lane, step, this.point[rung]);
      else changes[lane.slope > 0 ? crossing : rungs + 1 + crossing] += lanes.amount[step];
    }
  }

  /** Draws all but the summed names, and sets the rungs' losses and the twist's ratio. */
  draw(scenario: Float64Array): void {
    const { lanes, twists, sampling, loss, referencePd } = this;
    const { rungs } = sampling;
    const raisedPds = scenario[FOLLOWS] > 0 ? this.twistedPd : referencePd;
    const changes = new Float64Array(2 * rungs + 2);
    this.placeRungs(scenario[OFFSET]);
    loss.fill(0);
    if (lanes.book.priceIndex) lanes.findAmounts(lanes.all, 0, true);
    if (lanes.book.concentration)
      lanes.drawLgds(
        lanes.drawn.filter(({ lgdPeriod }) => scenario[INDEX] % lgdPeriod === 0),
        false,
      );
    let log = this.unpushedLogRatio;
    for (let at = 0; at < lanes.drawn.length; at++) {
      const u = lanes.streams.uniform(lanes.drawn[at].lane);
      const plain = referencePd[at];
      const raised = raisedPds[at];
      if (u < raised) log += this.push[at];
      const uniform = u < raised ? (u * plain) / raised : plain + ((u - raised) * (1 - plain)) / (1 - raised);
      this.cross(
        lanes.drawn[at],
        quickNormalQuantile(Math.min(uniform, 1 - 1e-16)),
        scenario[OFFSET],
        changes,
      );
    }
    for (let rung = 0, rising = 0; rung < rungs; rung++) loss[rung] += rising += changes[rung];
    for (let rung = rungs - 1, falling = 0; rung >= 0; rung--)
      loss[rung] += falling += changes[rungs + 2 + rung];
    twists.theta[1] = scenario[sampling.twistColumn + 3];
    twists.setRatio(scenario, 0, 0);
    twists.setRatio(scenario, 1, log);
  }
}
