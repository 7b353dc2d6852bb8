import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import type { Job, Pass, PassResult } from "../../block/runner.js";
import type { Block } from "../../block/sampler.js";
import { Bell } from "../bell.js";
import type { Executor } from "../executor.js";
import { Pace } from "../pace.js";
import { type Group, Round } from "../round.js";
import { resultBytes } from "../sizes.js";
import { type Address, parseAddress } from "./address.js";
import { briefly, connect, type Connections, type Libraries, loadLibraries } from "./connect.js";
import { BUILD, PREFIX, type Reply, type Task } from "./protocol.js";
import { renewQueue } from "./roster.js";
import { RunStore } from "./store.js";
import { redisFailure, Watch } from "./watch.js";

/** Long enough that the trips to Redis cost little beside it. */
const GROUP_MS = 100;
/** For the results on their way, in Redis or here. */
const HELD_BYTES = 512e6;

interface Sent {
  round: Round<Pass>;
  group: Group;
  /** Whether Redis has confirmed the task. */
  queued: boolean;
}

/** Sends blocks to `credit-tail worker` processes. This thread only deals and adds up. */
class QueueExecutor implements Executor {
  private readonly queue: Queue<Task>;
  private readonly store: RunStore;
  private readonly watch: Watch;
  private readonly bell: Bell;
  private readonly pace = new Pace();
  private readonly sent = new Map<string, Sent>();
  private readonly answered = new Set<string>();
  private passes = 0;
  private tasks = 0;
  private failure?: Error;

  constructor(
    private readonly job: Job,
    { bullmq }: Libraries,
    private readonly redis: Connections,
    private readonly address: Address,
    private readonly signal?: AbortSignal,
  ) {
    this.queue = new bullmq.Queue<Task>(BUILD, {
      connection: redis.control,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // The watch decides when a broken connection has become a failure.
    this.queue.on("error", () => {});
    this.store = new RunStore(redis.control, randomUUID());
    this.watch = new Watch(redis.control, address, (failure) => this.wake(failure));
    this.bell = new Bell(signal);
  }

  get threads(): number {
    return Math.max(1, this.answered.size);
  }

  get warnings(): string[] {
    return this.watch.warnings;
  }

  private wake(failure?: Error): void {
    this.failure ??= failure;
    this.bell.ring();
  }

  /** Commands are never awaited directly: while Redis is away they hang, and a run must still stop. */
  private track(work: Promise<unknown>): void {
    work.catch((error) => this.wake(redisFailure(this.address, error)));
  }

  private async until(done: () => boolean): Promise<void> {
    this.signal?.throwIfAborted();
    while (!this.failure && !done()) await this.bell.next();
    if (this.failure) throw this.failure;
  }

  private finish(work: Promise<void>): Promise<void> {
    let finished = false;
    this.track(work.then(() => (finished = true)).then(this.bell.ring));
    return this.until(() => finished);
  }

  async open(): Promise<void> {
    let stored = false;
    this.watch.start(async () => (stored ? this.upkeep() : undefined));
    this.track(this.queue.waitUntilReady().then(() => renewQueue(this.redis.control)));
    await this.until(() => this.watch.threads > 0);
    await this.finish(this.store.putJob(this.job));
    stored = true;
    this.track(this.listen());
  }

  private async upkeep(): Promise<void> {
    const tasks = [...this.sent].filter(([, { queued }]) => queued).map(([task]) => task);
    const [present, dropped] = await Promise.all([
      this.store.renew(),
      this.store.findDropped(tasks),
      renewQueue(this.redis.control, tasks),
    ]);
    if (!present)
      throw new Error("its keys are gone, as after a restart of Redis or a long sleep of this machine");
    if (dropped && this.sent.has(dropped))
      throw new Error(
        "some blocks were given up unanswered, so see whether the workers or Redis ran out of memory",
      );
  }

  /** Ends when the connection is closed. */
  private async listen(): Promise<never> {
    for (;;) await this.store.readReplies(this.redis.bulk, (reply) => this.receive(reply));
  }

  private receive(reply: Reply): void {
    const sent = this.sent.get(reply.task);
    // A worker that was given up for dead can still answer, after its stand-in.
    if (!sent) return;
    this.sent.delete(reply.task);
    if ("failure" in reply) return this.wake(new Error(reply.failure));
    this.answered.add(reply.thread);
    this.pace.record(sent.round.pass, sent.group.blocks, reply.ms);
    sent.round.settle(sent.group, reply);
    this.wake();
  }

  async run<P extends Pass>(
    pass: P,
    blocks: Block[],
    take: (result: PassResult<P>, index: number) => void,
  ): Promise<void> {
    const round = new Round(pass, blocks, take, this.signal);
    round.lead = Math.max(2, Math.floor(HELD_BYTES / resultBytes(this.job, pass)));
    await this.finish(this.store.putPass(++this.passes, pass));
    await this.until(() => {
      if (round.flush()) return true;
      this.track(this.deal(round));
      return false;
    });
  }

  /** Two groups for each thread: one to run, and one that waits for it. */
  private async deal(round: Round<Pass>): Promise<void> {
    const { threads } = this.watch;
    const scenarios = GROUP_MS * this.pace.scenariosPerMs(round.pass);
    const added = new Map<string, Sent>();
    for (let group; this.sent.size < 2 * threads && (group = round.deal(scenarios, threads));) {
      const [task, sent] = [`${this.store.id}-${this.tasks++}`, { round, group, queued: false }];
      this.sent.set(task, sent);
      added.set(task, sent);
    }
    if (added.size === 0) return;
    const jobs = [...added].map(([jobId, { group }]) => ({
      name: "blocks",
      data: { run: this.store.id, pass: this.passes, blocks: group.blocks },
      opts: { jobId },
    }));
    await this.queue.addBulk(jobs);
    for (const sent of added.values()) sent.queued = true;
    await renewQueue(this.redis.control, [...added.keys()]);
  }

  async close(): Promise<void> {
    const { control, bulk } = this.redis;
    this.watch.stop();
    bulk.disconnect();
    // A task that a worker holds cannot be removed here. That worker drops it.
    const removals = [this.store.remove(), ...[...this.sent.keys()].map((task) => this.queue.remove(task))];
    await briefly(
      Promise.allSettled(removals)
        .then(() => renewQueue(control))
        .then(() => this.queue.close()),
    );
    control.disconnect();
  }
}

export async function openQueue(job: Job, url: string, signal?: AbortSignal): Promise<Executor> {
  const address = parseAddress(url);
  const libraries = await loadLibraries();
  const executor = new QueueExecutor(
    job,
    libraries,
    await connect(libraries, address, signal),
    address,
    signal,
  );
  try {
    await executor.open();
    return executor;
  } catch (error) {
    await executor.close();
    throw error;
  }
}
