// One loss from one scenario: the twin of assembly/states.ts, twist.ts and defaults.ts.

import { type Cumulants, solveTheta, StateTwist } from "../../math/saddle.js";
import { lgdThetaCap, tiltLgds } from "../../model/lgd-tilt.js";
import {
  EXACT_POOL,
  OUT_GENERATING,
  OUT_LOSS,
  OUT_THETA,
  OUT_TWISTED_LOSS,
  TARGET,
  THETA,
  TWIST,
} from "../kernel.js";
import { OWN_SLOT, type Scenario } from "./scenario.js";
import { binomial } from "./variates.js";

/** In standard deviations of the twisted loss. */
const CLOSE_ENOUGH = 0.01;

export class StateSampler {
  private readonly twist: StateTwist;
  /** The losses by state, as the twist sees them. */
  private readonly capped: Float64Array;
  /** What large pools lost beyond their mean LGD, which the twist does not see. */
  private untilted = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly largestLoss: number,
  ) {
    const { model, chance, stateLoss } = scenario;
    this.capped = stateLoss.slice();
    this.twist = new StateTwist(model.count, chance, this.capped);
  }

  private findTwist(target: number, given: number): number {
    const { model, valuation, randomLgd, stateLoss } = this.scenario;
    for (let at = 0; at < stateLoss.length; at++) this.capped[at] = Math.min(stateLoss[at], this.largestLoss);
    const cap = randomLgd ? Math.min(given, lgdThetaCap(model, valuation, EXACT_POOL)) : given;
    const tryTheta = (theta: number): Cumulants =>
      this.twist.tryTheta(theta, (cohort) =>
        randomLgd && model.count[cohort] <= EXACT_POOL
          ? tiltLgds(model, valuation, cohort, theta)
          : undefined,
      );
    if (!Number.isNaN(target)) return solveTheta(tryTheta, target, cap, CLOSE_ENOUGH);
    tryTheta(cap);
    return cap;
  }

  private poolDefaults(cohort: number, defaults: number, theta: number): number {
    const { scenario } = this;
    const large = scenario.model.count[cohort] > EXACT_POOL;
    const tilt = large ? 0 : theta;
    let loss = scenario.drawDefault(cohort, 1, tilt);
    if (defaults > EXACT_POOL) loss += (defaults - 1) * scenario.drawDefault(cohort, 2, 0, defaults - 1);
    else for (let slot = 2; slot <= defaults; slot++) loss += scenario.drawDefault(cohort, slot, tilt);
    if (large) this.untilted += loss - defaults * scenario.stateLoss[cohort * scenario.model.states];
    return loss;
  }

  /** Shares the pool out over the states, worst first, by one binomial each. */
  private drawPool(cohort: number, chance: Float64Array, theta: number): number {
    const { model, members, stateLoss, randomLgd } = this.scenario;
    let left = model.count[cohort];
    let rest = 1;
    let loss = 0;
    for (let state = 0, at = cohort * model.states; state < model.states; state++, at++) {
      const last = state === model.states - 1 || chance[at] >= rest;
      members[at] = last ? left : binomial(left, chance[at] / rest, this.scenario.side(cohort, -1 - state));
      left -= members[at];
      rest -= chance[at];
      if (members[at] === 0) continue;
      loss +=
        state === 0 && randomLgd
          ? this.poolDefaults(cohort, members[at], theta)
          : members[at] * stateLoss[at];
    }
    return loss;
  }

  private drawLoss(chance: Float64Array, theta: number): number {
    const { model, members, stateLoss, streams, randomLgd } = this.scenario;
    let total = 0;
    this.untilted = 0;
    members.fill(0);
    for (let cohort = 0, first = 0; cohort < model.cohorts; cohort++, first += model.states) {
      let uniform = streams.uniformFor(cohort);
      if (model.count[cohort] !== 1) {
        total += this.drawPool(cohort, chance, theta);
        continue;
      }
      let at = first;
      while (at < first + model.states - 1 && uniform >= chance[at]) uniform -= chance[at++];
      members[at] = 1;
      total += at === first && randomLgd ? this.scenario.drawDefault(cohort, OWN_SLOT, theta) : stateLoss[at];
    }
    return total;
  }

  private cappedLoss(): number {
    const { members, stateLoss } = this.scenario;
    return members.reduce(
      (total, obligors, at) => total + obligors * Math.min(stateLoss[at], this.largestLoss),
      0,
    );
  }

  draw(output: Float64Array): void {
    const { row, chance } = this.scenario;
    this.scenario.findChances();
    const theta = row[THETA] > 0 ? this.findTwist(row[TARGET], row[THETA]) : 0;
    const loss =
      theta > 0 && row[TWIST] >= 0 ? this.drawLoss(this.twist.twisted, theta) : this.drawLoss(chance, 0);
    output[OUT_LOSS] = loss;
    output[OUT_TWISTED_LOSS] = this.largestLoss < Infinity ? this.cappedLoss() : loss - this.untilted;
    output[OUT_GENERATING] = theta > 0 ? this.twist.generating : 0;
    output[OUT_THETA] = theta;
  }
}
