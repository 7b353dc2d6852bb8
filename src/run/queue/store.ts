import type { Redis } from "ioredis";
import type { Job, Pass } from "../../block/runner.js";
import { decode, encode, KEY_LIFE_MS, PREFIX, queueKey, type Reply } from "./protocol.js";

/** Redis limits a value to 512 MB, and serves nobody else while it copies one. */
const PART_BYTES = 2 ** 22;

// A worker that is late must not bring a finished run's key back.
const REPLY = `
  if redis.call("EXISTS", KEYS[1]) == 0 then return end
  redis.call("XADD", KEYS[2], "*", "reply", ARGV[1])
  redis.call("PEXPIRE", KEYS[2], ${KEY_LIFE_MS})`;

// A worker replies before it lets a task go, and a reply is deleted only once it has been read.
const FIND_DROPPED = `
  if redis.call("XLEN", KEYS[1]) > 0 then return 0 end
  for at = 2, #KEYS do if redis.call("EXISTS", KEYS[at]) == 0 then return at - 1 end end
  return 0`;

/** One run's two keys: a hash with its job and passes, and a stream of the workers' replies. */
export class RunStore {
  private readonly inputs: string;
  private readonly replies: string;
  private lastRead = "0";

  constructor(
    private readonly redis: Redis,
    readonly id: string,
  ) {
    this.inputs = `${PREFIX}:run:${id}:inputs`;
    this.replies = `${PREFIX}:run:${id}:replies`;
  }

  private async put(field: string, value: Buffer | number): Promise<void> {
    const outcomes = await this.redis
      .multi()
      .hset(this.inputs, field, value)
      .pexpire(this.inputs, KEY_LIFE_MS)
      .exec()
      // An aborted transaction keeps its reason, such as a full memory, apart.
      .catch((error: { previousErrors?: Error[] }) => Promise.reject(error.previousErrors?.[0] ?? error));
    for (const [error] of outcomes ?? []) if (error) throw error;
  }

  private async get(field: string): Promise<Buffer> {
    const bytes = await this.redis.hgetBuffer(this.inputs, field);
    if (!bytes) throw new Error("the run is over");
    return bytes;
  }

  async putJob(job: Job): Promise<void> {
    const bytes = encode(job);
    const parts = Math.ceil(bytes.length / PART_BYTES);
    for (let part = 0; part < parts; part++)
      await this.put(`job:${part}`, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
    await this.put("parts", parts);
  }

  async getJob(): Promise<Job> {
    const count = Number(await this.get("parts"));
    const parts: Buffer[] = [];
    while (parts.length < count) parts.push(await this.get(`job:${parts.length}`));
    return decode(Buffer.concat(parts));
  }

  putPass(number: number, pass: Pass): Promise<void> {
    return this.put(`pass:${number}`, encode(pass));
  }

  async getPass(number: number): Promise<Pass> {
    return decode(await this.get(`pass:${number}`));
  }

  async reply(reply: Reply): Promise<void> {
    await this.redis.eval(REPLY, 2, this.inputs, this.replies, encode(reply));
  }

  /** Blocks `reader` until there are replies. Unlike a list, a stream loses none when a connection breaks. */
  async readReplies(reader: Redis, onReply: (reply: Reply) => void): Promise<void> {
    const streams = await reader.xreadBuffer("COUNT", 16, "BLOCK", 0, "STREAMS", this.replies, this.lastRead);
    const entries = streams?.[0][1] ?? [];
    for (const [id, [, bytes]] of entries) {
      this.lastRead = id.toString();
      onReply(decode(bytes));
    }
    if (entries.length > 0) await reader.xdel(this.replies, ...entries.map(([id]) => id));
  }

  /** One of these tasks that has left the queue, with no reply still to be read. */
  async findDropped(tasks: string[]): Promise<string | undefined> {
    const place = await this.redis.eval(FIND_DROPPED, 1 + tasks.length, [
      this.replies,
      ...tasks.map(queueKey),
    ]);
    return tasks[(place as number) - 1];
  }

  async exists(): Promise<boolean> {
    return (await this.redis.hexists(this.inputs, "parts")) === 1;
  }

  /** Says whether the run was still there. */
  async renew(): Promise<boolean> {
    await Promise.all([this.inputs, this.replies].map((key) => this.redis.pexpire(key, KEY_LIFE_MS)));
    return this.exists();
  }

  async remove(): Promise<void> {
    await this.redis.unlink(this.inputs, this.replies);
  }
}
