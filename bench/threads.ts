import { availableParallelism } from "node:os";
import { bank } from "../src/examples/benchmarks.js";
import { type Portfolio, readPortfolio, type Result, risk, type RiskOptions } from "../src/index.js";
import { digits } from "./support.js";
import { printTable } from "./table.js";

const TURNS = 4;
const WORKS: [string, RiskOptions][] = [
  ["long run", { scenarios: 600_000 }],
  ["with contributions", { scenarios: 200_000, contributions: true }],
];

interface Timed {
  seconds: number;
  result: Result;
}

/** The best of a few turns for each count. They alternate, so that a busy spell hits them alike. */
async function timeEach(portfolio: Portfolio, options: RiskOptions, counts: number[]): Promise<Timed[]> {
  const best: Timed[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [at, threads] of counts.entries()) {
      const start = performance.now();
      const result = await risk(portfolio, { ...options, threads });
      const seconds = (performance.now() - start) / 1000;
      if (!best[at] || seconds < best[at].seconds) best[at] = { seconds, result };
    }
  }
  return best;
}

const figuresOf = (result: Result): string => JSON.stringify({ ...result, run: undefined });

/** Whole `risk` calls on the `bank` example, planning and the workers' start included. */
export async function benchThreads(): Promise<void> {
  const portfolio = await readPortfolio(bank().portfolio.text);
  const counts = [...new Set([1, 2, availableParallelism()])];
  const rows: string[][] = [];
  for (const [name, options] of WORKS) {
    const timings = await timeEach(portfolio, options, counts);
    for (const { seconds, result } of timings) {
      const same = figuresOf(result) === figuresOf(timings[0].result);
      const figures = [result.run.scenarios, result.run.threads, seconds, timings[0].seconds / seconds];
      rows.push([name, ...figures.map((figure) => digits(figure)), same ? "yes" : "NO"]);
      if (!same) process.exitCode = 1;
    }
  }
  printTable(
    `Threads, on bank, best of ${TURNS}`,
    ["Work", "Scenarios", "Threads", "Seconds", "Speed-up", "Same bits"],
    rows,
  );
}
