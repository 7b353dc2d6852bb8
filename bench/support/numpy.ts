import { spawnSync } from "node:child_process";
import { sized, turnsOr } from "./arguments.js";
import { NAMES, saveBank } from "./books.js";
import { errorOf, median } from "./numbers.js";
import { COMMAND, runForJson } from "./process.js";

const CRUDE_SAMPLE = sized(1_000_000, 20_000);

/** One spell, in nanoseconds per obligor and scenario; NaN where Python has no numpy. */
export function numpyCost(path: string): number {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const args = ["bench/support/crude.py", path, "0.15"];
  return parseFloat(spawnSync("python3", args, { env, encoding: "utf8" }).stdout);
}

let measured: { error: number; cost: number } | undefined;

/**
 * What the numpy loop needs for a relative error on the bank, by the square-root law. Every crude loop has the
 * same variance, so our own quick one measures that.
 */
export function numpyNeeds(error: number): { scenarios: number; seconds: number } {
  if (!measured) {
    const path = saveBank();
    const { result } = runForJson([COMMAND, "risk", path, "--method=crude", `--scenarios=${CRUDE_SAMPLE}`]);
    const costs = Array.from({ length: turnsOr(5) }, () => numpyCost(path));
    measured = { error: errorOf(result), cost: median(costs) };
    if (Number.isNaN(measured.cost))
      console.error("python3 with numpy did not run, so its times are left out.");
  }
  const scenarios = CRUDE_SAMPLE * (measured.error / error) ** 2;
  return { scenarios, seconds: (scenarios * NAMES * measured.cost) / 1e9 };
}
