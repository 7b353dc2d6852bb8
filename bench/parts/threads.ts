// What more threads gain on a long run, and whether its figures stay the same.

import { availableParallelism } from "node:os";
import type { Result } from "credit-tail";
import { sized, turnsOr } from "../support/arguments.js";
import { BANK, saveBank } from "../support/books.js";
import { COMMAND, ONE_THREAD, runForJson } from "../support/process.js";
import { digits, printTable, verdict } from "../support/table.js";

const TURNS = turnsOr(2);
/** On one thread. A length in seconds keeps the run long on any machine. */
const LONG_RUN = sized(10, 0.2);
const PROBE = sized(20_000, 2000);
const TARGET_OF_TWO = 1.8;

function scenariosFor(args: string[]): number {
  const { seconds } = runForJson([...args, ...ONE_THREAD, `--scenarios=${PROBE}`]).result.run;
  const rate = PROBE / (seconds.simulate + (seconds.contributions ?? 0));
  return Number((LONG_RUN * rate).toPrecision(2));
}

const figuresOf = (result: Result): string => JSON.stringify({ ...result, run: undefined });

function measure(name: string, args: string[]): string[][] {
  const counts = [...new Set([1, 2, availableParallelism()])];
  const scenarios = scenariosFor(args);
  const turns = Array.from({ length: TURNS }, () =>
    counts.map((threads) => runForJson([...args, `--scenarios=${scenarios}`, `--threads=${threads}`])),
  );
  const best = counts.map((_, at) => Math.min(...turns.map((turn) => turn[at].seconds)));
  return counts.map((threads, at) => {
    const isSame = turns.every((turn) => figuresOf(turn[at].result) === figuresOf(turns[0][0].result));
    if (!isSame) process.exitCode = 1;
    const speedUp = best[0] / best[at];
    return [
      name,
      ...[scenarios, turns[0][at].result.run.threads, best[at], speedUp].map((figure) => digits(figure)),
      isSame ? "yes" : "NO",
      threads === 2 ? verdict(`${TARGET_OF_TWO}`, speedUp >= TARGET_OF_TWO) : "",
    ];
  });
}

export function run(): void {
  const args = [COMMAND, "risk", saveBank()];
  printTable(
    `Threads on the ${BANK}, whole process, best of ${TURNS}`,
    ["Work", "Scenarios", "Threads", "Seconds", "Speed-up", "Same bits", "Target"],
    [...measure("long run", args), ...measure("with contributions", [...args, "--contributions"])],
  );
}
