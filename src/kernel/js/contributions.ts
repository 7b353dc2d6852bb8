// The twin of assembly/contributions.ts.

import { countBelow } from "../../math/vector.js";
import type { Counting } from "../structs.js";
import type { Lane, Lanes } from "./lanes.js";
import type { Summed } from "./summed.js";

export class Attribution {
  constructor(
    private readonly lanes: Lanes,
    private readonly summed: Summed,
    private readonly counting: Counting,
  ) {}

  cellOf(loss: number): number {
    return countBelow(this.counting.cellEdges!, loss) - 1;
  }

  private add(cell: number, step: number, value: number): void {
    if (cell > 0) this.counting.attributed![(cell - 1) * this.lanes.book.steps + step] += value;
  }

  /** Attributes to a summed name what it loses in a state. */
  private toName(name: number, state: number, cell: number, weight: number): void {
    this.summed.forSteps(name, state, (step) => this.add(cell, step, weight * this.lanes.amount[step]));
  }

  private isLoan(name: number): boolean {
    return this.lanes.summed[name].rows === 1 && this.summed.stateLoss[this.summed.bestStates[name]] === 0;
  }

  toHappened(outcome: number, cell: number, weight: number): void {
    for (let at = outcome; at > 0; at--) {
      const { name, state, happened } = this.summed.outcomes[at];
      if (at === outcome || (happened && this.isLoan(name))) this.toName(name, state, cell, weight);
    }
  }

  private toLane(lane: Lane, rung: number, point: number, loss: number, weight: number): void {
    const { lanes } = this;
    const { amount, meanAmount, chance } = lanes;
    const end = lane.rows * lane.width;
    lanes.findChances(lane, point);
    let others = loss;
    for (let at = 0; at < end; at += lane.width)
      if (lanes.isTaken(lane.step + at, rung)) others -= amount[lane.step + at];
    for (let first = end - lane.width, reached = others; first >= 0; first -= lane.width) {
      const share = weight * chance[lane.state + first];
      const cell = this.cellOf((reached += amount[lane.step + first]));
      for (let step = lane.step + first; step < lane.step + end; step += lane.width) {
        this.add(cell, step, share * amount[step]);
        if (amount[step] !== meanAmount[step])
          this.add(this.cellOf(others), step, share * (meanAmount[step] - amount[step]));
      }
    }
  }

  private toNames(outcome: number, loss: number, weight: number): void {
    const { summed } = this;
    const { outcomes } = summed;
    const states = summed.statesIn(outcome);
    const [masses, isReached]: [number[], boolean[]] = [[], []];
    const visit = (name: number, state: number): void => {
      const chance = this.lanes.chance[state];
      masses[name] = (masses[name] ?? 0) + chance;
      isReached[name] ||= state === states[name];
      if (name === outcomes[outcome].name || this.isLoan(name) || !isReached[name] || chance === 0) return;
      const cell = this.cellOf(loss - summed.stateLoss[states[name]] + summed.stateLoss[state]);
      this.toName(name, state, cell, (weight * chance) / masses[name]);
    };
    for (let at = outcome - 1; at > 0; at--) visit(outcomes[at].name, outcomes[at].state);
    summed.bestStates.forEach((state, name) => visit(name, state));
  }

  toAll(rung: number, point: number, outcome: number, loss: number, weight: number): void {
    for (const lane of this.lanes.drawn) this.toLane(lane, rung, point, loss, weight);
    if (this.summed.bestStates.length > 0) this.toNames(outcome, loss, weight);
  }
}
