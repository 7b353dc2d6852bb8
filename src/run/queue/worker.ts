import { randomUUID } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import type { Job as QueuedJob } from "bullmq";
import { type Address, parseAddress } from "./address.js";
import { briefly, connect, type Connections, type Libraries, loadLibraries } from "./connect.js";
import { BEAT_MS, BUILD, PREFIX, type Task } from "./protocol.js";
import { arithmeticHere, type Member, renewQueue, signIn, signOut } from "./roster.js";
import { ServedRun } from "./served-run.js";
import { RunStore } from "./store.js";

/** Blocks run on other threads, so this one renews its locks on time. A lock that lapses means a dead worker. */
const RECOVERY = {
  lockDuration: 4000,
  lockRenewTime: 1000,
  stalledInterval: 1000,
  // Blocks that have outlived this many workers are probably what kills them.
  maxStalledCount: 5,
  runRetryDelay: 1000,
};

export interface ServeOptions {
  url: string;
  /** Every core, if absent. */
  threads?: number;
  signal: AbortSignal;
  log(line: string): void;
}

class QueueWorker {
  private readonly member: Member;
  private readonly runs = new Map<string, ServedRun>();

  constructor(
    private readonly libraries: Libraries,
    private readonly redis: Connections,
    private readonly address: Address,
    private readonly options: ServeOptions,
  ) {
    const threads = options.threads ?? availableParallelism();
    this.member = { id: randomUUID(), build: BUILD, threads, arithmetic: arithmeticHere() };
  }

  private readonly complain = (error: unknown): void => {
    // A broken connection is reported once, not at every attempt to mend it.
    if (this.redis.control.status === "ready" && !this.options.signal.aborted)
      this.options.log(`Redis: ${this.address.reasonOf(error)}.`);
  };

  async serve(): Promise<void> {
    const { signal, log } = this.options;
    const { control } = this.redis;
    const { threads } = this.member;
    const worker = new this.libraries.bullmq.Worker<Task>(BUILD, (job) => this.process(job), {
      ...RECOVERY,
      connection: control,
      prefix: PREFIX,
      concurrency: threads,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    worker.on("error", this.complain);
    const onLost = (): void => log(`Lost Redis at ${this.address.shown}. Trying again until it is back.`);
    control.once("reconnecting", onLost).on("ready", () => {
      log("Redis is back.");
      control.once("reconnecting", onLost);
    });

    await briefly(worker.waitUntilReady());
    const beat = (): void => void (control.status === "ready" && this.beat().catch(this.complain));
    const timer = setInterval(beat, BEAT_MS);
    beat();
    log(
      `Serving ${this.address.shown} on ${threads} thread${threads === 1 ? "" : "s"}, as version ${BUILD}.`,
    );
    if (!signal.aborted)
      await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));

    clearInterval(timer);
    const closed = worker.close(control.status !== "ready");
    // This fails the tasks in hand, and so gives them back.
    await Promise.all([...this.runs.values()].map((run) => run.close()));
    await briefly(Promise.all([signOut(control, this.member), closed.then(() => renewQueue(control))]));
  }

  private async beat(): Promise<void> {
    await Promise.all([signIn(this.redis.control, this.member), renewQueue(this.redis.control)]);
    for (const [id, run] of this.runs) {
      if ((await new RunStore(this.redis.control, id).exists()) || !this.runs.delete(id)) continue;
      await run.close();
      this.options.log(`Run ${id.slice(0, 8)} is over; ${run.blocks} of its blocks ran here.`);
    }
  }

  private runOf(id: string): ServedRun {
    if (!this.runs.has(id)) {
      this.runs.set(id, new ServedRun(new RunStore(this.redis.bulk, id)));
      this.options.log(`Joined run ${id.slice(0, 8)}.`);
    }
    return this.runs.get(id)!;
  }

  private async process(job: QueuedJob<Task>): Promise<void> {
    const { control, bulk } = this.redis;
    const { signal, log } = this.options;
    const task = job.id!;
    // An abandoned run's tasks stay in line, though their data may have expired.
    const id: string | undefined = job.data?.run;
    const [wanted] = await Promise.all([
      id && new RunStore(control, id).exists(),
      renewQueue(control, [task]),
    ]);
    if (!wanted) return;
    const store = new RunStore(bulk, id);
    try {
      signal.throwIfAborted();
      const answer = await this.runOf(id).answer(job.data);
      await store.reply({ ...answer, task, thread: `${this.member.id}/${answer.thread}` });
    } catch (error) {
      if (!(await store.exists())) return;
      if (signal.aborted) {
        await job.moveToWait(job.token);
        throw new this.libraries.bullmq.WaitingError();
      }
      const failure = `The worker on ${hostname()} failed: ${this.address.reasonOf(error)}.`;
      log(failure);
      await store.reply({ task, failure });
    }
  }
}

/** Runs blocks from the queue until `signal` is aborted. It rejects only if it cannot start. */
export async function serveQueue(options: ServeOptions): Promise<void> {
  const address = parseAddress(options.url);
  const libraries = await loadLibraries();
  const redis = await connect(libraries, address, options.signal);
  try {
    await new QueueWorker(libraries, redis, address, options).serve();
  } finally {
    redis.control.disconnect();
    redis.bulk.disconnect();
  }
}
