// The twin of assembly/tally.ts and segments.ts.

import { countBelow } from "../../math/vector.js";
import { BIN_WIDTH, type Counting, OUT_LOSS, OUT_WATCHED, PICK_SEGMENTS, WATCH_WIDTH } from "../structs.js";
import { Attribution } from "./contributions.js";
import type { Lanes } from "./lanes.js";
import type { Summed } from "./summed.js";

/** Where the scenario stands on its ladder. */
export interface Place {
  row: number;
  rung: number;
  point: number;
}

export class Tally {
  picked = 0;
  private readonly attribution: Attribution;

  constructor(
    private readonly lanes: Lanes,
    private readonly summed: Summed,
    private readonly othersLoss: Float64Array,
    private readonly counting: Counting,
    private readonly onLadder: boolean,
  ) {
    this.attribution = new Attribution(lanes, summed, counting);
  }

  private thin(account: number, weight: number, wanted: number): number {
    const chance = Math.min(1, wanted);
    const credit = this.counting.credit[account] + chance;
    this.counting.credit[account] = credit < 1 ? credit : credit - 1;
    return credit < 1 ? 0 : weight / chance;
  }

  private moveAmountsTo(point: number): void {
    if (this.onLadder && this.lanes.book.systematicLgd) this.lanes.findAmounts(this.lanes.drawn, point, true);
  }

  private pick({ row, rung, point }: Place, outcome: number, loss: number, weight: number): void {
    const { lanes, summed } = this;
    const { picks, pickWidth, segmentations, segmentOf } = this.counting;
    const record = picks!.subarray(this.picked * pickWidth, ++this.picked * pickWidth).fill(0);
    record.set([row, point, loss, weight]);
    if (segmentations === 0) return;
    const add = (step: number, amount: number): void => {
      for (let which = 0; which < segmentations; which++)
        record[PICK_SEGMENTS + segmentOf![which * lanes.book.steps + step]] += amount;
    };
    this.moveAmountsTo(point);
    this.othersLoss.forEach((others, step) =>
      add(step, others + (lanes.isTaken(step, rung) ? lanes.amount[step] : 0)),
    );
    summed
      .statesIn(outcome)
      .forEach((state, name) => summed.forSteps(name, state, (step) => add(step, lanes.amount[step])));
  }

  private attribute(
    { rung, point }: Place,
    bin: number,
    outcome: number,
    loss: number,
    weight: number,
  ): void {
    const { attribution } = this;
    const { cellMass, attributionScale, attributionInterest, attributionFloor, tailInterest } = this.counting;
    const cell = attribution.cellOf(loss);
    cellMass![cell] += weight;
    if (cell > 0) attribution.toHappened(outcome, cell, weight * attributionScale);
    const floor = Math.min(weight * tailInterest, attributionFloor![bin]);
    const raised = this.thin(cell + 1, weight, Math.max(weight * attributionInterest![bin], floor));
    if (raised === 0) return;
    this.moveAmountsTo(point);
    attribution.toAll(rung, point, outcome, loss, raised * attributionScale);
  }

  count(place: Place, outcome: number, loss: number, weight: number): void {
    if (!(weight > 0)) return;
    const { edges, bins, squares, mean, outputs, outputWidth, watched, pickInterest, cells } = this.counting;
    const bin = countBelow(edges, loss);
    const at = bin * BIN_WIDTH;
    bins[at] += weight;
    bins[at + 1] += weight * loss;
    bins[at + 2]++;
    bins[at + 3] = Math.min(bins[at + 3], loss);
    bins[at + 4] = Math.max(bins[at + 4], loss);
    squares[0] += weight * (loss - mean) ** 2;

    outputs[place.row * outputWidth + OUT_LOSS] = loss;
    for (let watch = 0; watch < watched.length; watch++) {
      if (loss <= watched[watch]) continue;
      const tail = place.row * outputWidth + OUT_WATCHED + watch * WATCH_WIDTH;
      outputs[tail] += weight;
      outputs[tail + 1] += weight * (loss - watched[watch]);
      outputs[tail + 2] += weight * place.point;
    }
    const raised = pickInterest ? this.thin(0, weight, weight * pickInterest[bin]) : 0;
    if (raised > 0) this.pick(place, outcome, loss, raised);
    if (cells) this.attribute(place, bin, outcome, loss, weight);
  }
}
