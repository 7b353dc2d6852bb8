// A job, its right results, and workers in processes of their own.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { inspect } from "node:util";
import { afterAll, beforeAll, type TestContext } from "vitest";
import type { Executor } from "../../src/run/executor.js";
import { openExecutor } from "../../src/run/open.js";
import { bundle } from "./bundle.js";
import { blocksOf, runDirectly, sampleJob } from "./jobs.js";
import { type Child, startChild } from "./redis.js";

export const WORKER = `
  import { serveQueue } from "./src/run/queue/worker.ts";
  const controller = new AbortController();
  process.once("SIGTERM", () => controller.abort());
  serveQueue({ url: process.argv[2], threads: Number(process.argv[3]), signal: controller.signal, log: console.log })
    .catch((error) => console.log(error.message));`;
export const PATIENTLY = { timeout: 60_000 };

export const { job, pass } = await sampleJob();
export const blocks = blocksOf(64, 20);
export const expected = runDirectly(job, pass, blocks);
export const endless = [{ name: "days of work", size: 2e9 }];
let folder: string;

async function writeWorkers() {
  // Inside the project, where the optional packages are found.
  await mkdir("build", { recursive: true });
  folder = await mkdtemp("build/queue-");
  const source = await bundle(WORKER);
  await writeFile(join(folder, "worker.cjs"), source);
  await writeFile(join(folder, "other.cjs"), source.replace(/(WORKER_HASH = )"\w+"/, '$1"0ther"'));
  await writeFile(
    join(folder, "broken.cjs"),
    source.replace("WORKER_SOURCE = ", `$&"throw Error('no luck')" || `),
  );
}

/** A test file that starts workers calls this first. */
export function useWorkers() {
  beforeAll(writeWorkers);
  afterAll(() => rm(folder, { recursive: true }));
}

export function spawnWorker(context: TestContext, url: string, threads = 1, name = "worker"): Child {
  return startChild(context, process.execPath, [join(folder, `${name}.cjs`), url, `${threads}`]);
}

export async function startWorker(
  context: TestContext,
  { url }: { url: string },
  threads?: number,
  name?: string,
): Promise<Child> {
  const worker = spawnWorker(context, url, threads, name);
  await worker.says(/^Serving/);
  return worker;
}

export async function open(
  context: TestContext,
  { url }: { url: string },
  signal?: AbortSignal,
): Promise<Executor> {
  const executor = await openExecutor(job, { queue: url, signal });
  context.onTestFinished(() => executor.close());
  return executor;
}

/** The error's whole printout, causes and all. */
export function failureOf(work: Promise<unknown>): Promise<string> {
  return work.then(
    () => "no failure",
    (error) => inspect(error, { depth: Infinity, showHidden: true }),
  );
}

/** Does `act` at every tenth of a second until the test ends. */
export function keep({ onTestFinished }, act: () => Promise<unknown>): void {
  const timer = setInterval(() => act().catch(() => {}), 100);
  onTestFinished(() => clearInterval(timer));
}
