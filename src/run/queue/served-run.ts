import type { Job, Pass } from "../../block/runner.js";
import type { Answer } from "../round.js";
import { Thread } from "../threads/thread.js";
import type { Task } from "./protocol.js";
import type { RunStore } from "./store.js";

/** What a worker holds for one run: the job, fetched once, the present pass, and the threads that have the job. */
export class ServedRun {
  blocks = 0;
  private job?: Promise<Job>;
  private pass?: { number: number; value: Promise<Pass> };
  private readonly threads: Thread[] = [];
  private closed = false;

  constructor(readonly store: RunStore) {}

  async answer({ pass: number, blocks }: Task): Promise<Answer & { thread: number }> {
    if (this.pass?.number !== number) this.pass = { number, value: this.store.getPass(number) };
    const [job, pass] = await Promise.all([(this.job ??= this.store.getJob()), this.pass.value]);
    if (this.closed) throw new Error("the run is over");
    // BullMQ hands over no more tasks at once than there may be threads.
    let thread = this.threads.findIndex(({ backlog }) => backlog === 0);
    if (thread < 0) thread = this.threads.push(new Thread(job)) - 1;
    const answer = await this.threads[thread].run(pass, blocks);
    this.blocks += blocks.length;
    return { ...answer, thread };
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}
