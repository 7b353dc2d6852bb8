// Who is serving the queue. Workers sign in at every beat, by Redis's clock, so that theirs need not agree.

import { createHash } from "node:crypto";
import type { Redis } from "ioredis";
import { KEY_LIFE_MS, PREFIX, queueKey } from "./protocol.js";

const ROSTER = `${PREFIX}:workers`;
const ABSENT_AFTER_SECONDS = 5;
/** The keys that BullMQ keeps for a queue as a whole, and would leave for ever. */
const QUEUE_KEYS = ["meta", "id", "events", "marker", "wait", "active", "stalled"].map(queueKey);

/** Other versions read this too, so its fields may only be added to. */
export interface Member {
  id: string;
  build: string;
  threads: number;
  arithmetic: string;
}

/** JavaScript leaves the last bit of these functions open, and it can differ between Nodes and processors. */
export function arithmeticHere(): string {
  const { exp, expm1, log, log1p, log2, log10, sin, cos, tan, atan, tanh, cbrt } = Math;
  const functions = [exp, expm1, log, log1p, log2, log10, sin, cos, tan, atan, tanh, cbrt];
  const values = Array.from({ length: 2000 }, (_, step) => (step + 1) / 271).flatMap((x) => [
    ...functions.map((f) => f(x)),
    x ** (x - 3),
  ]);
  return createHash("sha256").update(Float64Array.from(values)).digest("hex").slice(0, 8);
}

const SIGN_IN = `
  redis.call("ZADD", KEYS[1], redis.call("TIME")[1], ARGV[1])
  redis.call("PEXPIRE", KEYS[1], ${KEY_LIFE_MS})`;

const CALL_ROLL = `
  redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", redis.call("TIME")[1] - ${ABSENT_AFTER_SECONDS})
  return redis.call("ZRANGE", KEYS[1], 0, -1)`;

const RENEW = `for _, key in ipairs(KEYS) do redis.call("PEXPIRE", key, ${KEY_LIFE_MS}) end`;

export async function signIn(redis: Redis, member: Member): Promise<void> {
  await redis.eval(SIGN_IN, 1, ROSTER, JSON.stringify(member));
}

export async function signOut(redis: Redis, member: Member): Promise<void> {
  await redis.zrem(ROSTER, JSON.stringify(member));
}

export async function callRoll(redis: Redis): Promise<Member[]> {
  return ((await redis.eval(CALL_ROLL, 1, ROSTER)) as string[]).map((text) => JSON.parse(text) as Member);
}

/** Gives the queue's shared keys, and these tasks' own, a new lease of life. */
export async function renewQueue(redis: Redis, tasks: string[] = []): Promise<void> {
  const keys = [...QUEUE_KEYS, ...tasks.map(queueKey)];
  await redis.eval(RENEW, keys.length, keys);
}
