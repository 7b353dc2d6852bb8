import { quickNormalCdf } from "../math/normal.js";
import { solveTheta, StateTwist } from "../math/saddle.js";
import { logShockAt } from "../model/copula.js";
import { lgdThetaCap, tiltLgds } from "../model/lgd-tilt.js";
import { distanceTo, factorsAt, hasRandomLgd, type Model } from "../model/model.js";
import { Valuation } from "../model/valuation.js";
import type { Reference } from "./plan.js";

/** Keeps each side of the cut wide enough for the kernel's 32-bit uniforms. */
const RAREST = 1e-30;
const SUREST = 1 - 1e-4;
/** With less noise than this, the factors decide alone, and twisting the uniform would only spread the weights. */
const LEAST_NOISE = 0.05;

/**
 * A ladder's twist. Each obligor's uniform falls below a fixed reference PD more often than it should, by
 * the exponential twist of its loss. Since the reference is fixed, so is the cumulant generating function.
 */
export class LadderTwist {
  readonly pd: Float32Array;
  readonly loss: Float64Array;
  private readonly twist: StateTwist;
  private readonly valuation: Valuation;
  private readonly tiltsLgd: boolean;

  constructor(
    private readonly model: Model,
    reference: Reference,
    largestLoss = Infinity,
  ) {
    this.valuation = new Valuation(model).atRate(0);
    this.tiltsLgd = hasRandomLgd(model) && !model.pricing;
    const mixed = new Float64Array(model.cohorts);
    for (const { share, point } of reference) {
      const [factors, logShock] = [factorsAt(model, point), logShockAt(model, point)];
      for (let cohort = 0; cohort < model.cohorts; cohort++) {
        mixed[cohort] += share * quickNormalCdf(distanceTo(model, cohort, 0, factors, logShock));
      }
    }
    this.pd = Float32Array.from(
      mixed.map((pd, cohort) =>
        pd < RAREST || model.noise[cohort] < LEAST_NOISE ? 0 : Math.min(pd, SUREST),
      ),
    );

    this.loss = mixed.map((_, cohort) => Math.min(this.valuation.obligorLoss(cohort, 0), largestLoss));
    const chance = new Float64Array(2 * model.cohorts).map((_, at) =>
      at % 2 ? 1 - this.pd[at >> 1] : this.pd[at >> 1],
    );
    this.twist = new StateTwist(
      model.count,
      chance,
      chance.map((_, at) => (at % 2 ? 0 : this.loss[at >> 1])),
    );
  }

  private tryTheta(theta: number): ReturnType<StateTwist["tryTheta"]> {
    const { model, valuation } = this;
    return this.twist.tryTheta(
      theta,
      this.tiltsLgd ? (cohort) => tiltLgds(model, valuation, cohort, theta) : undefined,
    );
  }

  /** The θ under which the reference loss has this mean. */
  thetaFor(mean: number, cap: number): number {
    const lgdCap = this.tiltsLgd ? lgdThetaCap(this.model, this.valuation, Infinity) : Infinity;
    return solveTheta((theta) => this.tryTheta(theta), mean, Math.min(cap, lgdCap), 0.01);
  }

  at(theta: number): { twistedPd: Float32Array; generating: number } {
    this.tryTheta(theta);
    return {
      twistedPd: this.pd.map((_, cohort) => this.twist.twisted[2 * cohort]),
      generating: this.twist.generating,
    };
  }
}
