import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Job, Pass, PassResult } from "../../block/runner.js";
import type { Block } from "../../block/sampler.js";
import { Wakeup } from "../wakeup.js";
import type { Executor } from "../executor.js";
import { Pace } from "../pace.js";
import { type Group, Round } from "../round.js";
import { resultBytes } from "../sizes.js";
import { type Address, parseAddress } from "./address.js";
import { briefly, connect, type Connections, type Libraries, loadLibraries } from "./connect.js";
import { runError, stallError } from "./faults.js";
import { Outbox } from "./outbox.js";
import { BEAT_MS, type Reply } from "./protocol.js";
import { RunStore } from "./store.js";
import { Supply } from "./supply.js";
import { Watch } from "./watch.js";

/** Long enough that the trips to Redis cost little beside it. */
const GROUP_MS = 100;
/** For the results on their way, in Redis or here. */
const HELD_BYTES = 512e6;
/** The beats, with no answer between them, at which Redis may turn out to have lost inputs or to withhold replies. */
const SETBACKS = 10;

/** Sends blocks to `credit-tail worker` processes. This thread only deals and adds up. */
class QueueExecutor implements Executor {
  private readonly outbox: Outbox<{ round: Round; group: Group }>;
  private readonly store: RunStore;
  private readonly supply: Supply;
  private readonly watch: Watch;
  private readonly wakeup: Wakeup;
  private readonly pace = new Pace();
  private readonly answered = new Set<string>();
  private setbacks = 0;
  private closed = false;
  private failure?: Error;

  constructor(
    private readonly job: Job,
    libraries: Libraries,
    private readonly redis: Connections,
    private readonly address: Address,
    private readonly signal?: AbortSignal,
  ) {
    this.outbox = new Outbox(libraries, redis.control);
    this.store = new RunStore(redis.control, randomUUID());
    this.supply = new Supply(this.store, job);
    this.watch = new Watch(redis, address, (failure) => this.wake(failure));
    this.wakeup = new Wakeup(signal);
  }

  get threads(): number {
    return Math.max(1, this.answered.size);
  }

  get warnings(): string[] {
    return this.watch.warnings;
  }

  private wake(failure?: Error): void {
    this.failure ??= failure;
    this.wakeup.ring();
  }

  private async until(done: () => boolean): Promise<void> {
    this.signal?.throwIfAborted();
    while (!this.failure && !done()) await this.wakeup.next();
    if (this.failure) throw this.failure;
  }

  /** Commands are never awaited directly: while Redis is away they hang, and a run must still stop. */
  private attempt(work: Promise<void>): Promise<void> {
    let over = false;
    void work.catch(this.watch.note).then(() => ((over = true), this.wake()));
    return this.until(() => over);
  }

  async open(): Promise<void> {
    let begun = false;
    this.watch.start(async () => (begun ? this.upkeep() : undefined));
    await this.attempt(this.outbox.open());
    await this.until(() => this.watch.threads > 0);
    await this.attempt(this.supply.restore());
    begun = true;
    void this.listen();
  }

  /** Makes good whatever Redis has lost, and whatever failed to reach it. */
  private async upkeep(): Promise<void> {
    await Promise.all([this.store.renew(), this.outbox.renew()]);
    if (this.supply.isSending) return;
    const [isWhole, hasReplies] = await Promise.all([this.supply.isWhole(), this.store.hasReplies()]);
    if (this.closed) return;
    if (!isWhole) this.supply.restore().catch(this.watch.note);
    // A task whose reply is on its way here looks idle.
    const isHopeful = isWhole ? hasReplies || (await this.outbox.chase()) : this.setbacks++ < SETBACKS;
    if (!isHopeful) this.wake(stallError(this.address));
  }

  private async listen(): Promise<void> {
    while (!this.closed) {
      try {
        await this.store.readReplies(this.redis.bulk, (reply) => this.receive(reply));
      } catch (error) {
        this.watch.note(error);
        await delay(BEAT_MS, undefined, { ref: false });
        if (this.setbacks++ >= SETBACKS) this.wake(runError(this.address, this.address.reasonOf(error)));
      }
    }
  }

  private receive(reply: Reply): void {
    const sent = this.outbox.settle(reply.task);
    if (!sent) return;
    if ("failure" in reply) return this.wake(new Error(reply.failure));
    this.setbacks = 0;
    this.answered.add(reply.thread);
    this.pace.record(sent.group.blocks, reply.ms);
    sent.round.settle(sent.group, reply);
    this.wake();
  }

  async run(pass: Pass, blocks: Block[], take: (result: PassResult, index: number) => void): Promise<void> {
    const round = new Round(pass, blocks, take, this.signal);
    round.lead = Math.max(2, Math.floor(HELD_BYTES / resultBytes(this.job, pass)));
    await this.attempt(this.supply.setPass(pass));
    await this.until(() => {
      if (round.flush()) return true;
      this.deal(round);
      return false;
    });
  }

  /** Two groups for each thread: one to run, and one that waits for it. */
  private deal(round: Round): void {
    const { threads } = this.watch;
    const scenarios = GROUP_MS * this.pace.scenariosPerMs();
    const tasks = [];
    for (
      let group;
      this.outbox.size + tasks.length < 2 * threads && (group = round.deal(scenarios, threads));
    )
      tasks.push({
        task: { run: this.store.id, pass: this.supply.passName, blocks: group.blocks },
        note: { round, group },
      });
    this.outbox.add(tasks).catch(this.watch.note);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.watch.stop();
    this.redis.bulk.disconnect();
    await briefly(Promise.allSettled([this.store.remove(), this.outbox.close()]));
    this.redis.control.disconnect();
  }
}

export async function openQueue(job: Job, url: string, signal?: AbortSignal): Promise<Executor> {
  const address = parseAddress(url);
  const libraries = await loadLibraries();
  const redis = await connect(libraries, address, signal);
  const executor = new QueueExecutor(job, libraries, redis, address, signal);
  try {
    await executor.open();
    return executor;
  } catch (error) {
    await executor.close();
    throw error;
  }
}
