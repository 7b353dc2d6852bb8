import { betaDraw, binomial } from "../../kernel/js/variates.js";
import { quickNormalCdf } from "../../math/normal.js";
import { Stream } from "../../math/random.js";
import { barrierGiven, type Model, systematic, writeFactors } from "../../model/model.js";
import { Valuation } from "../../model/valuation.js";
import type { FactorDraw } from "./factors.js";
import type { Proposal } from "./proposals.js";

/** Draws what every position loses in one scenario, with defaults as a proposal makes them. */
export class Obligors {
  /** Of the last scenario: by position, over its whole cohort. */
  readonly losses: Float64Array;
  /** By cohort. */
  readonly defaults: Float64Array;
  readonly distance: Float64Array;
  private readonly factors: Float64Array;
  private readonly valuation: Valuation;
  private readonly stream = new Stream([0, 0, 0, 0]);
  private readonly uniform = (): number => this.stream.uniform();

  constructor(
    private readonly model: Model,
    private readonly proposal: Proposal,
  ) {
    this.losses = new Float64Array(model.positions.size.length);
    this.defaults = new Float64Array(model.cohorts);
    this.distance = new Float64Array(model.cohorts);
    this.factors = new Float64Array(model.factors.length);
    this.valuation = new Valuation(model).atRate(0);
  }

  private hits(trials: number, chance: number): number {
    return trials === 1 ? Number(this.uniform() < chance) : binomial(trials, chance, this.uniform);
  }

  /** One beta stands for the defaulters' mean LGD: it has that mean's range, mean and variance. */
  private meanLgd(position: number, defaults: number): number {
    const { lgd, alpha, beta } = this.model.positions;
    if (alpha[position] === 0) return lgd[position];
    const shapes = alpha[position] + beta[position];
    const sharpen = (defaults * (shapes + 1) - 1) / shapes;
    return betaDraw(alpha[position] * sharpen, beta[position] * sharpen, this.uniform);
  }

  private charge(cohort: number, state: number, members: number, ratio: number): number {
    const { start } = this.model.positions;
    let total = 0;
    for (let position = start[cohort]; position < start[cohort + 1]; position++) {
      const lgd = state === 0 ? this.meanLgd(position, members) : 0;
      const loss = members * ratio * this.valuation.positionLoss(position, state, lgd);
      this.losses[position] += loss;
      total += loss;
    }
    return total;
  }

  /** Shares a cohort's survivors out over the ratings, worst first. */
  private migrate(cohort: number, common: number, logShock: number): number {
    const { model } = this;
    let left = model.count[cohort] - this.defaults[cohort];
    let below = quickNormalCdf(this.distance[cohort]);
    let total = 0;
    for (let state = 1; left > 0; state++) {
      const barrier =
        state < model.states - 1 ? barrierGiven(model, state * model.cohorts + cohort, logShock) : Infinity;
      const upTo = Math.max(below, quickNormalCdf((barrier - common) / model.noise[cohort]));
      const members = upTo >= 1 ? left : this.hits(left, (upTo - below) / (1 - below));
      if (members > 0) total += this.charge(cohort, state, members, 1);
      left -= members;
      below = upTo;
    }
    return total;
  }

  /** Returns the sum of `losses`. */
  draw({ point, logShock, key }: FactorDraw): number {
    const { model, proposal, factors, stream } = this;
    stream.restart(...key);
    writeFactors(model, point, factors);
    if (model.pricing?.rateFactor !== undefined) this.valuation.atRate(factors[model.pricing.rateFactor]);
    proposal.enter?.(point);
    this.losses.fill(0);
    let total = 0;
    for (let cohort = 0; cohort < model.cohorts; cohort++) {
      const common = systematic(model, cohort, factors);
      const distance = (barrierGiven(model, cohort, logShock) - common) / model.noise[cohort];
      const defaults = this.hits(model.count[cohort], proposal.chance(cohort, distance));
      this.distance[cohort] = distance;
      this.defaults[cohort] = defaults;
      if (defaults > 0) total += this.charge(cohort, 0, defaults, proposal.ratio(defaults, stream));
      if (model.pricing) total += this.migrate(cohort, common, logShock);
    }
    return total;
  }
}
