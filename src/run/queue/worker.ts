import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { availableParallelism, hostname } from "node:os";
import { type Address, parseAddress } from "./address.js";
import {
  areReady,
  briefly,
  connect,
  type Connections,
  firstContact,
  type Libraries,
  loadLibraries,
} from "./connect.js";
import { connectionError, isForbidden } from "./faults.js";
import { Inbox } from "./inbox.js";
import { BEAT_MS, BUILD, type Task } from "./protocol.js";
import { arithmeticHere, type Member, renewQueue, signIn, signOut } from "./roster.js";
import { ServedRun } from "./served-run.js";
import { RunStore } from "./store.js";

/** A fault that goes on is logged once in this long. */
const COMPLAINT_MS = 60_000;

interface ServeOptions {
  url: string;
  /** Every core, if absent. */
  threads?: number;
  signal: AbortSignal;
  log(line: string): void;
}

class QueueWorker {
  private readonly member: Member;
  private readonly inbox: Inbox;
  private readonly runs = new Map<string, ServedRun>();
  private readonly complaints = new Set<string>();
  /** Aborted when the worker is to end: with an error, if it is not by request. */
  private readonly ending = new AbortController();

  constructor(
    libraries: Libraries,
    private readonly redis: Connections,
    private readonly address: Address,
    private readonly options: ServeOptions,
  ) {
    const threads = options.threads ?? availableParallelism();
    this.member = { id: randomUUID(), build: BUILD, threads, arithmetic: arithmeticHere() };
    this.inbox = new Inbox(libraries, redis, { threads, handle: this.handle, complain: this.complain });
  }

  private readonly complain = (error: unknown): void => {
    const reason = this.address.reasonOf(error);
    if (isForbidden(reason)) this.ending.abort(connectionError(this.address, reason));
    // A broken connection is reported once, not at every attempt to mend it.
    if (this.redis.control.status !== "ready" || this.ending.signal.aborted || this.complaints.has(reason))
      return;
    this.complaints.add(reason);
    setTimeout(() => this.complaints.delete(reason), COMPLAINT_MS).unref();
    this.options.log(`Redis: ${reason}.`);
  };

  async serve(): Promise<void> {
    const { signal } = this.options;
    const { control } = this.redis;
    let timer: NodeJS.Timeout | undefined;
    try {
      await firstContact(
        this.address,
        this.inbox.ready().then(() => this.beat()),
        signal,
      );
      this.announce();
      timer = setInterval(() => areReady(this.redis) && this.beat().catch(this.complain), BEAT_MS);
      void this.inbox.serve();
      if (!signal.aborted)
        await Promise.race([signal, this.ending.signal].map((each) => once(each, "abort")));
      this.ending.signal.throwIfAborted();
    } finally {
      this.ending.abort();
      clearInterval(timer);
      await briefly(
        Promise.all([this.inbox.giveBack().then(() => renewQueue(control)), signOut(control, this.member)]),
      );
      await Promise.all([briefly(this.inbox.close()), ...[...this.runs.values()].map((run) => run.close())]);
    }
  }

  private announce(): void {
    const { log } = this.options;
    const { control, bulk } = this.redis;
    const { threads } = this.member;
    log(
      `Serving ${this.address.shown} on ${threads} thread${threads === 1 ? "" : "s"}, as version ${BUILD}.`,
    );
    bulk.on("error", this.complain);
    const onLost = (): void => log(`Lost Redis at ${this.address.shown}. Trying again until it is back.`);
    control.once("reconnecting", onLost).on("ready", () => {
      log("Redis is back.");
      control.once("reconnecting", onLost);
    });
  }

  private async beat(): Promise<void> {
    const { control } = this.redis;
    await Promise.all([signIn(control, this.member), renewQueue(control), this.inbox.renewLocks()]);
    for (const [id, run] of this.runs) {
      if ((await new RunStore(control, id).exists()) || !this.runs.delete(id)) continue;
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

  private readonly handle = async (task: string, data: Task): Promise<void> => {
    // An abandoned run's tasks stay in line, though their data may have expired.
    const isWanted = data?.run && (await new RunStore(this.redis.control, data.run).exists());
    if (!isWanted || this.ending.signal.aborted) return;
    const run = this.runOf(data.run);
    const answer = await run.answer(data);
    if (!answer) return;
    if (!("fault" in answer))
      return run.store.reply({ ...answer, task, thread: `${this.member.id}/${answer.thread}` });
    const failure = `The worker on ${hostname()} failed: ${this.address.reasonOf(answer.fault)}.`;
    this.options.log(failure);
    await run.store.reply({ task, failure });
  };
}

/** Runs blocks from the queue until `signal` is aborted. It rejects if it cannot start, or lacks a right in Redis. */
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
