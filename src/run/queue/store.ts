import type { Redis } from "ioredis";
import { BEAT_MS, decode, encode, KEY_LIFE_MS, PREFIX, type Reply } from "./protocol.js";

/** Redis limits a value to 512 MB, and serves nobody else while it copies one. */
const PART_BYTES = 2 ** 22;

// A worker that is late must not bring a finished run's key back.
const REPLY = `
  if redis.call("EXISTS", KEYS[1]) == 0 then return end
  redis.call("XADD", KEYS[2], "*", "reply", ARGV[1])
  redis.call("PEXPIRE", KEYS[2], ${KEY_LIFE_MS})`;

const IS_WHOLE = `
  local parts = redis.call("HGET", KEYS[1], ARGV[1])
  if not parts then return 0 end
  for part = 0, parts - 1 do
    if redis.call("HEXISTS", KEYS[1], ARGV[1] .. ":" .. part) == 0 then return 0 end
  end
  return 1`;

const DROP = `
  for part = 0, (redis.call("HGET", KEYS[1], ARGV[1]) or 0) - 1 do redis.call("HDEL", KEYS[1], ARGV[1] .. ":" .. part) end
  redis.call("HDEL", KEYS[1], ARGV[1])`;

/** One run's two keys: a hash of its inputs, which are any plain data, and a stream of the workers' replies. */
export class RunStore {
  private readonly inputs: string;
  private readonly replies: string;

  constructor(
    private readonly redis: Redis,
    readonly id: string,
  ) {
    this.inputs = `${PREFIX}:run:${id}:inputs`;
    this.replies = `${PREFIX}:run:${id}:replies`;
  }

  private async putField(field: string, value: Buffer | number): Promise<void> {
    const outcomes = await this.redis
      .multi()
      .hset(this.inputs, field, value)
      .pexpire(this.inputs, KEY_LIFE_MS)
      .exec()
      // An aborted transaction keeps its reason, such as a full memory, apart.
      .catch((error: { previousErrors?: Error[] }) => Promise.reject(error.previousErrors?.[0] ?? error));
    for (const [error] of outcomes ?? []) if (error) throw error;
  }

  private async getField(field: string): Promise<Buffer> {
    const bytes = await this.redis.hgetBuffer(this.inputs, field);
    if (!bytes) throw new Error("an input of the run is gone");
    return bytes;
  }

  async put(name: string, value: unknown): Promise<void> {
    const bytes = encode(value);
    const parts = Math.ceil(bytes.length / PART_BYTES);
    for (let part = 0; part < parts; part++)
      await this.putField(`${name}:${part}`, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
    await this.putField(name, parts);
  }

  async get<Value>(name: string): Promise<Value> {
    const count = Number(await this.getField(name));
    const parts: Buffer[] = [];
    while (parts.length < count) parts.push(await this.getField(`${name}:${parts.length}`));
    return decode(Buffer.concat(parts));
  }

  async has(name: string): Promise<boolean> {
    return (await this.redis.eval(IS_WHOLE, 1, this.inputs, name)) === 1;
  }

  async drop(name: string): Promise<void> {
    await this.redis.eval(DROP, 1, this.inputs, name);
  }

  async reply(reply: Reply): Promise<void> {
    await this.redis.eval(REPLY, 2, this.inputs, this.replies, encode(reply));
  }

  /**
   * Blocks `reader` for a while, or until there are replies. Unlike a list, a stream loses none when a
   * connection breaks. It is always read from its start, where a restored Redis may have put old ones back.
   */
  async readReplies(reader: Redis, onReply: (reply: Reply) => void): Promise<void> {
    const streams = await reader.xreadBuffer("COUNT", 16, "BLOCK", BEAT_MS, "STREAMS", this.replies, "0");
    const entries = streams?.[0][1] ?? [];
    for (const [, [, bytes]] of entries) onReply(decode(bytes));
    if (entries.length > 0) await reader.xdel(this.replies, ...entries.map(([id]) => id));
  }

  async hasReplies(): Promise<boolean> {
    return (await this.redis.xlen(this.replies)) > 0;
  }

  async exists(): Promise<boolean> {
    return (await this.redis.exists(this.inputs)) === 1;
  }

  async renew(): Promise<void> {
    await Promise.all([this.inputs, this.replies].map((key) => this.redis.pexpire(key, KEY_LIFE_MS)));
  }

  async remove(): Promise<void> {
    await this.redis.unlink(this.inputs, this.replies);
  }
}
