// What shorts and falling recoveries cost, beside a plain run.

import { turnsOr } from "../support/arguments.js";
import { BANK, rowsIn, saveBank, saveRows } from "../support/books.js";
import { errorOf } from "../support/numbers.js";
import { COMMAND, ONE_THREAD, race, runForJson } from "../support/process.js";
import { digits, percent, printTable, verdict } from "../support/table.js";

const TURNS = turnsOr(5);

export function run(): void {
  const bank = saveBank();
  const hedged = rowsIn(bank).map((row, at) => (at % 3 === 2 ? { ...row, ead: -row.ead } : row));
  const works: [name: string, args: string[], mostTimes?: number][] = [
    ["plain", [bank]],
    ["a third of the rows short", [saveRows("hedged", hedged), "--shorts"], 2],
    ["Frye–Jacobs", [bank, "--lgd-model=frye-jacobs"], 3],
  ];
  const entrants = works.map(([, args]) => [COMMAND, "risk", ...args, ...ONE_THREAD]);
  const results = entrants.map((args) => runForJson(args).result);
  const seconds = race(entrants, TURNS);
  printTable(
    `The ${BANK} to the default precision, whole process, one thread, median of ${TURNS}`,
    ["Work", "ES", "Scenarios", "Seconds", "Times plain", "Error", "Warnings", "Target"],
    works.map(([name, , mostTimes], at) => {
      const { levels, run, warnings } = results[at];
      const times = seconds[at] / seconds[0];
      return [
        name,
        ...[levels[0].es.value, run.scenarios, seconds[at], times].map((figure) => digits(figure)),
        percent(errorOf(results[at])),
        warnings.length,
        mostTimes ? verdict(`${mostTimes}`, times <= mostTimes && warnings.length === 0) : "",
      ];
    }),
  );
}
