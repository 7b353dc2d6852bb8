import { spawnSync } from "node:child_process";
import type { Worker } from "node:worker_threads";
import { platform } from "#platform";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { risk, type RiskOptions } from "../../src/index.js";
import type { Executor } from "../../src/run/executor.js";
import { openExecutor } from "../../src/run/open.js";
import { bundle } from "./bundle.js";
import { blocksOf, collect, figuresOf, loans, runDirectly, sampleJob } from "./jobs.js";

const { job, pass } = await sampleJob();
const blocks = blocksOf(64, 20);
const expected = runDirectly(job, pass, blocks);

const started: Worker[] = [];
process.on("worker", (worker) => started.push(worker));
const running = (): Worker[] => started.filter(({ threadId }) => threadId !== -1);

afterEach(() => {
  started.length = 0;
  vi.restoreAllMocks();
});

async function open(settings: Parameters<typeof openExecutor>[1]): Promise<Executor> {
  const executor = await openExecutor(job, settings);
  onTestFinished(() => executor.close());
  return executor;
}

test.each([1, 2, 5])("%i threads all take part, give the same results in order, and end", async (threads) => {
  const executor = await open({ threads });
  expect(await collect(executor, pass, blocks)).toEqual(expected);
  expect(await collect(executor, pass, blocks.slice(3))).toEqual(expected.slice(3));
  expect(await collect(executor, pass, [])).toEqual([]);
  expect([executor.threads, started.length, executor.warnings]).toEqual([threads, threads - 1, []]);
  await executor.close();
  expect(running()).toEqual([]);
});

test.each<[string, object, RiskOptions]>([
  ["the defaults", {}, { precision: 0.003 }],
  ["contributions", {}, { scenarios: 6000, contributions: true }],
  [
    "the t copula and random LGD",
    { lgd_sd: 0.2 },
    { scenarios: 6000, contributions: true, copula: "t", df: 4.5 },
  ],
  ["the JS kernel", {}, { scenarios: 3000, kernel: "js", contributions: true }],
])("a whole run has the same bits on one thread and three: %s", async (_, columns, options) => {
  const one = await risk(loans(200, columns), { ...options, threads: 1 });
  const three = await risk(loans(200, columns), { ...options, threads: 3 });
  expect(figuresOf(three)).toEqual(figuresOf(one));
  expect([one.run.threads, three.run.threads]).toEqual([1, 3]);
});

describe("without a count of threads", () => {
  /** Every reading of the clock is this much later than the last. */
  function setBlockTime(ms: number): void {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += ms));
  }

  test("a short run starts no worker", async () => {
    setBlockTime(0.5);
    const executor = await open({});
    expect(await collect(executor, pass, blocks)).toEqual(expected);
    expect([executor.threads, started.length]).toEqual([1, 0]);
  });

  test("a long run takes every core", async () => {
    setBlockTime(100);
    vi.spyOn(platform, "cores").mockReturnValue(3);
    const executor = await open({});
    for (let round = 0; round < 5000 && executor.threads < 3; round++)
      expect(await collect(executor, pass, blocks)).toEqual(expected);
    expect(executor.threads).toBe(3);
    expect(started).toHaveLength(2);
  });

  test("a long run takes no more threads than fit the memory", async () => {
    setBlockTime(100);
    vi.spyOn(platform, "cores").mockReturnValue(64);
    vi.spyOn(platform, "memory").mockReturnValue(150e6);
    await collect(await open({}), pass, blocks);
    await platform.turn();
    expect(started).toHaveLength(1);
  });
});

test.each([1, 3])("a signal stops a run on %i threads with its reason", async (threads) => {
  const controller = new AbortController();
  const reason = new Error("enough");
  const onProgress: RiskOptions["onProgress"] = ({ stage }) =>
    stage === "simulate" && controller.abort(reason);
  const run = risk(loans(200), { scenarios: 1e8, threads, signal: controller.signal, onProgress });
  await expect(run).rejects.toBe(reason);
  expect(running()).toEqual([]);
});

test("a worker is stopped in mid-block", async () => {
  const controller = new AbortController();
  const executor = await open({ threads: 2, signal: controller.signal });
  await collect(executor, pass, blocks);
  const run = collect(executor, pass, [{ name: "days of work", size: 2e9 }, ...blocks]);
  setTimeout(() => controller.abort(), 100);
  await expect(run).rejects.toMatchObject({ name: "AbortError" });
  await executor.close();
  expect([started.length, running().length]).toEqual([1, 0]);
});

test("the blocks of a worker that dies are run again, with a warning", async () => {
  const executor = await open({ threads: 3 });
  await collect(executor, pass, blocks);
  const many = blocksOf(400, 20);
  const results = await collect(executor, pass, many, (index) => index === 5 && void started[0].terminate());
  expect(results).toEqual(runDirectly(job, pass, many));
  expect(executor.warnings).toEqual([expect.stringMatching(/^A worker thread could not run .{0,300}$/)]);
});

test.each([
  ["throws at once", { script: "", options: { workerType: "web" as const } }],
  ["fails as it loads", platform.launch("throw new Error('forbidden')")],
])("where starting a worker %s, the run goes on alone", async (_, launch) => {
  vi.spyOn(platform, "launch").mockReturnValue(launch);
  const executor = await open({ threads: 3 });
  expect(await collect(executor, pass, blocks)).toEqual(expected);
  expect([executor.threads, executor.warnings.length]).toEqual([1, 1]);
});

test("a fault in a block is thrown as it would be on one thread", async () => {
  const broken = { ...pass, id: -1, wanted: { tally: { edges: new Float64Array(1) } } } as typeof pass;
  await expect(collect(await open({ threads: 2 }), broken, blocks)).rejects.toThrow(TypeError);
});

test.each([
  ["flags for a module", ["--input-type=module", "--max-old-space-size=500", "--expose-gc"], {}],
  ["NODE_OPTIONS for a module", [], { NODE_OPTIONS: "--input-type=module" }],
])("workers run under %s, and the process ends by itself", async (_, flags, env) => {
  const script = `
    import { risk } from "./src/index.ts";
    const { run } = await risk(${JSON.stringify(loans(20))}, { scenarios: 2000, threads: 2 });
    console.log(run.threads);`;
  const js = 'const require = (await import("node:module")).createRequire(process.execPath);';
  const input = await bundle(script, { format: "esm", banner: { js } });
  const options = { input, env: { ...process.env, ...env }, encoding: "utf8", timeout: 120_000 } as const;
  expect(spawnSync(process.execPath, flags, options)).toMatchObject({ status: 0, stdout: "2\n", stderr: "" });
});
