import { sum } from "../math/vector.js";
import type { Model } from "./model.js";

/** A model with a cohort for each obligor, and where its positions came from. */
export interface Unpooled {
  model: Model;
  /** For each position, the one in the pooled model. Absent where the models are the same. */
  source?: Int32Array;
}

/** Whether drawing every obligor by itself costs little more than drawing the cohorts as binomials. */
export function worthUnpooling(model: Model): boolean {
  return sum(model.count) <= Math.max(4096, 12 * model.cohorts);
}

function pick<T extends Float64Array | Int32Array>(values: T, indices: Int32Array): T {
  const picked = new (values.constructor as new (length: number) => T)(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]];
  return picked;
}

/** Repeats ranges of entries, one range for each of `owners`. */
function repeatRanges(start: Int32Array, owners: Int32Array): { start: Int32Array; entries: Int32Array } {
  const next = new Int32Array(owners.length + 1);
  owners.forEach((owner, at) => (next[at + 1] = next[at] + start[owner + 1] - start[owner]));
  const entries = new Int32Array(next[owners.length]);
  owners.forEach((owner, at) => {
    for (let entry = next[at]; entry < next[at + 1]; entry++)
      entries[entry] = start[owner] + entry - next[at];
  });
  return { start: next, entries };
}

export function unpool(model: Model): Unpooled {
  if (model.count.every((count) => count === 1)) return { model };
  const owners = new Int32Array(sum(model.count));
  for (let cohort = 0, at = 0; cohort < model.cohorts; at += model.count[cohort++])
    owners.fill(cohort, at, at + model.count[cohort]);
  const { loadings, positions, shock } = model;
  const barriers = new Int32Array(owners.length * (model.states - 1)).map(
    (_, at) => Math.floor(at / owners.length) * model.cohorts + owners[at % owners.length],
  );
  const loaded = repeatRanges(loadings.start, owners);
  const held = repeatRanges(positions.start, owners);
  return {
    source: held.entries,
    model: {
      ...model,
      cohorts: owners.length,
      count: new Float64Array(owners.length).fill(1),
      pd: pick(model.pd, owners),
      barrier: pick(model.barrier, barriers),
      shock: shock && { ...shock, barrierLog: pick(shock.barrierLog, barriers) },
      noise: pick(model.noise, owners),
      loadings: {
        start: loaded.start,
        factor: pick(loadings.factor, loaded.entries),
        value: pick(loadings.value, loaded.entries),
      },
      positions: {
        start: held.start,
        size: pick(positions.size, held.entries),
        lgd: pick(positions.lgd, held.entries),
        alpha: pick(positions.alpha, held.entries),
        beta: pick(positions.beta, held.entries),
        instrument: pick(positions.instrument, held.entries),
      },
    },
  };
}
