import { betaDraw, binomial } from "../../kernel/js/variates.js";
import { quickNormalCdf } from "../../math/normal.js";
import { Stream } from "../../math/random.js";
import { clamp } from "../../math/vector.js";
import { writeFactors } from "../../model/law.js";
import { barrierGiven, hasSystematicLgd, type Model, systematic } from "../../model/model.js";
import { stakesAt } from "../../model/states.js";
import type { FactorDraw } from "./factors.js";
import type { Proposal } from "./proposals.js";

/** Draws what every position loses in one scenario, with defaults as a proposal makes them. */
export class Obligors {
  /** Of the last scenario: by position, over its whole cohort. */
  readonly losses: Float64Array;
  /** By cohort, for its first step. */
  readonly defaults: Float64Array;
  readonly distance: Float64Array;
  private readonly factors: Float64Array;
  private readonly isSystematic: boolean;
  private logShock = 0;
  /** The systematic part of the present cohort's latent variable. */
  private common = 0;
  private readonly stream = new Stream([0, 0, 0, 0]);
  private readonly uniform = (): number => this.stream.uniform();

  constructor(
    private readonly model: Model,
    private readonly proposal: Proposal,
  ) {
    this.losses = new Float64Array(model.positions);
    this.defaults = new Float64Array(model.cohorts);
    this.distance = new Float64Array(model.cohorts);
    this.isSystematic = hasSystematicLgd(model);
    this.factors = new Float64Array(model.law.factors.length);
  }

  private hits(trials: number, chance: number): number {
    return trials === 1 ? Number(this.uniform() < chance) : binomial(trials, chance, this.uniform);
  }

  private distanceTo(cohort: number, barrier: number): number {
    return (barrierGiven(this.model.steps, barrier, this.logShock) - this.common) / this.model.noise[cohort];
  }

  /** One beta stands for the defaulters' mean LGD: it has that mean's range, mean and variance. */
  private meanLgd(cohort: number, step: number, defaults: number): number {
    const { lgd, concentration, size } = this.model.steps;
    const mean = this.isSystematic
      ? quickNormalCdf(this.distanceTo(cohort, size.length + step)) /
        (quickNormalCdf(this.distanceTo(cohort, step)) || 1)
      : (lgd?.[step] ?? 1);
    if (!concentration?.[step]) return mean;
    const inner = clamp(mean, 1e-7, 1 - 1e-7);
    const sharpened = defaults * (concentration[step] + 1) - 1;
    return betaDraw(inner * sharpened, (1 - inner) * sharpened, this.uniform);
  }

  private drawCohort(cohort: number, stakes: Float64Array): number {
    const { model, proposal } = this;
    const { start, chance, position } = model.steps;
    let below = proposal.chance(cohort, (this.distance[cohort] = this.distanceTo(cohort, start[cohort])));
    let taken = (this.defaults[cohort] = this.hits(model.count[cohort], below));
    const ratio = taken > 0 ? proposal.ratio(taken, this.stream) : 1;
    let total = 0;
    for (let step = start[cohort]; step < start[cohort + 1]; step++) {
      if (step > start[cohort] && chance[step] > chance[step - 1] && taken < model.count[cohort]) {
        const upTo = Math.max(below, quickNormalCdf(this.distanceTo(cohort, step)));
        taken += this.hits(model.count[cohort] - taken, (upTo - below) / (1 - below));
        below = upTo;
      }
      if (taken === 0) continue;
      const loss = taken * ratio * stakes[step] * this.meanLgd(cohort, step, taken);
      this.losses[position[step]] += loss;
      total += loss;
    }
    return total;
  }

  /** Returns the sum of `losses`. */
  draw({ point, logShock, key }: FactorDraw): number {
    const { model, factors } = this;
    this.stream.restart(...key);
    this.logShock = logShock;
    writeFactors(model.law, point, factors);
    const stakes = stakesAt(model, factors[factors.length - 1]);
    this.proposal.enter?.(point);
    this.losses.fill(0);
    let total = 0;
    for (let cohort = 0; cohort < model.cohorts; cohort++) {
      if (model.steps.start[cohort] === model.steps.start[cohort + 1]) continue;
      this.common = systematic(model, cohort, factors);
      total += this.drawCohort(cohort, stakes);
    }
    return total;
  }
}
