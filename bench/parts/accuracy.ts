// The time to an answer, beside crude simulation in numpy.

import { sized, turnsOr } from "../support/arguments.js";
import { BANK, saveBank } from "../support/books.js";
import { median } from "../support/numbers.js";
import { numpyNeeds } from "../support/numpy.js";
import { COMMAND, ONE_THREAD, runForJson } from "../support/process.js";
import { digits, percent, printTable } from "../support/table.js";

const PRECISION = sized(0.001, 0.01);
const SEEDS = turnsOr(7);

export function run(): void {
  const args = [COMMAND, "risk", saveBank()];
  const numpy = numpyNeeds(PRECISION);
  const rowOf = (name: string, flags: string[]): string[] => {
    const runs = Array.from({ length: SEEDS }, (_, at) =>
      runForJson([...args, ...flags, `--seed=${at + 1}`]),
    );
    const seconds = median(runs.map((run) => run.seconds));
    const scenarios = median(runs.map(({ result }) => result.run.scenarios));
    return [name, digits(scenarios), digits(seconds, 2), digits(numpy.seconds / seconds, 2)];
  };
  const goal = `to ${percent(PRECISION)}`;
  printTable(
    `99.9% VaR and ES of the ${BANK}, whole process, median of ${SEEDS} seeds`,
    ["Run", "Scenarios", "Seconds", "Times numpy"],
    [
      [
        `crude numpy ${goal}, by the square-root law`,
        digits(numpy.scenarios, 2),
        digits(numpy.seconds, 2),
        "",
      ],
      rowOf(`auto ${goal}, one thread`, [`--precision=${PRECISION}`, ...ONE_THREAD]),
      rowOf("auto with no options, all cores", []).with(3, ""),
    ],
  );
}
