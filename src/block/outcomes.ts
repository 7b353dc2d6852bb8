// Every weighted outcome, for export.

import { FACTORS, PICK_SEGMENTS } from "../kernel/structs.js";
import { type Accumulator, pickingNeeds } from "./accumulator.js";

export interface OutcomesRequest {
  bins: number;
  /** For each segmentation, then each position: which of all the segments it is in. */
  segmentOf: Int32Array[];
  segments: number;
}

/** A row for each outcome: its weight, its loss, each factor, and each segment's loss. */
export const outcomes: Accumulator<OutcomesRequest, Float64Array> = {
  needs({ bins, segmentOf, segments }, { position }, most) {
    const bySteps = new Int32Array(segmentOf.length * position.length);
    segmentOf.forEach((byPosition, which) =>
      bySteps.set(
        position.map((at) => byPosition[at] ?? 0),
        which * position.length,
      ),
    );
    return {
      ...pickingNeeds(new Float64Array(bins).fill(Infinity), PICK_SEGMENTS + segments, most),
      segmentations: segmentOf.length,
      segmentOf: bySteps,
    };
  },

  open({ segments }, { along, counting, sampling: { inputs, inputWidth } }) {
    const [picks, rows] = [counting.picks!, [] as number[]];
    return {
      add(chunk) {
        for (let at = 0; at < chunk.picks * counting.pickWidth; at += counting.pickWidth) {
          rows.push(picks[at + 3], picks[at + 2]);
          along.forEach((move, factor) =>
            rows.push(inputs[picks[at] * inputWidth + FACTORS + factor] + picks[at + 1] * move),
          );
          for (let segment = 0; segment < segments; segment++) rows.push(picks[at + PICK_SEGMENTS + segment]);
        }
      },
      close: () => Float64Array.from(rows),
    };
  },
};
