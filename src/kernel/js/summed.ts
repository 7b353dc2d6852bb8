// The twin of assembly/summed.ts.

import type { Sampling } from "../structs.js";
import type { Lanes } from "./lanes.js";
import type { Twists } from "./twist.js";

/** Outcome 0 is that no event happens. Each other is that its own is the highest to happen. */
interface Outcome {
  name: number;
  state: number;
  loss: number;
  weight: number;
  hazard: number;
  spared: number;
  happened: boolean;
  uniform: number;
  /** By twist: what the odds of the event are multiplied by. */
  factors: Float64Array;
}

export class Summed {
  readonly outcomes: Outcome[];
  /** By name. */
  readonly bestStates: number[];
  /** By state. */
  readonly stateLoss: Float64Array;
  /** By name: the chance of its states so far, and its loss. */
  private readonly masses: Float64Array;
  private readonly losses: Float64Array;
  /** By twist: the ratio of all draws so far, and each name's part in it. */
  private readonly ratios: Float64Array;
  private readonly nameRatios: Float64Array;

  constructor(
    private readonly lanes: Lanes,
    private readonly twists: Twists,
    private readonly sampling: Sampling,
  ) {
    const { name, event, events } = lanes.book;
    this.bestStates = lanes.summed.map((_, at) => name[3 * at + 2]);
    this.stateLoss = new Float64Array(lanes.chance.length);
    [this.masses, this.losses] = [0, 1].map(() => new Float64Array(lanes.summed.length));
    this.ratios = new Float64Array(sampling.twists);
    this.nameRatios = new Float64Array(sampling.twists * lanes.summed.length);
    this.outcomes = Array.from({ length: events + 1 }, (_, at) => ({
      name: event[2 * at - 2] ?? -1,
      state: event[2 * at - 1] ?? -1,
      loss: 0,
      weight: 0,
      hazard: 0,
      spared: 1,
      happened: false,
      uniform: 0.5,
      factors: new Float64Array(sampling.twists).fill(1),
    }));
  }

  /** Visits the steps that a name takes in a state. */
  forSteps(name: number, state: number, visit: (step: number) => void): void {
    const lane = this.lanes.summed[name];
    for (let at = state - lane.state; at < lane.rows * lane.width; at += lane.width) visit(lane.step + at);
  }

  private findStateLosses(): void {
    const { summed, amount } = this.lanes;
    for (const { rows, width, step, state } of summed)
      for (let at = (rows - 1) * width, loss = 0; at >= 0; at -= width)
        this.stateLoss[state + at] = loss += amount[step + at];
  }

  /** What all the rungs of a scenario share. */
  prepare(): void {
    const { lanes, outcomes, twists } = this;
    lanes.drawLgds(lanes.summed, false);
    this.findStateLosses();
    for (let at = 1; at < outcomes.length; at++) {
      const { state, factors } = outcomes[at];
      outcomes[at].uniform = lanes.streams.uniform(lanes.book.streams - outcomes.length + at);
      for (let twist = 1; twist < factors.length; twist++)
        factors[twist] = Math.exp(
          twists.exponentOf(state, twists.theta[twist], this.sampling.largest[twist]),
        );
    }
  }

  moveTo(point: number): void {
    const { lanes } = this;
    for (const lane of lanes.summed) lanes.findChances(lane, point);
    if (!lanes.book.systematicLgd) return;
    lanes.findAmounts(lanes.summed, point, true);
    this.findStateLosses();
  }

  private factorOf(twist: number, { factors, hazard, spared }: Outcome): number {
    if (!(hazard > 0 && spared > 0)) return 1;
    const { leastOdds } = this.sampling;
    return Math.max((leastOdds * spared) / hazard, Math.min(factors[twist], spared / hazard / leastOdds));
  }

  /** Sets the loss and weight of every outcome, given the loss of the drawn lanes and the share of their rung. */
  sum(follows: number, drawnLoss: number, share: number): void {
    const { outcomes, masses, losses, ratios, nameRatios, bestStates, stateLoss } = this;
    const { chance } = this.lanes;
    let loss = drawnLoss;
    let total = 0;
    for (let name = 0; name < bestStates.length; name++) {
      masses[name] = chance[bestStates[name]];
      loss += losses[name] = stateLoss[bestStates[name]];
    }
    for (let at = 0; at < nameRatios.length; at++) nameRatios[at] = 1;
    for (let twist = 0; twist < ratios.length; twist++) total += ratios[twist] = this.twists.ratio[twist];
    outcomes[0].loss = loss;
    outcomes[0].weight = 1 / total;
    for (let at = 1; at < outcomes.length; at++) {
      const outcome = outcomes[at];
      const { name, state } = outcome;
      const mass = masses[name] + chance[state];
      const hazard = (outcome.hazard = chance[state] > 0 ? chance[state] / mass : 0);
      const spared = (outcome.spared = chance[state] > 0 ? masses[name] / mass : 1);
      const raised = hazard * this.factorOf(follows, outcome);
      masses[name] = mass;
      outcome.loss = loss - losses[name] + stateLoss[state];
      outcome.happened = outcome.uniform * (spared + raised) < raised;
      if (outcome.happened) {
        loss = outcome.loss;
        losses[name] = stateLoss[state];
      }
      total = 0;
      for (let twist = 0, own = name * ratios.length; twist < ratios.length; twist++, own++) {
        const factor = this.factorOf(twist, outcome);
        const others = ratios[twist] / nameRatios[own];
        nameRatios[own] = (outcome.happened ? factor : nameRatios[own]) / (spared + hazard * factor);
        ratios[twist] = Math.min(others * nameRatios[own], 1e250);
        total += others;
      }
      outcome.weight = hazard / total;
    }
    for (let at = outcomes.length - 1, noneAbove = share; at >= 0; noneAbove *= outcomes[at--].spared)
      outcomes[at].weight *= noneAbove;
  }

  /** Each name's state in an outcome. */
  statesIn(outcome: number): number[] {
    const states = [...this.bestStates];
    for (let at = 1; at <= outcome; at++)
      if (at === outcome || this.outcomes[at].happened)
        states[this.outcomes[at].name] = this.outcomes[at].state;
    return states;
  }
}
