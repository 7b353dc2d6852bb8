import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "vitest";
import { risk } from "../../src/index.js";
import { openExecutor } from "../../src/run/open.js";
import { BUILD } from "../../src/run/queue/protocol.js";
import { callRoll, signIn } from "../../src/run/queue/roster.js";
import { RunStore } from "../../src/run/queue/store.js";
import { bundle } from "./bundle.js";
import { collect, figuresOf, loans, runDirectly, sampleJob } from "./jobs.js";
import {
  blocks,
  endless,
  expected,
  failureOf,
  keep,
  job,
  open,
  pass,
  PATIENTLY,
  startWorker,
  WORKER,
  useWorkers,
} from "./queue-rig.js";
import { freePort, type Server, SKIP_REDIS, startChild, startRedis, urlOf } from "./redis.js";

useWorkers();

const RUN_KEYS = /[\da-f]{8}-[\da-f]{4}-/;

async function keysLeft({ client }: Server): Promise<{ ofRuns: string[]; immortal: string[] }> {
  const keys = await client.keys("*");
  const lives = await Promise.all(keys.map((key) => client.pttl(key)));
  return {
    ofRuns: keys.filter((key) => RUN_KEYS.test(key)),
    immortal: keys.filter((_, at) => lives[at] === -1),
  };
}

describe.skipIf(SKIP_REDIS).concurrent("on a Redis queue", () => {
  test("a run has the bits of a local one, sends the model once a worker, and tidies up", async (context) => {
    const { expect } = context;
    const server = await startRedis(context);
    const workers = [await startWorker(context, server, 2), await startWorker(context, server)];
    const monitor = await server.client.monitor();
    context.onTestFinished(() => monitor.disconnect());
    let fetches = 0;
    monitor.on("error", () => {});
    monitor.on("monitor", (_, [command, , field]) => (fetches += +(command === "hget" && field === "job:0")));

    const options = { scenarios: 20_000, contributions: true };
    const queued = await risk(loans(200), { ...options, queue: server.url });
    expect(figuresOf(queued)).toEqual(figuresOf(await risk(loans(200), { ...options, threads: 1 })));
    expect(queued.run.threads).toBe(3);
    await Promise.all(workers.map((worker) => worker.says(/is over/)));
    expect(fetches).toBe(2);
    await expect.poll(() => keysLeft(server), PATIENTLY).toEqual({ ofRuns: [], immortal: [] });
    expect(JSON.stringify([queued, workers.map(({ lines }) => lines)])).not.toContain("hunter2");
  });

  test("two runs share the workers", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server, 2);
    const other = await sampleJob(50);
    const executors = [await open(context, server), await openExecutor(other.job, { queue: server.url })];
    context.onTestFinished(() => executors[1].close());
    const results = await Promise.all([
      collect(executors[0], pass, blocks),
      collect(executors[1], other.pass, blocks),
    ]);
    context.expect(results).toEqual([expected, runDirectly(other.job, other.pass, blocks)]);
  });

  test.for(["SIGKILL", "SIGTERM"] as const)(
    "a worker's blocks are run again after %s",
    async (signal, context) => {
      const server = await startRedis(context);
      const doomed = await startWorker(context, server);
      const results = collect(await open(context, server), pass, blocks);
      // It says so with its first task in hand.
      await once(doomed.process.stdout!, "data");
      // On a busy machine the next worker takes longer to start than a run waits with nobody signed in.
      keep(context, () => signIn(server.client, { id: "idle", build: BUILD, threads: 0, arithmetic: "" }));
      doomed.process.kill(signal);
      await doomed.exited;
      context.expect(doomed.lines.at(-1)).toMatch(/^Joined run/);
      context.expect(doomed.process.exitCode).toBe(signal === "SIGTERM" ? 0 : null);
      await startWorker(context, server);
      context.expect(await results).toEqual(expected);
    },
  );

  test("a run outlives broken connections", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server);
    const cut = (index: number): unknown => index === 10 && server.client.client("KILL", "TYPE", "NORMAL");
    context.expect(await collect(await open(context, server), pass, blocks, cut)).toEqual(expected);
  });

  test("a worker of another version is refused", async (context) => {
    const { expect } = context;
    const server = await startRedis(context);
    const other = await startWorker(context, server, 1, "other");
    expect(await failureOf(open(context, server))).toMatch(
      /another version were refused.*0ther.*same version/,
    );
    await startWorker(context, server);
    const executor = await open(context, server);
    expect(await collect(executor, pass, blocks)).toEqual(expected);
    expect(executor.warnings).toEqual([expect.stringContaining("another version were refused")]);
    expect(other.lines).toHaveLength(1);
  });

  test("a worker that rounds differently brings a warning", async (context) => {
    const server = await startRedis(context);
    keep(context, () => signIn(server.client, { id: "far", build: BUILD, threads: 1, arithmetic: "other" }));
    context.expect((await open(context, server)).warnings.join()).toMatch(/last digits can differ/);
  });

  test("a queue with no workers says how to start one", async (context) => {
    const server = await startRedis(context);
    const failure = await failureOf(open(context, server));
    context.expect(failure).toMatch(/127.0.0.1:\d+ has no workers.*credit-tail worker --queue/);
    context.expect(await keysLeft(server)).toEqual({ ofRuns: [], immortal: [] });
  });

  test("every key of a run under way expires, and the run fails when its last worker dies", async (context) => {
    const { expect } = context;
    const server = await startRedis(context);
    const worker = await startWorker(context, server);
    const failure = failureOf(collect(await open(context, server), pass, [...endless, ...blocks]));
    await worker.says(/^Joined/);
    worker.process.kill("SIGKILL");
    expect(await failure).toMatch(/Every worker has left[^]*evicts keys/);
    const { ofRuns, immortal } = await keysLeft(server);
    expect([ofRuns.length > 0, immortal]).toEqual([true, []]);
  });

  test("a cancelled run frees its workers and removes its keys", async (context) => {
    const { expect } = context;
    const server = await startRedis(context);
    const worker = await startWorker(context, server);
    const controller = new AbortController();
    const executor = await open(context, server, controller.signal);
    const failure = failureOf(collect(executor, pass, [...endless, ...endless]));
    await worker.says(/^Joined/);
    controller.abort();
    expect(await failure).toContain("AbortError");
    await executor.close();
    await expect.poll(() => keysLeft(server), PATIENTLY).toEqual({ ofRuns: [], immortal: [] });
    expect(await collect(await open(context, server), pass, blocks)).toEqual(expected);
  });

  test("a fault on a worker ends the run with its words", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server, 1, "broken");
    const failure = await failureOf(collect(await open(context, server), pass, blocks));
    context.expect(failure).toMatch(/The worker on .* failed: .*no luck/);
  });

  test("a run fails when Redis goes away, and a worker waits for its return", async (context) => {
    const { expect } = context;
    const server = await startRedis(context);
    const worker = await startWorker(context, server);
    const executor = await open(context, server);
    server.process.kill("SIGKILL");
    expect(await failureOf(collect(executor, pass, blocks))).toMatch(/stopped answering/);
    await executor.close();
    const again = await startRedis(context, server.port);
    expect(await collect(await open(context, again), pass, blocks)).toEqual(expected);
    expect(worker.lines.join("\n")).toMatch(/^Lost Redis[^]*^Redis is back/m);
  });

  test("a worker stops cleanly, with or without Redis", async (context) => {
    const server = await startRedis(context);
    const [first, second] = [await startWorker(context, server), await startWorker(context, server)];
    first.process.kill("SIGTERM");
    context.expect(await first.exited).toEqual([0, null]);
    context.expect(await callRoll(server.client)).toHaveLength(1);
    server.process.kill("SIGKILL");
    await second.says(/^Lost Redis/);
    second.process.kill("SIGTERM");
    context.expect(await second.exited).toEqual([0, null]);
    context.expect(second.lines.at(-1)).toMatch(/^Lost Redis/);
  });

  test("a full Redis is named as the cause", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server);
    const executor = await open(context, server);
    await server.client.config("SET", "maxmemory", "1");
    context.expect(await failureOf(collect(executor, pass, blocks))).toMatch(/failed on Redis.*OOM/);
  });

  test("a large model travels in parts, with every bit", async (context) => {
    const store = new RunStore((await startRedis(context)).client, "large");
    const barrier = Float64Array.from({ length: 1.2e6 }, (_, at) => [-0, NaN, Infinity, at / 7][at % 4]);
    await store.put("job", { barrier });
    const back = (await store.get<{ barrier: Float64Array }>("job")).barrier;
    context.expect(Buffer.compare(Buffer.from(back.buffer), Buffer.from(barrier.buffer))).toBe(0);
  });

  test("a wrong password or database is reported without the password", async (context) => {
    const { port, url } = await startRedis(context);
    const urls = [urlOf(port, "hunter2-wrong"), `redis://127.0.0.1:${port}`, `${url}/99`];
    const failures = await Promise.all(urls.map((queue) => failureOf(openExecutor(job, { queue }))));
    context.expect(failures[0]).toMatch(/refused the login.*WRONGPASS/);
    context.expect(failures[1]).toMatch(/refused the login.*NOAUTH/);
    context.expect(failures[2]).toMatch(/DB index is out of range/);
    context.expect(failures.join()).not.toContain("hunter2");
  });
});

describe.concurrent("without a Redis", () => {
  test("a closed port and a silent one are reported without the password", async ({ expect }) => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    await once(silent, "listening");
    const ports = [await freePort(), (silent.address() as AddressInfo).port];
    const failures = await Promise.all(
      ports.map((port) => failureOf(openExecutor(job, { queue: urlOf(port) }))),
    );
    await once(silent.close(), "close");
    expect(failures[0]).toMatch(`Cannot reach Redis at redis://127.0.0.1:${ports[0]} (connect ECONNREFUSED`);
    expect(failures[1]).toMatch(/Cannot reach Redis.*no answer/);
    expect(failures.join()).not.toContain("hunter2");
  });

  test("missing packages are named", async (context) => {
    const bare = await mkdtemp(join(tmpdir(), "credit-tail-"));
    context.onTestFinished(() => rm(bare, { recursive: true }));
    await writeFile(join(bare, "worker.cjs"), await bundle(WORKER));
    const worker = startChild(context, process.execPath, [join(bare, "worker.cjs"), urlOf(await freePort())]);
    await worker.exited;
    context.expect(worker.lines).toEqual([context.expect.stringContaining("npm install bullmq@6 ioredis@6")]);
  });
});
