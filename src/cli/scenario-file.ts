// The file of --export-scenarios. Each chunk is written before the run goes on, so memory does not grow.
import { InputError } from "../input/error.js";
import type { RiskOptions } from "../input/options.js";
import type { ScenarioChunk } from "../input/settings.js";
import { csvPieces, moreCsvPieces } from "../report/files/csv.js";
import { fillWhole } from "./output.js";

export function checkScenarioFile(path: string | undefined): void {
  if (path === undefined || /\.csv$/i.test(path)) return;
  throw new InputError(
    `Scenarios are exported as CSV, since they can outgrow a workbook. End "${path}" in .csv.`,
  );
}

function* rowsOf({ columns, values }: ScenarioChunk): Generator<number[]> {
  const row = columns.map(() => 0);
  for (let start = 0; start < values.length; start += row.length) {
    for (let column = 0; column < row.length; column++) row[column] = values[start + column];
    yield row;
  }
}

/** The file appears once the run has ended well. */
export function withScenarioFile<Outcome>(
  path: string,
  run: (options: Pick<RiskOptions, "onScenarios" | "signal">) => Promise<Outcome>,
): Promise<Outcome> {
  return fillWhole(path, (write, signal) => {
    let chunks = 0;
    const onScenarios = (chunk: ScenarioChunk): Promise<void> => {
      const rows = rowsOf(chunk);
      return write(
        chunks++ > 0 ? moreCsvPieces(rows) : csvPieces({ name: "Scenarios", headers: chunk.columns, rows }),
      );
    };
    return run({ onScenarios, signal });
  });
}
