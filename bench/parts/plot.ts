// Error against time, for each method and for crude numpy.

import { sized } from "../support/arguments.js";
import { BANK, saveBank } from "../support/books.js";
import { errorChart, type Point } from "../support/chart.js";
import { save } from "../support/folder.js";
import { errorOf } from "../support/numbers.js";
import { numpyNeeds } from "../support/numpy.js";
import { COMMAND, ONE_THREAD, runForJson } from "../support/process.js";
import { digits, percent, printTable } from "../support/table.js";

/** With the scenarios of the first run. `three-step` needs migration mode. */
const METHODS = {
  auto: 1000,
  crude: 16_000,
  shift: 4000,
  twist: 4000,
  "two-step": 1000,
  "pilot-normal": 1000,
  mixture: 1000,
};
type Method = keyof typeof METHODS;

const GROWTH = 4;
/** A method's last run is the first, after its shortest, to simulate for this many seconds. */
const LONG_ENOUGH = sized(1.5, 0.03);

function pointsOf(path: string, method: Method, scenarios: number): (Point & { scenarios: number })[] {
  const flags = [`--method=${method}`, `--scenarios=${scenarios}`, ...ONE_THREAD];
  const { seconds, result } = runForJson([COMMAND, "risk", path, ...flags]);
  const point = { method, scenarios, seconds, error: errorOf(result), warned: result.warnings.length > 0 };
  const isLast = scenarios > METHODS[method] && result.run.seconds.simulate >= LONG_ENOUGH;
  return isLast ? [point] : [point, ...pointsOf(path, method, GROWTH * scenarios)];
}

export function run(): void {
  const path = saveBank();
  const measured = (Object.keys(METHODS) as Method[]).flatMap((method) =>
    pointsOf(path, method, METHODS[method]),
  );
  const projected = [0.05, 0.01]
    .map((error) => ({ method: "crude numpy", error, seconds: numpyNeeds(error).seconds }))
    .filter(({ seconds }) => seconds > 0);
  const title = `99.9% VaR and ES of the ${BANK}, one thread`;
  printTable(
    `${title}: the larger of their stated errors`,
    ["Method", "Scenarios", "Seconds", "Error", "Warned"],
    measured.map(({ method, scenarios, seconds, error, warned }) => [
      method,
      digits(scenarios, 4),
      digits(seconds),
      percent(error),
      warned ? "yes" : "",
    ]),
  );
  console.log(`\nThe plot is in ${save("error-against-time.svg", errorChart(title, measured, projected))}.`);
}
