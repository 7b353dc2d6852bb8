// The file of --export-scenarios. Each chunk is written before the run goes on, so memory does not grow.
import { InputError } from "../input/error.js";
import type { RiskOptions } from "../input/options.js";
import { scenarioEncoder } from "../report/files/scenarios.js";
import { fillWhole } from "./output.js";

export function checkScenarioFile(path: string | undefined): void {
  if (path === undefined || /\.csv$/i.test(path)) return;
  throw new InputError(
    `Scenarios are exported as CSV, since they can outgrow a workbook. End "${path}" in .csv.`,
  );
}

/** The file appears once the run has ended well. */
export function withScenarioFile<Outcome>(
  path: string,
  run: (options: Pick<RiskOptions, "onScenarios" | "signal">) => Promise<Outcome>,
): Promise<Outcome> {
  return fillWhole(path, (write, signal) => {
    const piecesOf = scenarioEncoder();
    return run({ onScenarios: (chunk) => write(piecesOf(chunk)), signal });
  });
}
