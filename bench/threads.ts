import { availableParallelism } from "node:os";
import { bank } from "../src/examples/benchmarks.js";
import { type Portfolio, readPortfolio, type Result, risk, type RiskOptions } from "../src/index.js";

const LONG_RUN_SECONDS = 4;
const REPEATS = 3;

interface Timed {
  seconds: number;
  result: Result;
}

async function time(portfolio: Portfolio, options: RiskOptions): Promise<Timed> {
  const start = performance.now();
  const result = await risk(portfolio, options);
  return { seconds: (performance.now() - start) / 1000, result };
}

/** The best of a few turns for each count. They alternate, so that a busy spell hits them alike. */
async function timeEach(
  portfolio: Portfolio,
  options: RiskOptions,
  counts: (number | undefined)[],
): Promise<Timed[]> {
  const best: Timed[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const [at, threads] of counts.entries()) {
      const timed = await time(portfolio, { ...options, threads });
      if (!best[at] || timed.seconds < best[at].seconds) best[at] = timed;
    }
  }
  return best;
}

const figuresOf = (result: Result): string => JSON.stringify({ ...result, run: undefined });

/** Whole `risk` calls on the `bank` example, planning and the workers' start included. */
export async function benchThreads(): Promise<void> {
  const portfolio = await readPortfolio(new TextEncoder().encode(bank().portfolio.text));
  const trial = await time(portfolio, { scenarios: 50_000, threads: 1 });
  const scenarios = 1000 * Math.round((50 * LONG_RUN_SECONDS) / trial.result.run.seconds.simulate);
  const cores = availableParallelism();
  const works: [string, RiskOptions][] = [
    ["long run", { scenarios }],
    ["with contributions", { scenarios: scenarios / 2, contributions: true }],
    ["short run", { scenarios: 5000 }],
  ];
  const counts = [1, 2, ...(cores > 2 ? [cores] : []), undefined];

  console.log(
    `Threads: bank, 2,000 names, ${cores} cores, best of ${REPEATS}. Target: 1.7 times on two threads.\n`,
  );
  console.log("| Work | Scenarios | Threads asked | Used | Seconds | Speed-up | Same bits |");
  console.log("|---|---|---|---|---|---|---|");
  for (const [name, options] of works) {
    const timings = await timeEach(portfolio, options, counts);
    for (const [at, { seconds, result }] of timings.entries()) {
      const same = figuresOf(result) === figuresOf(timings[0].result);
      const speedUp = (timings[0].seconds / seconds).toFixed(2);
      const cells = [
        name,
        options.scenarios,
        counts[at] ?? "default",
        result.run.threads,
        seconds.toFixed(2),
        speedUp,
      ];
      console.log(`| ${cells.join(" | ")} | ${same ? "yes" : "NO"} |`);
      if (!same) process.exitCode = 1;
    }
  }
}
