import type { Job, Pass } from "../block/runner.js";

/** The buffers behind all the typed arrays in some plain data. */
export function buffersOf(data: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(data)) found.add(data.buffer as ArrayBuffer);
  else if (data && typeof data === "object") for (const part of Object.values(data)) buffersOf(part, found);
  return found;
}

/** Roughly, the size of one block's result. */
export function resultBytes({ model }: Job, pass: Pass): number {
  return 8 * (pass.kind === "tally" ? 5 * (pass.grid.edges.length + 1) : 3 * model.positions.size.length);
}

/** Roughly, the memory that one more thread takes: its engine, the model, the kernel's copy and a few results. */
export function threadBytes({ model }: Job): number {
  const modelBytes = [...buffersOf(model)].reduce((total, buffer) => total + buffer.byteLength, 0);
  return 30e6 + 3 * modelBytes + 100 * model.positions.size.length;
}
