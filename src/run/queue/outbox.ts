import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Libraries } from "./connect.js";
import { BUILD, QUEUE_OPTIONS, queueKey, type Task } from "./protocol.js";
import { renewQueue } from "./roster.js";

/** A task that nobody has attended to for this many beats is sent again, and after this many sendings given up. */
const IDLE_BEATS = 5;
const SENDINGS = 4;

// A task is attended to while a worker holds its lock, or while it waits in a line whose workers are busy.
const FIND_IDLE = `
  local busy, idle = false, {}
  for _, id in ipairs(redis.call("LRANGE", KEYS[1], 0, -1)) do
    busy = busy or redis.call("EXISTS", ARGV[1] .. id .. ":lock") == 1
  end
  for at = 2, #ARGV do
    local key = ARGV[1] .. ARGV[at]
    local inLine = busy and redis.call("EXISTS", key) == 1 and redis.call("LPOS", KEYS[2], ARGV[at])
    if not inLine and redis.call("EXISTS", key .. ":lock") == 0 then table.insert(idle, ARGV[at]) end
  end
  return idle`;

interface Unanswered<Note> {
  task: Task;
  note: Note;
  /** One for each sending. Any of them may still be answered. */
  ids: string[];
  idleBeats: number;
}

/** A run's unanswered tasks. It judges them by what the workers do, so it mends a loss of any cause. */
export class Outbox<Note> {
  private readonly queue: Queue<Task>;
  private readonly unanswered = new Set<Unanswered<Note>>();
  private readonly byId = new Map<string, Unanswered<Note>>();
  private sendings = 0;

  constructor(
    { bullmq }: Libraries,
    private readonly redis: Redis,
  ) {
    this.queue = new bullmq.Queue<Task>(BUILD, {
      ...QUEUE_OPTIONS,
      connection: redis,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // The watch decides when a broken connection has become a failure.
    this.queue.on("error", () => {});
  }

  get size(): number {
    return this.unanswered.size;
  }

  async open(): Promise<void> {
    await this.queue.waitUntilReady();
    await renewQueue(this.redis);
  }

  /** Each task's note comes back with its answer. */
  add(tasks: { task: Task; note: Note }[]): Promise<void> {
    return this.send(tasks.map((task) => ({ ...task, ids: [], idleBeats: 0 })));
  }

  private async send(entries: Unanswered<Note>[]): Promise<void> {
    if (entries.length === 0) return;
    const jobs = entries.map((entry) => {
      const jobId = `${entry.task.run}-${this.sendings++}`;
      entry.ids.push(jobId);
      entry.idleBeats = 0;
      this.unanswered.add(entry);
      this.byId.set(jobId, entry);
      return { name: "blocks", data: entry.task, opts: { jobId } };
    });
    await this.queue.addBulk(jobs);
    await renewQueue(
      this.redis,
      jobs.map(({ opts }) => opts.jobId),
    );
  }

  /** Nothing for a second answer, as from a worker that was given up for dead. */
  settle(id: string): Note | undefined {
    const entry = this.byId.get(id);
    if (!entry) return undefined;
    this.unanswered.delete(entry);
    for (const each of entry.ids) this.byId.delete(each);
    return entry.note;
  }

  renew(): Promise<void> {
    return renewQueue(this.redis, [...this.byId.keys()]);
  }

  /** Called at each beat. It sends idle tasks again, and says whether there is still hope for all. */
  async chase(): Promise<boolean> {
    const keys = [queueKey("active"), queueKey("wait")];
    const idle = new Set(
      (await this.redis.eval(FIND_IDLE, 2, ...keys, queueKey(""), ...this.byId.keys())) as string[],
    );
    for (const entry of this.unanswered)
      entry.idleBeats = entry.ids.every((id) => idle.has(id)) ? entry.idleBeats + 1 : 0;
    const overdue = [...this.unanswered].filter(({ idleBeats }) => idleBeats >= IDLE_BEATS);
    if (overdue.some(({ ids }) => ids.length >= SENDINGS)) return false;
    await Promise.all([...overdue.map(({ ids }) => this.queue.remove(ids.at(-1)!)), this.send(overdue)]);
    return true;
  }

  /** A task that a worker holds cannot be removed here. That worker drops it. */
  async close(): Promise<void> {
    await Promise.allSettled([...this.byId.keys()].map((id) => this.queue.remove(id)));
    await renewQueue(this.redis);
    await this.queue.close();
  }
}
