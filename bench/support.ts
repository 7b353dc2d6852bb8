import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Example } from "../src/examples/example.js";

export const COMMAND = "dist/cli.cjs";
const FOLDER = "build/bench";

/** Returns the file's path. */
export function save({ portfolio }: Example, name: string): string {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/${name}.csv`, portfolio.text);
  return `${FOLDER}/${name}.csv`;
}

/** Nanoseconds per obligor and scenario; nothing where Python has no numpy. */
export function numpyCost(path: string): number | undefined {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const costs = [1, 2, 3].map(() =>
    spawnSync("python3", ["bench/crude.py", path, "0.7"], { env, encoding: "utf8" }),
  );
  return costs[0].status === 0 ? Math.min(...costs.map(({ stdout }) => parseFloat(stdout))) : undefined;
}

/** One whole Node process. */
export function timeNode(args: string[]): { seconds: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1e8 });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export const digits = (value: number | undefined, count = 3): string =>
  value === undefined
    ? "–"
    : Number(value.toPrecision(count)).toLocaleString("en-US", { maximumFractionDigits: 6 });
