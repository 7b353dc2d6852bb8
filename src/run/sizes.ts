import type { Job, Pass } from "../block/runner.js";

/** The buffers behind all the typed arrays in some plain data. */
export function buffersOf(data: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(data)) found.add(data.buffer as ArrayBuffer);
  else if (data && typeof data === "object") for (const part of Object.values(data)) buffersOf(part, found);
  return found;
}

/** The outcomes of a large block, when they are exported. */
const OUTCOME_BYTES = 3e7;

/** Roughly, the size of one block's result. */
export function resultBytes({ models }: Job, { model, wanted }: Pass): number {
  const attributed = (wanted.attribution?.edges.length ?? 0) * models[model].positions;
  return 40 * wanted.tally.edges.length + 4 * attributed + (wanted.outcomes ? OUTCOME_BYTES : 0);
}

/** Roughly, the memory that one more thread takes: its engine, the models, the kernel's copy of one and a few results. */
export function threadBytes({ models }: Job): number {
  const modelBytes = [...buffersOf(models)].reduce((total, buffer) => total + buffer.byteLength, 0);
  return 30e6 + modelBytes + 180 * Math.max(...models.map(({ steps }) => steps.size.length));
}
