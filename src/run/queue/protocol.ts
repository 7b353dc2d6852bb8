// What a run and its workers agree on.

import { Deserializer, Serializer } from "node:v8";
import type { Block } from "../../block/sampler.js";
import { WORKER_HASH } from "../../generated/worker.js";
import { VERSION } from "../../version.js";
import type { Answer } from "../round.js";

/** Every key starts with this. */
export const PREFIX = "credit-tail";
/** Runs and workers renew their keys at each beat, so whatever is abandoned expires. */
export const BEAT_MS = 1000;
export const KEY_LIFE_MS = 120_000;

/** A BullMQ job: one group of blocks. The model and the pass are fetched apart, once for each worker. */
export interface Task {
  run: string;
  /** The name of the pass among the run's inputs. */
  pass: string;
  blocks: Block[];
}

/** `thread` is unique among all workers. */
export type Reply = { task: string } & (({ thread: string } & Answer) | { failure: string });

/** V8's structured clone keeps every bit, as JSON would not: infinities, NaN, −0 and typed arrays. */
export function encode(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

export function decode<Value>(bytes: Buffer): Value {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue() as Value;
}

/**
 * The release, the code that runs a block, and V8's wire format. It names the BullMQ queue, so a worker
 * of another build never sees a task.
 */
export const BUILD = `${VERSION}+${WORKER_HASH}.${encode(null)[1]}`;

export function queueKey(name: string): string {
  return `${PREFIX}:${BUILD}:${name}`;
}

/** BullMQ would ask for the version with INFO, which many servers forbid. */
export const QUEUE_OPTIONS = { prefix: PREFIX, skipVersionCheck: true };
