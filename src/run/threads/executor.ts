import { platform } from "#platform";
import { BlockRunner, type Job, type Pass, type PassResult } from "../../block/runner.js";
import type { Block } from "../../block/sampler.js";
import { Wakeup } from "../wakeup.js";
import type { Executor } from "../executor.js";
import { Pace } from "../pace.js";
import { createPause } from "../pause.js";
import { type Answer, type Group, Round } from "../round.js";
import { resultBytes } from "../sizes.js";
import { mostThreads, threadsWorthHaving, workersWithRoom } from "./hiring.js";
import type { Thread } from "./thread.js";

/** Long enough that a message costs little beside it. */
const GROUP_MS = 10;
/** How often the calling thread stops between its own blocks to see to the workers. */
const ATTEND_MS = 2;
/** For the results that wait their turn. Each thread is allowed two, whatever their size. */
const HELD_BYTES = 64e6;

/**
 * Shares blocks between the calling thread and workers. Without a count of threads it begins alone, and
 * starts workers when the work ahead pays for them. A page's own thread hands over to them altogether.
 */
export class ThreadExecutor implements Executor {
  readonly warnings: string[] = [];
  private readonly workers: Thread[] = [];
  private readonly answered = new Set<Thread>();
  private readonly pace = new Pace();
  private readonly wakeup: Wakeup;
  private runner?: BlockRunner;
  private setUpMs = 0;
  private limit?: number;
  private canStart = true;

  constructor(
    private readonly job: Job,
    private readonly asked?: number,
    private readonly signal?: AbortSignal,
  ) {
    this.wakeup = new Wakeup(signal);
  }

  get threads(): number {
    return platform.drawsPage ? Math.max(1, this.answered.size) : 1 + this.answered.size;
  }

  async run(pass: Pass, blocks: Block[], take: (result: PassResult, index: number) => void): Promise<void> {
    const round = new Round(pass, blocks, take, this.signal);
    const [pause, attend] = [createPause(this.signal), createPause(this.signal, ATTEND_MS)];
    const mayHold = Math.floor(HELD_BYTES / resultBytes(this.job, pass));
    this.signal?.throwIfAborted();
    while (!round.flush()) {
      const missing = this.canStart ? this.workersWanted(round) - this.workers.length : 0;
      if (missing > 0) {
        await this.start(missing);
        continue;
      }
      const workers = this.usableWorkers();
      round.lead = Math.max(2 * (workers.length + 1), mayHold);
      this.feed(round, workers);
      const group = platform.drawsPage && workers.length > 0 ? undefined : round.deal(0, 1);
      if (group) {
        round.settle(group, this.runHere(pass, group.blocks));
        await (this.workers.length > 0 ? attend() : pause());
      } else await this.wakeup.next();
    }
  }

  private workersWanted(round: Round): number {
    let threads = this.asked;
    if (threads === undefined) {
      const leftMs = round.scenariosLeft / (this.pace.scenariosPerMs() || Infinity);
      threads = threadsWorthHaving(this.pace.spentMs, leftMs, this.setUpMs);
      if (threads === 1) return 0;
      threads = Math.min(threads, (this.limit ??= mostThreads(this.job)));
    }
    return Math.min(platform.drawsPage ? threads : threads - 1, round.blocksLeft - 1);
  }

  private async start(count: number): Promise<void> {
    try {
      const { Thread } = await import("./thread.js");
      const room = workersWithRoom(this.job);
      for (let started = 0; started < Math.min(count, room); started++)
        this.workers.push(new Thread(this.job, this.wakeup.ring));
      if (room < count) this.carryOnAfter(new Error("the process's limit on virtual memory leaves no room"));
    } catch (error) {
      this.carryOnAfter(error as Error);
    }
  }

  private carryOnAfter({ message }: Error): void {
    if (!this.canStart) return;
    this.canStart = false;
    this.warnings.push(
      `A worker thread could not run (${message}), so fewer threads did the work. ` +
        `The figures are the same. ${platform.workerAdvice}`,
    );
  }

  /** Threads that were asked for get blocks from the start, so that all take part however short the run. */
  private usableWorkers(): Thread[] {
    for (const { failure } of this.workers) if (failure) this.carryOnAfter(failure);
    return this.workers.filter((worker) => !worker.failure && (worker.ready || this.asked !== undefined));
  }

  /** A second group keeps a worker busy while this thread is. Near the end it would only hold the others up. */
  private feed(round: Round, workers: Thread[]): void {
    const hands = workers.length + 1;
    const scenarios = GROUP_MS * this.pace.scenariosPerMs();
    for (const backlog of [0, 1]) {
      for (const worker of workers) {
        if (worker.backlog !== backlog || (backlog > 0 && round.blocksLeft < hands)) continue;
        const group = round.deal(scenarios, hands);
        if (group) void this.send(round, group, worker);
      }
    }
  }

  private async send(round: Round, group: Group, worker: Thread): Promise<void> {
    try {
      const answer = await worker.run(round.pass, group.blocks);
      this.answered.add(worker);
      this.pace.record(group.blocks, answer.ms);
      round.settle(group, answer);
    } catch (error) {
      // If the fault is the block's own, it ends up on the calling thread and is thrown there.
      this.carryOnAfter(error as Error);
      round.giveBack(group);
    }
    this.wakeup.ring();
  }

  private runHere(pass: Pass, blocks: Block[]): Answer {
    const runner = (this.runner ??= new BlockRunner(this.job));
    const called = performance.now();
    runner.prepare(pass);
    const start = performance.now();
    this.setUpMs = Math.max(this.setUpMs, start - called);
    const results = blocks.map((block) => runner.run(pass, block));
    const ms = performance.now() - start;
    this.pace.record(blocks, ms);
    return { results, ms };
  }

  async close(): Promise<void> {
    this.canStart = false;
    this.runner = undefined;
    await Promise.all(this.workers.splice(0).map((worker) => worker.close()));
  }
}
