// The twin of assembly/summed.ts.

import { clamp, sum } from "../../math/vector.js";
import type { Sampling } from "../structs.js";
import type { Lanes } from "./lanes.js";
import type { Twists } from "./twist.js";

/** Outcome 0 is that no event happens. Each other is that its own is the highest to happen. */
export interface Outcome {
  name: number;
  state: number;
  loss: number;
  weight: number;
  hazard: number;
  spared: number;
  happened: boolean;
  uniform: number;
}

export class Summed {
  readonly outcomes: Outcome[];
  /** By name. */
  readonly bestStates: number[];

  constructor(
    private readonly lanes: Lanes,
    private readonly twists: Twists,
    private readonly sampling: Sampling,
  ) {
    const { name, event, events } = lanes.book;
    this.bestStates = lanes.summed.map((_, at) => name[3 * at + 2]);
    this.outcomes = Array.from({ length: events + 1 }, (_, at) => ({
      name: event[2 * at - 2] ?? -1,
      state: event[2 * at - 1] ?? -1,
      loss: 0,
      weight: 0,
      hazard: 0,
      spared: 1,
      happened: false,
      uniform: 0,
    }));
  }

  /** Visits the steps that a name takes in a state. */
  forSteps(name: number, state: number, visit: (step: number) => void): void {
    const lane = this.lanes.summed[name];
    for (let at = state - lane.state; at < lane.rows * lane.width; at += lane.width) visit(lane.step + at);
  }

  lossIn(name: number, state: number): number {
    let loss = 0;
    this.forSteps(name, state, (step) => (loss += this.lanes.amount[step]));
    return loss;
  }

  /** What all the rungs of a scenario share. */
  prepare(): void {
    const { lanes, outcomes } = this;
    lanes.drawLgds(lanes.summed, false);
    for (let at = 1; at < outcomes.length; at++)
      outcomes[at].uniform = lanes.streams.uniform(lanes.book.streams - outcomes.length + at);
  }

  moveTo(point: number): void {
    const { lanes } = this;
    for (const lane of lanes.summed) lanes.findChances(lane, point);
    if (lanes.book.systematicLgd) lanes.findAmounts(lanes.summed, point, true);
  }

  private factorOf(twist: number, { state, hazard, spared }: Outcome): number {
    const { leastOdds, largest } = this.sampling;
    const factor = Math.exp(this.twists.exponentOf(state, this.twists.theta[twist], largest[twist]));
    return hazard > 0 && spared > 0
      ? clamp(factor, (leastOdds * spared) / hazard, spared / hazard / leastOdds)
      : 1;
  }

  /** Sets the loss and weight of every outcome, given the loss of the drawn lanes and the share of their rung. */
  sum(follows: number, drawnLoss: number, share: number): void {
    const { lanes, outcomes } = this;
    const masses = this.bestStates.map((state) => lanes.chance[state]);
    const losses = this.bestStates.map((state, name) => this.lossIn(name, state));
    const ratios = this.twists.ratio.slice();
    const nameRatios = new Float64Array(masses.length * ratios.length).fill(1);
    let loss = (outcomes[0].loss = drawnLoss + sum(losses));
    outcomes[0].weight = 1 / sum(ratios);
    for (let at = 1; at < outcomes.length; at++) {
      const outcome = outcomes[at];
      const { name, state } = outcome;
      const chance = lanes.chance[state];
      const hazard = (outcome.hazard = chance > 0 ? chance / (masses[name] + chance) : 0);
      const spared = (outcome.spared = chance > 0 ? masses[name] / (masses[name] + chance) : 1);
      const raised = hazard * this.factorOf(follows, outcome);
      masses[name] += chance;
      outcome.loss = loss - losses[name] + this.lossIn(name, state);
      outcome.happened = outcome.uniform * (spared + raised) < raised;
      if (outcome.happened) [loss, losses[name]] = [outcome.loss, this.lossIn(name, state)];
      let total = 0;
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
