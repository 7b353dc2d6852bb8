import { setTimeout as delay } from "node:timers/promises";
import type { Redis } from "ioredis";
import type { Address } from "./address.js";
import { connectionError } from "./faults.js";

const CONNECT_SECONDS = 5;
const RECONNECT_MS = 500;
/** A socket that owes an answer and is silent for this long is replaced. A large result needs time to travel. */
const DEAD_SOCKET_MS = 60_000;

export interface Libraries {
  bullmq: typeof import("bullmq");
  Redis: typeof Redis;
}

export async function loadLibraries(): Promise<Libraries> {
  try {
    // Inside `try`, a user's bundler also takes them as optional.
    const bullmq = await import("bullmq");
    const { Redis } = await import("ioredis");
    return { bullmq, Redis };
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test((error as { code?: string }).code ?? "")) throw error;
    throw new Error(
      "The queue needs two optional packages. Install them beside credit-tail: npm install bullmq@6 ioredis@6",
      { cause: error },
    );
  }
}

/** The first attempt must succeed: `attempt` rejects with its fault, or is given up after a few seconds. */
export async function firstContact(
  address: Address,
  attempt: Promise<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  const over = new AbortController();
  const patience = new Promise((_, reject) => {
    delay(1000 * CONNECT_SECONDS, `no answer in ${CONNECT_SECONDS} seconds`, over).then(reject, () => {});
    signal?.addEventListener("abort", reject, { signal: over.signal });
  });
  try {
    await Promise.race([attempt, patience]);
  } catch (error) {
    signal?.throwIfAborted();
    throw connectionError(address, address.reasonOf(error));
  } finally {
    over.abort();
  }
}

/** Once made, the connection mends itself, and commands wait until it has. */
async function connectOne({ Redis }: Libraries, address: Address, signal?: AbortSignal): Promise<Redis> {
  signal?.throwIfAborted();
  let connected = false;
  const redis: Redis = new Redis({
    ...address.options(),
    protocol: 2,
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    socketTimeout: DEAD_SOCKET_MS,
    // The check is an INFO, which is among the commands that Redis calls dangerous.
    enableReadyCheck: false,
    disableClientInfo: true,
    // BullMQ's copy of this connection shares the rule, so it cannot outlive this one.
    retryStrategy: () => (connected && redis.status !== "end" ? RECONNECT_MS : null),
  });
  // Closed while Redis is away, BullMQ drops its listeners and still makes one more attempt with that copy.
  const duplicate = redis.duplicate.bind(redis);
  redis.duplicate = ((options) => duplicate(options).on("error", () => {})) as Redis["duplicate"];
  // The error listener stays: without one, ioredis prints every failed attempt to reconnect.
  const attempt = new Promise((resolve, reject) => redis.on("error", reject).ping().then(resolve, reject));
  try {
    await firstContact(address, attempt, signal);
    connected = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}

/** Small commands get a connection of their own, so that they never wait behind a model or a blocking read. */
export interface Connections {
  control: Redis;
  bulk: Redis;
}

export function areReady({ control, bulk }: Connections): boolean {
  return control.status === "ready" && bulk.status === "ready";
}

export async function connect(
  libraries: Libraries,
  address: Address,
  signal?: AbortSignal,
): Promise<Connections> {
  const control = await connectOne(libraries, address, signal);
  try {
    return { control, bulk: await connectOne(libraries, address, signal) };
  } catch (error) {
    control.disconnect();
    throw error;
  }
}

/** Waits for some tidying up, but not for ever: while Redis is away, commands neither succeed nor fail. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work.catch(() => {}), new Promise((resolve) => (timer = setTimeout(resolve, 2000)))]);
  clearTimeout(timer);
}
