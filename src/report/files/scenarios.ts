import type { ScenarioChunk } from "../../input/settings.js";
import { csvPieces, moreCsvPieces } from "./csv.js";

function* rowsOf({ columns, values }: ScenarioChunk): Generator<number[]> {
  const row = columns.map(() => 0);
  for (let start = 0; start < values.length; start += row.length) {
    for (let column = 0; column < row.length; column++) row[column] = values[start + column];
    yield row;
  }
}

/** Turns one run's chunks, in their order, into the pieces of one CSV file. */
export function scenarioEncoder(): (chunk: ScenarioChunk) => Iterable<string> {
  let chunks = 0;
  return (chunk) => {
    const rows = rowsOf(chunk);
    return chunks++ > 0
      ? moreCsvPieces(rows)
      : csvPieces({ name: "Scenarios", headers: chunk.columns, rows });
  };
}
