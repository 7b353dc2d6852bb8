import { BlockRunner, type Job, type Pass, type PassResult } from "../../src/block/runner.js";
import type { Block } from "../../src/block/sampler.js";
import type { Result } from "../../src/index.js";
import type { Executor } from "../../src/run/executor.js";
import { planned } from "../support/planned.js";

/** No two are alike, so none are pooled. */
export function loans(count: number, more: object = {}): Record<string, number>[] {
  return Array.from({ length: count }, (_, row) => ({
    ead: 100 + ((37 * row) % 1009),
    pd: 0.002 + (0.03 * ((53 * row) % 997)) / 997,
    lgd: 0.45,
    loading: 0.3 + (0.2 * row) / count,
    ...more,
  }));
}

export async function sampleJob(names = 300): Promise<{ job: Job; pass: Pass }> {
  return planned(loans(names));
}

/** Of uneven sizes, so that they finish out of order. */
export function blocksOf(count: number, size: number): Block[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `test/${index}`,
    size: size * (1 + (index % 3)),
  }));
}

export function runDirectly(job: Job, pass: Pass, blocks: Block[]): PassResult[] {
  const runner = new BlockRunner(job);
  return blocks.map((block) => runner.run(pass, block));
}

/** The results in the order that they were handed over. */
export async function collect(
  executor: Executor,
  pass: Pass,
  blocks: Block[],
  onResult?: (index: number) => void,
): Promise<PassResult[]> {
  const results: PassResult[] = [];
  await executor.run(pass, blocks, (result, index) => {
    results.push(result);
    onResult?.(index);
  });
  return results;
}

/** All of a result but how it was run. */
export function figuresOf(result: Result): object {
  return { ...result, run: result.run.scenarios };
}
