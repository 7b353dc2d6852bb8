// What a worker thread runs. scripts/worker.js bundles it into a string.

import { worker, workerEmit } from "workerpool";
import { BlockRunner, type Job, type Pass } from "../../block/runner.js";
import type { Block } from "../../block/sampler.js";
import type { Answer } from "../round.js";
import { buffersOf } from "../sizes.js";

export interface Request {
  pass: Pass;
  blocks: Block[];
}

/** Answers the port's requests in order, until the thread is ended. It settles only by failing. */
function serve(job: Job, port: MessagePort): Promise<never> {
  return new Promise((_, reject) => {
    const runner = new BlockRunner(job);
    port.onmessage = ({ data: { pass, blocks } }: MessageEvent<Request>) => {
      try {
        runner.prepare(pass);
        const start = performance.now();
        const results = blocks.map((block) => runner.run(pass, block));
        const answer: Answer = { results, ms: performance.now() - start };
        port.postMessage(answer, [...buffersOf(results)]);
      } catch (error) {
        reject(error);
      }
    };
    workerEmit("ready");
  });
}

worker({ serve });
