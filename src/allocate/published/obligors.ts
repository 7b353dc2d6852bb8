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
  private readonly stream = new Stream([0, 0, 0, 0]);
  private readonly uniform = (): number => this.stream.uniform();

  constructor(
    private readonly model: Model,
    private readonly proposal: Proposal,
  ) {
    this.losses = new Float64Array(model.positions);
    this.defaults = new Float64Array(model.cohorts);
    this.distance = new Float64Array(model.cohorts);
    this.factors = new Float64Array(model.law.factors.length);
  }

  private hits(trials: number, chance: number): number {
    return trials === 1 ? Number(this.uniform() < chance) : binomial(trials, chance, this.uniform);
  }

  /** One beta stands for the defaulters' mean LGD: it has that mean's range, mean and variance. */
  private meanLgd(step: number, defaults: number, distanceTo: (barrier: number) => number): number {
    const { lgd, concentration, size } = this.model.steps;
    const mean = hasSystematicLgd(this.model)
      ? quickNormalCdf(distanceTo(size.length + step)) / (quickNormalCdf(distanceTo(step)) || 1)
      : (lgd?.[step] ?? 1);
    if (!concentration?.[step]) return mean;
    const [inner, sharpened] = [clamp(mean, 1e-7, 1 - 1e-7), defaults * (concentration[step] + 1) - 1];
    return betaDraw(inner * sharpened, (1 - inner) * sharpened, this.uniform);
  }

  /** Returns the sum of `losses`. */
  draw({ point, logShock, key }: FactorDraw): number {
    const { model, proposal, factors, stream } = this;
    const { steps } = model;
    stream.restart(...key);
    writeFactors(model.law, point, factors);
    const stakes = stakesAt(model, factors[factors.length - 1]);
    proposal.enter?.(point);
    this.losses.fill(0);
    let [total, cohort, common] = [0, 0, 0];
    const distanceTo = (barrier: number): number =>
      (barrierGiven(steps, barrier, logShock) - common) / model.noise[cohort];
    for (; cohort < model.cohorts; cohort++) {
      const first = steps.start[cohort];
      if (first === steps.start[cohort + 1]) continue;
      common = systematic(model, cohort, factors);
      let below = proposal.chance(cohort, (this.distance[cohort] = distanceTo(first)));
      let taken = (this.defaults[cohort] = this.hits(model.count[cohort], below));
      const ratio = taken > 0 ? proposal.ratio(taken, stream) : 1;
      for (let step = first; step < steps.start[cohort + 1]; step++) {
        if (step > first && steps.chance[step] > steps.chance[step - 1] && taken < model.count[cohort]) {
          const upTo = Math.max(below, quickNormalCdf(distanceTo(step)));
          taken += this.hits(model.count[cohort] - taken, (upTo - below) / (1 - below));
          below = upTo;
        }
        if (taken === 0) continue;
        const loss = taken * ratio * stakes[step] * this.meanLgd(step, taken, distanceTo);
        this.losses[steps.position[step]] += loss;
        total += loss;
      }
    }
    return total;
  }
}
