import type { Job, Pass } from "../../block/runner.js";
import type { Answer } from "../round.js";
import { Thread } from "../threads/thread.js";
import type { Task } from "./protocol.js";
import type { RunStore } from "./store.js";

/** One of a run's inputs, fetched once for all threads. A failed fetch is forgotten, since the run sends it again. */
class Fetched<Value> {
  private last?: { name: string; value: Promise<Value> };

  constructor(private readonly store: RunStore) {}

  get(name: string): Promise<Value> {
    if (this.last?.name !== name) {
      this.last = { name, value: this.store.get(name) };
      this.last.value.catch(() => (this.last = undefined));
    }
    return this.last.value;
  }
}

/** What a worker holds for one run: the job, the present pass, and the threads that have the job. */
export class ServedRun {
  blocks = 0;
  private readonly job: Fetched<Job>;
  private readonly pass: Fetched<Pass>;
  private readonly threads: Thread[] = [];
  private closed = false;

  constructor(readonly store: RunStore) {
    this.job = new Fetched(store);
    this.pass = new Fetched(store);
  }

  /** Gives a fault of the blocks themselves, and nothing once it is closed. It rejects for a fault of Redis. */
  async answer(task: Task): Promise<(Answer & { thread: number }) | { fault: unknown } | undefined> {
    const [job, pass] = await Promise.all([this.job.get("job"), this.pass.get(task.pass)]);
    if (this.closed) return undefined;
    try {
      // The worker takes no more tasks at once than there may be threads.
      let thread = this.threads.findIndex(({ backlog }) => backlog === 0);
      if (thread < 0) thread = this.threads.push(new Thread(job)) - 1;
      const answer = await this.threads[thread].run(pass, task.blocks);
      this.blocks += task.blocks.length;
      return { ...answer, thread };
    } catch (fault) {
      return this.closed ? undefined : { fault };
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}
