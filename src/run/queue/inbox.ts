// Tasks are fetched by hand. BullMQ's own loop tries again without a pause when Redis refuses a command,
// and would renew the locks of a worker that can no longer reply.

import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Job as QueuedJob, Worker } from "bullmq";
import { Wakeup } from "../wakeup.js";
import { areReady, type Connections, type Libraries } from "./connect.js";
import { BEAT_MS, BUILD, QUEUE_OPTIONS, type Task } from "./protocol.js";
import { renewQueue } from "./roster.js";

/** Blocks run on other threads, so this one renews its locks on time. A lock that lapses means a dead worker. */
const LOCK_MS = 4 * BEAT_MS;

interface Handler {
  /** How many tasks it takes at once. */
  threads: number;
  handle(id: string, task: Task): Promise<void>;
  complain(error: unknown): void;
}

/** A worker's end of the queue. */
export class Inbox {
  private readonly worker: Worker<Task>;
  private readonly inHand = new Set<QueuedJob<Task>>();
  private readonly wakeup = new Wakeup();
  private closed = false;

  constructor(
    { bullmq }: Libraries,
    private readonly redis: Connections,
    private readonly handler: Handler,
  ) {
    this.worker = new bullmq.Worker<Task>(BUILD, null, {
      ...QUEUE_OPTIONS,
      connection: redis.control,
      lockDuration: LOCK_MS,
      stalledInterval: BEAT_MS,
      drainDelay: BEAT_MS / 1000,
      removeOnComplete: { count: 0 },
    });
  }

  /** BullMQ makes a connection of its own, which can be the one too many. */
  ready(): Promise<unknown> {
    return new Promise((resolve, reject) =>
      this.worker.on("error", reject).waitUntilReady().then(resolve, reject),
    );
  }

  async serve(): Promise<void> {
    this.worker.on("error", this.handler.complain);
    this.worker.startStalledCheckTimer().catch(this.handler.complain);
    while (!this.closed) {
      try {
        if (this.inHand.size >= this.handler.threads) await this.wakeup.next();
        else if (!areReady(this.redis)) await delay(BEAT_MS / 10, undefined, { ref: false });
        else this.take(await this.worker.getNextJob(randomUUID()));
      } catch (error) {
        this.handler.complain(error);
        await delay(BEAT_MS, undefined, { ref: false });
      }
    }
  }

  /** A task that comes to nothing leaves the queue all the same. Its run sends it again. */
  private take(job: QueuedJob<Task> | undefined): void {
    if (!job) return;
    if (this.closed) return void job.moveToWait(job.token).catch(() => {});
    const { complain, handle } = this.handler;
    this.inHand.add(job);
    void Promise.all([
      handle(job.id!, job.data).catch(complain),
      renewQueue(this.redis.control, [job.id!]).catch(complain),
    ])
      .then(async () => {
        const isOurs = this.inHand.delete(job);
        this.wakeup.ring();
        if (isOurs) await job.moveToCompleted(undefined, job.token!, false);
      })
      .catch(complain);
  }

  async renewLocks(): Promise<void> {
    await Promise.all([...this.inHand].map((job) => job.extendLock(job.token!, LOCK_MS)));
  }

  /** Takes no more tasks, and gives back those in hand. */
  async giveBack(): Promise<void> {
    const jobs = [...this.inHand];
    this.closed = true;
    this.inHand.clear();
    await Promise.allSettled(jobs.map((job) => job.moveToWait(job.token)));
  }

  close(): Promise<void> {
    return this.worker.close(true);
  }
}
