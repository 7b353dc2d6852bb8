// What a run costs before it has any work to speak of.

import { turnsOr } from "../support/arguments.js";
import { rowsIn, saveBank, saveExample, saveRows } from "../support/books.js";
import { save } from "../support/folder.js";
import { COMMAND, race } from "../support/process.js";
import { digits, printTable } from "../support/table.js";

const TURNS = turnsOr(21);
const FEW = "--scenarios=100";

export function run(): void {
  const loans = saveRows("loans-100", rowsIn(saveExample("loans")).slice(0, 100));
  const processes = {
    "empty node": [save("empty.cjs", "")],
    "--version": [COMMAND, "--version"],
    "check: 100 names": [COMMAND, "check", loans],
    "100 scenarios: 100 names, one factor": [COMMAND, "risk", loans, FEW],
    "100 scenarios: 100 names, 11 factors": [COMMAND, "risk", saveBank(100), FEW],
  };
  const seconds = race(Object.values(processes), TURNS);
  printTable(
    `Start-up, whole process, median of ${TURNS}`,
    ["Process", "Milliseconds", "Times empty node"],
    Object.keys(processes).map((name, at) => [
      name,
      digits(1000 * seconds[at]),
      digits(seconds[at] / seconds[0], 2),
    ]),
  );
}
