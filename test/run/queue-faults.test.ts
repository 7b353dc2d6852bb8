// A Redis that forbids, forgets or is crowded: a run ends with the right bits or a clear error, and never hangs.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "vitest";
import { BUILD, queueKey } from "../../src/run/queue/protocol.js";
import { signIn } from "../../src/run/queue/roster.js";
import { collect } from "./jobs.js";
import {
  blocks,
  endless,
  expected,
  failureOf,
  keep,
  open,
  pass,
  PATIENTLY,
  spawnWorker,
  startWorker,
  useWorkers,
} from "./queue-rig.js";
import { type Server, SKIP_REDIS, startRedis } from "./redis.js";

useWorkers();

async function userWith({ client, port }: Server, ...rules: string[]): Promise<{ url: string }> {
  await client.call("ACL", "SETUSER", "analyst", "on", ">secret", "~credit-tail:*", "+@all", ...rules);
  return { url: `redis://analyst:secret@127.0.0.1:${port}` };
}

describe.skipIf(SKIP_REDIS).concurrent("on a faulty Redis", () => {
  test("a run fails when its workers sign in and take nothing", async (context) => {
    const server = await startRedis(context);
    keep(context, () => signIn(server.client, { id: "idle", build: BUILD, threads: 1, arithmetic: "" }));
    context
      .expect(await failureOf(collect(await open(context, server), pass, blocks)))
      .toMatch(/makes no progress/);
  });

  test("a long block, and a task in line behind it, are not sent again", async (context) => {
    const server = await startRedis(context);
    const worker = await startWorker(context, server);
    void failureOf(collect(await open(context, server), pass, [...endless, ...endless]));
    await worker.says(/^Joined/);
    // Time enough for two sendings of an idle task.
    await new Promise((resolve) => setTimeout(resolve, 12_000));
    context.expect(await server.client.get(queueKey("id"))).toBe("2");
  });

  test("a run fails when its inputs are evicted again and again", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server);
    const executor = await open(context, server);
    keep(context, async () => server.client.del(await server.client.keys("*:inputs")));
    context.expect(await failureOf(collect(executor, pass, endless))).toMatch(/no progress.*noeviction/);
  });

  test("a run that cannot get its connection back says why", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server);
    const failure = failureOf(collect(await open(context, server), pass, endless));
    const reader = async () => /id=(\d+).*cmd=xread/.exec(`${await server.client.client("LIST")}`)?.[1];
    await context.expect.poll(reader, PATIENTLY).toBeDefined();
    await server.client.config("SET", "maxclients", "1");
    await server.client.client("KILL", "ID", (await reader())!);
    context.expect(await failure).toMatch(/Redis at .*max number of clients/);
  });

  test.for(["*", "*:inputs", "*:replies", "*:wait", "*:active", "*:m[ae]*", "*-*-*-*-*-*"])(
    "a run outlives the eviction of %s",
    async (pattern, context) => {
      const server = await startRedis(context);
      await startWorker(context, server);
      let evicted = Promise.resolve<unknown>(0);
      // Some keys come and go, so it tries at every result until it has caught one.
      const script = `local keys = redis.call("KEYS", ARGV[1]) return #keys > 0 and redis.call("DEL", unpack(keys)) or 0`;
      const evict = () =>
        (evicted = evicted.then((count) => count || server.client.eval(script, 0, pattern)));
      const executor = await open(context, server);
      do context.expect(await collect(executor, pass, blocks, evict)).toEqual(expected);
      while (!(await evicted));
    },
  );

  test("a run outlives a restart from an older snapshot", async (context) => {
    const folder = await mkdtemp(join(tmpdir(), "credit-tail-"));
    context.onTestFinished(() => rm(folder, { recursive: true }));
    const server = await startRedis(context, undefined, ["--dir", folder]);
    await startWorker(context, server);
    const executor = await open(context, server);
    let restarted: Promise<unknown> | undefined;
    await collect(
      executor,
      { ...pass, earlier: true } as typeof pass,
      blocks,
      (index) => index === 5 && server.client.save(),
    );
    const results = await collect(executor, pass, blocks, () => {
      server.process.kill("SIGKILL");
      restarted ??= server.exited.then(() => startRedis(context, server.port, ["--dir", folder]));
    });
    context.expect(results).toEqual(expected);
    context.expect(((await restarted) as Server).lines.join()).toMatch(/DB loaded from disk/);
  });

  test("a user without the dangerous commands can run and serve, and stop", async (context) => {
    const user = await userWith(await startRedis(context), "-@dangerous");
    const worker = await startWorker(context, user);
    context.expect(await collect(await open(context, user), pass, blocks)).toEqual(expected);
    worker.process.kill("SIGTERM");
    context.expect(await worker.exited).toEqual([0, null]);
    context.expect(worker.lines.join()).not.toMatch(/NOPERM|Redis:/);
  });

  test.for(["-@scripting", "-@blocking", "-@list", "resetkeys"])(
    "a worker whose user has %s ends, and names the rights it needs",
    async (rule, context) => {
      const worker = spawnWorker(context, (await userWith(await startRedis(context), rule)).url);
      await worker.exited;
      context.expect(worker.lines.at(-1)).toMatch(/refused a command.*\+@all -@dangerous/);
      context.expect(worker.lines.length).toBeLessThan(3);
    },
  );

  test("a run whose user may not read replies names the rights it needs", async (context) => {
    const server = await startRedis(context);
    await startWorker(context, server);
    const run = open(context, await userWith(server, "-xread")).then((executor) =>
      collect(executor, pass, blocks),
    );
    context.expect(await failureOf(run)).toMatch(/refused a command.*\+@all -@dangerous/);
  });

  test.for([0, 1, 2])(
    "a worker that gets %i of its connections ends, and says why",
    async (spare, context) => {
      const server = await startRedis(context);
      await server.client.config("SET", "maxclients", `${1 + spare}`);
      const worker = spawnWorker(context, server.url);
      await worker.exited;
      context.expect(worker.lines).toEqual([context.expect.stringMatching(/out of connections.*maxclients/)]);
    },
  );
});
