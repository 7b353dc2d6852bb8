// Each scenario by itself, for a pilot to learn from.

import { OUT_LOSS, OUT_THETA, OUT_WATCHED, WATCH_WIDTH } from "../kernel/structs.js";
import type { Accumulator } from "./accumulator.js";

export interface Sample {
  /** On a ladder, where the line is at 0. */
  point: Float64Array;
  /** Of a scenario with one outcome. */
  loss: number;
  /** Of the plan's last twist. */
  theta: number;
  /** For each watched loss: the scenario's weight beyond it, and its weighted excess over it. */
  tail: number[];
  excess: number[];
}

export interface PackedSamples {
  points: Float64Array;
  outputs: Float64Array;
}

export const samples: Accumulator<true, PackedSamples> = {
  needs: () => ({}),

  open(_, { points, counting: { outputs, outputWidth } }) {
    const [allPoints, allOutputs]: number[][] = [[], []];
    return {
      add({ first, end }) {
        for (let row = first; row < end; row++) for (const value of points[row]) allPoints.push(value);
        for (let at = first * outputWidth; at < end * outputWidth; at++) allOutputs.push(outputs[at]);
      },
      close: () => ({ points: Float64Array.from(allPoints), outputs: Float64Array.from(allOutputs) }),
    };
  },
};

export function unpackSamples({ points, outputs }: PackedSamples, count: number): Sample[] {
  const [length, width] = [points.length / count, outputs.length / count];
  return Array.from({ length: count }, (_, row) => {
    const [tail, excess]: number[][] = [[], []];
    for (let at = row * width + OUT_WATCHED; at < (row + 1) * width; at += WATCH_WIDTH) {
      tail.push(outputs[at]);
      excess.push(outputs[at + 1]);
    }
    const point = points.subarray(row * length, (row + 1) * length);
    return {
      point,
      loss: outputs[row * width + OUT_LOSS],
      theta: outputs[row * width + OUT_THETA],
      tail,
      excess,
    };
  });
}
