// The histogram of the losses, from which the VaR, the ES and all probabilities are read.

import { BIN_WIDTH, OUT_WATCHED, ROWS, SLOTS, WATCH_WIDTH } from "../kernel/structs.js";
import { clamp } from "../math/vector.js";
import type { Accumulator } from "./accumulator.js";

/** Where losses are counted. Bin b holds those above `edges[b − 1]` and up to `edges[b]`; the outer bins are open. */
export interface Grid {
  edges: Float64Array;
  /** The losses beyond which each scenario's weight is watched. */
  watched: number[];
  /** The expected loss. */
  mean: number;
}

/** Sums over some scenarios, by bin. Its size does not depend on their number. */
export interface Tally {
  scenarios: number;
  /** Of the weights, and of the weights times the losses. */
  mass: Float64Array;
  moment: Float64Array;
  /** The outcomes seen, and the extremes among them. These tell an atom from a smooth stretch. */
  hits: Float64Array;
  least: Float64Array;
  most: Float64Array;
  /** Of the weights times the squared distances from the expected loss. */
  squares: number;
  /** For each watched loss, over the scenarios' weights beyond it. */
  tailSum: Float64Array;
  tailSquares: Float64Array;
  tailHeaviest: Float64Array;
}

export function emptyTally({ edges, watched }: Grid): Tally {
  const bins = edges.length + 1;
  const all = new Float64Array(BIN_WIDTH * bins + 3 * watched.length);
  const [mass, moment, hits, least, most] = [0, 1, 2, 3, 4].map((at) =>
    all.subarray(at * bins, (at + 1) * bins),
  );
  const [tailSum, tailSquares, tailHeaviest] = [0, 1, 2].map((at) =>
    all.subarray(BIN_WIDTH * bins + at * watched.length).subarray(0, watched.length),
  );
  least.fill(Infinity);
  most.fill(-Infinity);
  return { scenarios: 0, mass, moment, hits, least, most, squares: 0, tailSum, tailSquares, tailHeaviest };
}

export function addTally(total: Tally, part: Tally): Tally {
  total.scenarios += part.scenarios;
  total.squares += part.squares;
  for (let bin = 0; bin < total.mass.length; bin++) {
    if (part.hits[bin] === 0) continue;
    total.mass[bin] += part.mass[bin];
    total.moment[bin] += part.moment[bin];
    total.hits[bin] += part.hits[bin];
    total.least[bin] = Math.min(total.least[bin], part.least[bin]);
    total.most[bin] = Math.max(total.most[bin], part.most[bin]);
  }
  part.tailSum.forEach((value, at) => {
    total.tailSum[at] += value;
    total.tailSquares[at] += part.tailSquares[at];
    total.tailHeaviest[at] = Math.max(total.tailHeaviest[at], part.tailHeaviest[at]);
  });
  return total;
}

function emptyBin(bins: Float64Array, at: number): void {
  bins[at] = bins[at + 1] = bins[at + 2] = 0;
  bins[at + 3] = Infinity;
  bins[at + 4] = -Infinity;
}

/** Moves the kernel's bins into a tally, and leaves them empty. */
function takeBins(bins: Float64Array, { mass, moment, hits, least, most }: Tally): void {
  for (let bin = 0, at = 0; bin < mass.length; bin++, at += BIN_WIDTH) {
    if (bins[at + 2] === 0) continue;
    mass[bin] = bins[at];
    moment[bin] = bins[at + 1];
    hits[bin] = bins[at + 2];
    least[bin] = bins[at + 3];
    most[bin] = bins[at + 4];
    emptyBin(bins, at);
  }
}

export const tally: Accumulator<Grid, Tally> = {
  needs({ edges, watched, mean }) {
    // The few farthest edges would leave most slots empty.
    const [slotLow, high] = [0.01, 0.98].map((part) => edges[Math.floor(part * edges.length)]);
    const slotScale = SLOTS / (high - slotLow || 1);
    const slotStart = new Int32Array(SLOTS + 2);
    for (const edge of edges) slotStart[Math.floor(clamp((edge - slotLow) * slotScale, 0, SLOTS)) + 1]++;
    for (let slot = 0; slot <= SLOTS; slot++) slotStart[slot + 1] += slotStart[slot];
    const bins = new Float64Array(BIN_WIDTH * (edges.length + 1));
    for (let at = 0; at < bins.length; at += BIN_WIDTH) emptyBin(bins, at);
    const outputWidth = OUT_WATCHED + WATCH_WIDTH * watched.length;
    const outputs = new Float64Array(ROWS * outputWidth);
    const watching = { watches: watched.length, watched: Float64Array.from(watched), outputs, outputWidth };
    return { edges, slotStart, slotLow, slotScale, bins, mean, ...watching };
  },

  open(grid, { counting: { bins, squares, outputs, outputWidth } }) {
    const sums = emptyTally(grid);
    return {
      add({ first, end }) {
        sums.scenarios += end - first;
        for (let watch = 0; watch < grid.watched.length; watch++) {
          for (let row = first; row < end; row++) {
            const beyond = outputs[row * outputWidth + OUT_WATCHED + watch * WATCH_WIDTH];
            sums.tailSum[watch] += beyond;
            sums.tailSquares[watch] += beyond * beyond;
            if (beyond > sums.tailHeaviest[watch]) sums.tailHeaviest[watch] = beyond;
          }
        }
      },
      close() {
        takeBins(bins, sums);
        [sums.squares, squares[0]] = [squares[0], 0];
        return sums;
      },
    };
  },
};
