import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import { Redis } from "ioredis";
import type { TestContext } from "vitest";

const installed = !spawnSync("redis-server", ["--version"]).error;

/** In CI nothing is skipped, so a missing server fails there. */
export const SKIP_REDIS = !installed && process.env.CI !== "true";
if (SKIP_REDIS) console.warn("Skipping the queue's tests: install redis-server to run them.");

/** It needs percent-encoding in a URL. */
const PASSWORD = "hunter2/@#";

export function urlOf(port: number, password = PASSWORD): string {
  return `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export interface Child {
  process: ChildProcess;
  lines: string[];
  /** Resolves once some line of its output matches. */
  says(pattern: RegExp): Promise<void>;
  exited: Promise<unknown[]>;
}

/** A process that ends with the test. */
export function startChild({ onTestFinished }: TestContext, command: string, args: string[]): Child {
  const child = spawn(command, args);
  const exited = once(child, "close");
  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => lines.push(line));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  async function says(pattern: RegExp): Promise<void> {
    while (!lines.some((line) => pattern.test(line))) {
      if (child.exitCode !== null) throw new Error(`${command} ended:\n${lines.join("\n")}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  return { process: child, lines, says, exited };
}

export interface Server extends Child {
  port: number;
  url: string;
  client: Redis;
}

/** A server on loopback, for one test. It is empty unless `more` names a snapshot's folder. */
export async function startRedis(context: TestContext, given?: number, more: string[] = []): Promise<Server> {
  if (!installed) throw new Error("redis-server is not installed, and CI may not skip its tests.");
  const port = given ?? (await freePort());
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--requirepass", PASSWORD, "--save", ""];
  const child = startChild(context, "redis-server", [...args, ...more]);
  await child.says(/Ready to accept/);
  const client = new Redis(urlOf(port)).on("error", () => {});
  context.onTestFinished(() => client.disconnect());
  return { ...child, port, url: urlOf(port), client };
}
