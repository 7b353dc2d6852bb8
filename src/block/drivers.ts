// Where the factors stand in the outcomes of the tail.

import { FACTORS, PICK_SEGMENTS } from "../kernel/structs.js";
import { normalQuantile } from "../math/normal.js";
import { countBelow } from "../math/vector.js";
import { type Accumulator, pickingNeeds } from "./accumulator.js";

/** Outcomes are summed in cells of loss, since the VaR is not known yet. Cell c holds those above `edges[c]`. */
export interface Cells {
  edges: Float64Array;
  /** By bin of the grid: an outcome is used with a chance of its weight times this. */
  interest: Float64Array;
}

const WORST_PERCENT = normalQuantile(0.01);

/** For each cell: its mass, then each factor's weighted sum, and then the mass in which each is in its worst 1%. */
export const drivers: Accumulator<Cells, Float64Array> = {
  needs: ({ interest }, _, outcomes) => pickingNeeds(interest, PICK_SEGMENTS, outcomes),

  open({ edges }, { along, counting, sampling: { inputs, inputWidth } }) {
    const [factors, picks] = [along.length, counting.picks!];
    const sums = new Float64Array(edges.length * (1 + 2 * factors));
    return {
      add(chunk) {
        for (let at = 0; at < chunk.picks * PICK_SEGMENTS; at += PICK_SEGMENTS) {
          const cell = (countBelow(edges, picks[at + 2]) - 1) * (1 + 2 * factors);
          if (cell < 0) continue;
          const weight = picks[at + 3];
          sums[cell] += weight;
          for (let factor = 0; factor < factors; factor++) {
            const value = inputs[picks[at] * inputWidth + FACTORS + factor] + picks[at + 1] * along[factor];
            sums[cell + 1 + factor] += weight * value;
            if (value < WORST_PERCENT) sums[cell + 1 + factors + factor] += weight;
          }
        }
      },
      close: () => sums,
    };
  },
};
