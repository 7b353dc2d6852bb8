import { extraShape } from "../../math/kummer.js";
import { quickNormalCdf } from "../../math/normal.js";
import { barrierGiven, hasRandomLgd, type Model, systematic } from "../../model/model.js";
import { Valuation } from "../../model/valuation.js";
import { FACTORS, INDEX, LOG_SHOCK } from "../kernel.js";
import { ScenarioStreams } from "./streams.js";
import { betaDraw, type Uniforms } from "./variates.js";

/** The slot of a lone obligor's LGD draw. A pool's defaulters count from 1, which leaves this one spare. */
export const OWN_SLOT = 0;

/** The scenario that is running: what follows from its factors, and how each cohort fared. */
export class Scenario {
  readonly streams = new ScenarioStreams();
  readonly valuation: Valuation;
  readonly randomLgd: boolean;
  // At `cohort × states + state`. The chance of that state or a worse one is Φ(distance).
  readonly distance: Float64Array;
  readonly chance: Float64Array;
  readonly stateLoss: Float64Array;
  readonly members: Float64Array;
  /** The loss of a cohort's first defaulter, and each position's LGD in it. */
  readonly lossIfDefault: Float64Array;
  readonly severity: Float64Array;
  row: Float64Array = new Float64Array(0);

  constructor(readonly model: Model) {
    this.valuation = new Valuation(model);
    this.randomLgd = hasRandomLgd(model);
    [this.distance, this.chance, this.stateLoss, this.members] = [0, 1, 2, 3].map(
      () => new Float64Array(model.cohorts * model.states),
    );
    this.tabulateLosses();
    this.lossIfDefault = model.count.map((_, cohort) => this.stateLoss[cohort * model.states]);
    this.severity = model.positions.lgd.slice();
  }

  private tabulateLosses(): void {
    const { cohorts, states } = this.model;
    for (let cohort = 0; cohort < cohorts; cohort++) {
      for (let state = 0; state < states; state++)
        this.stateLoss[cohort * states + state] = this.valuation.obligorLoss(cohort, state);
    }
  }

  start(row: Float64Array): void {
    const { model, distance } = this;
    this.row = row;
    this.streams.start(row[INDEX]);
    const factors = row.subarray(FACTORS);
    for (let cohort = 0; cohort < model.cohorts; cohort++) {
      const common = systematic(model, cohort, factors);
      for (let state = 0; state < model.states - 1; state++) {
        const barrier = barrierGiven(model, state * model.cohorts + cohort, row[LOG_SHOCK]);
        distance[cohort * model.states + state] = (barrier - common) / model.noise[cohort];
      }
    }
    if (!model.pricing) return;
    this.valuation.reprice(factors, model.factors.length);
    this.tabulateLosses();
  }

  /** `moved` is added to each cohort's distances. */
  findChances(moved?: (cohort: number) => number): void {
    const { chance, distance } = this;
    const { cohorts, states } = this.model;
    for (let cohort = 0, at = 0; cohort < cohorts; cohort++) {
      const step = moved ? moved(cohort) : 0;
      let below = 0;
      for (let state = 0; state < states; state++, at++) {
        const upTo = state === states - 1 ? 1 : Math.max(below, quickNormalCdf(distance[at] + step));
        chance[at] = upTo - below;
        below = upTo;
      }
    }
  }

  side(owner: number, slot: number): Uniforms {
    const stream = this.streams.sideStream(owner, slot);
    return (counter) => this.streams.sideUniform(stream, counter);
  }

  /** With `defaults` above 1, one beta stands for their mean: it has that mean's range, mean and variance. */
  private drawLgd(position: number, slot: number, theta: number, defaults: number): number {
    const uniform = this.side(position, slot);
    const lambda = theta * this.valuation.stake(position);
    let alpha = this.model.positions.alpha[position];
    let beta = this.model.positions.beta[position];
    if (lambda > 0) alpha += extraShape(alpha, beta, lambda, uniform(0));
    if (lambda < 0) beta += extraShape(beta, alpha, -lambda, uniform(0));
    const sharpen = defaults > 1 ? (defaults * (alpha + beta + 1) - 1) / (alpha + beta) : 1;
    return betaDraw(alpha * sharpen, beta * sharpen, uniform);
  }

  /** The mean loss of `defaults` defaulters of one cohort. The first two slots are remembered. */
  drawDefault(cohort: number, slot: number, theta: number, defaults = 1): number {
    const { start, lgd, alpha } = this.model.positions;
    let loss = 0;
    for (let position = start[cohort]; position < start[cohort + 1]; position++) {
      const drawn = alpha[position] > 0 ? this.drawLgd(position, slot, theta, defaults) : lgd[position];
      loss += this.valuation.positionLoss(position, 0, drawn);
      if (slot <= 1) this.severity[position] = drawn;
    }
    if (slot <= 1) this.lossIfDefault[cohort] = loss;
    return loss;
  }
}
