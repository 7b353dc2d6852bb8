// What each position loses, by the cell that the portfolio's loss lands in.

import type { Accumulator } from "./accumulator.js";
import type { Cells } from "./drivers.js";

/** The most such light outcomes that are attributed in a scenario. */
const LIGHT_OUTCOMES = 3;

export interface AttributionRequest extends Cells {
  /**
   * By bin, from 0 to 1: how far single obligors could take its outcomes into the cells. A light outcome comes from
   * a bad year even if its loss is small, so to this degree it gets the tail's own interest.
   */
  reach: Float64Array;
  tailInterest: number;
  /** Weights are multiplied by this, to keep the sums in the range of f32. */
  scale: number;
}

export interface Attributed {
  scenarios: number;
  /** By cell. */
  mass: Float64Array;
  /** For each cell, then each position over its whole cohort. */
  losses: Float32Array;
}

// These two loops run over every cell and position of every block. On their own, V8 compiles them well.
function addInto(total: Float32Array, values: Float32Array): void {
  for (let at = 0, end = values.length; at < end; at++) total[at] += values[at];
}

function addByPosition(losses: Float32Array, bySteps: Float32Array, position: Int32Array): void {
  for (let step = 0, end = position.length; step < end; step++) {
    const at = position[step];
    if (at >= 0) losses[at] += bySteps[step];
  }
}

export function addAttributed(total: Attributed, { scenarios, mass, losses }: Attributed): Attributed {
  total.scenarios += scenarios;
  mass.forEach((value, cell) => (total.mass[cell] += value));
  addInto(total.losses, losses);
  return total;
}

export const attribution: Accumulator<AttributionRequest, Attributed> = {
  needs: ({ edges, interest, reach, tailInterest, scale }, { position }, outcomes) => ({
    cells: edges.length,
    cellEdges: Float64Array.of(-Infinity, ...edges, Infinity),
    attributionInterest: interest,
    attributionFloor: reach.map((share) => share * Math.min(1, LIGHT_OUTCOMES / outcomes)),
    tailInterest,
    attributionScale: scale,
    cellMass: new Float64Array(edges.length + 1),
    credit: new Float64Array(edges.length + 2),
    attributed: new Float32Array(edges.length * position.length),
  }),

  open({ edges, scale }, { model, counting }, { position, pooled }) {
    const [attributed, cellMass] = [counting.attributed!, counting.cellMass!];
    const losses = new Float32Array(edges.length * model.positions);
    let scenarios = 0;
    return {
      // The kernel's sums are emptied often, or f32 would lose the small terms.
      add({ first, end }) {
        scenarios += end - first;
        for (let cell = 0; cell < edges.length; cell++) {
          const [from, to] = [cell * position.length, cell * model.positions];
          for (const [step, count] of pooled) attributed[from + step] *= count;
          addByPosition(losses.subarray(to), attributed.subarray(from), position);
        }
        attributed.fill(0);
      },
      close() {
        const mass = cellMass.slice(1).map((value) => value * scale);
        cellMass.fill(0);
        return { scenarios, mass, losses };
      },
    };
  },
};
