// Whole processes, timed from start to exit.

import { spawnSync } from "node:child_process";
import type { Result } from "credit-tail";
import { median } from "./numbers.js";

export const COMMAND = "dist/cli.cjs";
export const ONE_THREAD = ["--threads", "1"];

interface Finished {
  seconds: number;
  stdout: string;
  stderr: string;
}

export function runNode(args: string[]): Finished {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${error ?? stderr}`);
  return { seconds, stdout, stderr };
}

export function runForJson<Printed = Result>(args: string[]): { seconds: number; result: Printed } {
  const { seconds, stdout } = runNode([...args, "--json"]);
  return { seconds, result: JSON.parse(stdout) };
}

/** The median seconds of each. They take turns, so that a busy spell hits them alike. */
export function race(entrants: string[][], turns: number): number[] {
  const times = Array.from({ length: turns }, () => entrants.map((args) => runNode(args).seconds));
  return entrants.map((_, at) => median(times.map((turn) => turn[at])));
}
