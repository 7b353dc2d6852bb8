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

/** One spell, in nanoseconds per obligor and scenario; NaN where Python has no numpy. */
export function numpyCost(path: string): number {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  return parseFloat(spawnSync("python3", ["bench/crude.py", path, "0.15"], { env, encoding: "utf8" }).stdout);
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

export const digits = (value: number, count = 3): string =>
  Number.isNaN(value)
    ? "–"
    : Number(value.toPrecision(count)).toLocaleString("en-US", { maximumFractionDigits: 8 });
