import { platform } from "#platform";
import { pool, type Pool } from "workerpool";
import type { Job, Pass } from "../../block/runner.js";
import type { Block } from "../../block/sampler.js";
import { WORKER_SOURCE } from "../../generated/worker.js";
import type { Answer } from "../round.js";
import type { Request } from "./entry.js";

/**
 * One worker thread that holds one job. workerpool starts it, reports its failure and ends it. Blocks go
 * through a port of their own, since a pool sends a task only when the last is back, and that would
 * leave the worker idle whenever the calling thread is busy with a block.
 */
export class Thread {
  /** Whether it has its kernel. Requests may be sent sooner, and then wait. */
  ready = false;
  failure?: Error;
  private readonly launch = platform.launch(WORKER_SOURCE);
  private readonly pool: Pool;
  private readonly port: MessagePort;
  private readonly awaited: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];

  /** `onChange` hears when it becomes ready and when it fails. */
  constructor(
    job: Job,
    private readonly onChange?: () => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.port.onmessage = ({ data }: MessageEvent<Answer>) => this.awaited.shift()?.resolve(data);
    // A busy thread does not hear a request to end, so there is no point in waiting for it.
    this.pool = pool(this.launch.script, {
      ...this.launch.options,
      maxWorkers: 1,
      workerTerminateTimeout: 1,
    });
    const on = (): void => {
      this.ready = true;
      onChange?.();
    };
    const serve = async (): Promise<unknown> =>
      this.pool.exec("serve", [job, port2], { transfer: [port2], on });
    serve().catch((error: Error) => this.fail(error));
  }

  /** The requests that are not yet answered. */
  get backlog(): number {
    return this.awaited.length;
  }

  run(pass: Pass, blocks: Block[]): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.port.postMessage({ pass, blocks } satisfies Request);
      this.awaited.push({ resolve, reject });
    });
  }

  private fail({ message }: Error): void {
    // After its first line, workerpool's message quotes the worker's whole source.
    this.failure ??= new Error(message.split("\n")[0]);
    for (const { reject } of this.awaited.splice(0)) reject(this.failure);
    this.onChange?.();
  }

  /** Stops it at once, even in mid-block. */
  async close(): Promise<void> {
    // The pool goes first: it may still be about to send the other end of the port.
    await this.pool.terminate(true);
    this.port.close();
    this.launch.release?.();
  }
}
