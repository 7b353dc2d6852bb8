import type { Redis } from "ioredis";
import type { Address } from "./address.js";

const CONNECT_SECONDS = 5;
const RECONNECT_MS = 500;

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

/** The first attempt must succeed. Later the connection mends itself, and commands wait until it has. */
async function connectOne({ Redis }: Libraries, address: Address, signal?: AbortSignal): Promise<Redis> {
  signal?.throwIfAborted();
  let connected = false;
  const redis = new Redis({
    ...address.options(),
    protocol: 2,
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    retryStrategy: () => (connected ? RECONNECT_MS : null),
  });
  let giveUp: (reason: unknown) => void = () => {};
  const timer = setTimeout(() => giveUp(`no answer in ${CONNECT_SECONDS} seconds`), 1000 * CONNECT_SECONDS);
  signal?.addEventListener("abort", onAbort);
  function onAbort(): void {
    giveUp("cancelled");
  }
  try {
    await new Promise((resolve, reject) => {
      giveUp = reject;
      // The error listener stays: without one, ioredis prints every failed attempt to reconnect.
      redis.once("ready", resolve).on("error", reject);
      redis.once("end", () => reject("the connection was closed"));
    });
    connected = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    signal?.throwIfAborted();
    throw connectionError(address, address.reasonOf(error));
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  }
}

function connectionError({ shown }: Address, reason: string): Error {
  return new Error(
    /NOAUTH|WRONGPASS|NOPERM/.test(reason)
      ? `Redis at ${shown} refused the login (${reason}). Check the user and password in the URL.`
      : `Cannot reach Redis at ${shown} (${reason}). Check the address, and that the server is running.`,
  );
}

/** Small commands get a connection of their own, so that they never wait behind a model or a blocking read. */
export interface Connections {
  control: Redis;
  bulk: Redis;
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
