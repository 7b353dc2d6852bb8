// One scenario at many points along a line: the twin of assembly/ladder.ts, which explains it.

import { normalPdf, quickNormalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/vector.js";
import { type LadderSetup, RUNG_OFFSET, THETA, TWIST } from "../kernel.js";
import { OWN_SLOT, type Scenario } from "./scenario.js";

const FARTHEST_RUNG = 12;

export class Ladder {
  /** At `obligor × states + state`: the first rung past the point where it crosses that barrier. */
  private readonly crossing: Int32Array;
  private readonly rising: Float64Array;
  private readonly falling: Float64Array;

  constructor(
    private readonly scenario: Scenario,
    private readonly setup: LadderSetup,
  ) {
    this.crossing = new Int32Array(scenario.distance.length);
    this.rising = new Float64Array(setup.rungs + 1);
    this.falling = new Float64Array(setup.rungs + 1);
  }

  /** The rung's point on the line, and the stretch of line that it stands for. */
  private rungAt(rung: number): { point: number; stretch: number } {
    const { rungs, centre, width } = this.setup;
    const place = (2 * (rung + this.scenario.row[RUNG_OFFSET])) / rungs - 1;
    const room = Math.max(1 - Math.abs(place), 1e-6);
    return { point: centre + (width * place) / room, stretch: (2 * width) / (rungs * room * room) };
  }

  /** Drops one obligor's steps into the bins, and returns its loss in the best state. */
  private dropSteps(obligor: number, noise: number): number {
    const { model, row, distance, stateLoss, lossIfDefault, randomLgd } = this.scenario;
    const { rungs, centre, width, slope } = this.setup;
    const first = obligor * model.states;
    const best = first + model.states - 1;
    for (let at = first; at < best; at++) {
      const x = clamp(((noise - distance[at]) / slope[obligor] - centre) / width, -1e4, 1e4);
      this.crossing[at] = Math.floor(((x / (1 + Math.abs(x)) + 1) * rungs) / 2 - row[RUNG_OFFSET]) + 1;
      const loss = at === first && randomLgd ? lossIfDefault[obligor] : stateLoss[at];
      (slope[obligor] > 0 ? this.rising : this.falling)[this.crossing[at]] += loss - stateLoss[at + 1];
    }
    return stateLoss[best];
  }

  /** Returns the reference loss, from which the twist's likelihood ratio follows. */
  draw(losses: Float64Array, weights: Float32Array): number {
    const { scenario, rising, falling } = this;
    const { model, row } = scenario;
    const { rungs, referencePd, referenceLoss, twistedPd } = this.setup;
    const raisedPd = row[TWIST] < 0 ? referencePd : twistedPd[row[TWIST]];
    const tiltsLgd = scenario.randomLgd && !model.pricing;
    let reference = 0;
    let bestCase = 0;
    rising.fill(0);
    falling.fill(0);
    for (let obligor = 0; obligor < model.cohorts; obligor++) {
      const uniform = scenario.streams.uniformFor(obligor);
      const plain = referencePd[obligor];
      const raised = raisedPd[obligor];
      const pushed = uniform < raised;
      const moved = pushed
        ? (uniform * plain) / raised
        : plain + ((uniform - raised) * (1 - plain)) / (1 - raised);
      if (scenario.randomLgd) scenario.drawDefault(obligor, OWN_SLOT, pushed && tiltsLgd ? row[THETA] : 0);
      if (pushed) reference += tiltsLgd ? scenario.lossIfDefault[obligor] : referenceLoss[obligor];
      bestCase += this.dropSteps(obligor, quickNormalQuantile(Math.min(moved, 1 - 1e-16)));
    }
    for (let rung = 0, loss = bestCase; rung < rungs; rung++) {
      losses[rung] = loss += rising[rung];
      const { point, stretch } = this.rungAt(rung);
      weights[rung] = Math.abs(point) < FARTHEST_RUNG ? normalPdf(point) * stretch : 0;
    }
    for (let rung = rungs - 1, loss = 0; rung >= 0; rung--) losses[rung] += loss += falling[rung + 1];
    return reference;
  }

  /** Puts the scenario as it is on one rung. */
  standOn(rung: number): void {
    const { model, members } = this.scenario;
    const { slope } = this.setup;
    members.fill(0);
    for (let obligor = 0; obligor < model.cohorts; obligor++) {
      const best = (obligor + 1) * model.states - 1;
      let at = obligor * model.states;
      while (at < best && rung >= this.crossing[at] !== slope[obligor] > 0) at++;
      members[at] = 1;
    }
    const { point } = this.rungAt(rung);
    this.scenario.findChances((obligor) => slope[obligor] * point);
  }
}
