// The runs that users make most, beside the baseline.

import type { Result } from "credit-tail";
import { sized, turnsOr } from "../support/arguments.js";
import { BASELINE, baselineCommand } from "../support/baseline.js";
import { BANK, rowsIn, saveBank, saveExample, saveRows, withRandomLgd } from "../support/books.js";
import { FOLDER } from "../support/folder.js";
import { errorOf, sum } from "../support/numbers.js";
import { COMMAND, ONE_THREAD, race, runForJson } from "../support/process.js";
import { digits, percent, printTable, verdict } from "../support/table.js";

const TURNS = turnsOr(5);
const STOP = sized([], ["--scenarios=1000"]);

const errorOfShares = ({ contributions, levels }: Result): string =>
  contributions ? percent(sum(contributions.rows.map(({ es }) => es.se)) / levels[0].es.value) : "";

export function run(): void {
  const commands = [baselineCommand(), COMMAND];
  const bank = saveBank();
  const works: [name: string, args: string[], speedUp: number][] = [
    [BANK, [bank], 2],
    ["with contributions", [bank, "--contributions", `${FOLDER}/contributions.csv`], 5],
    ["with lgd_sd 0.2", [saveRows("random-lgd", withRandomLgd(rowsIn(bank)))], 3],
    ["bonds", [saveExample("bonds"), "--model", `${FOLDER}/bonds-model.json`], 2],
  ];
  const [times, errors]: string[][][] = [[], []];
  for (const [name, args, target] of works) {
    const entrants = commands.map((command) => [command, "risk", ...args, ...ONE_THREAD, ...STOP]);
    // The seed is the same, so these untimed runs tell what the timed ones find.
    const results = entrants.map((entrant) => runForJson(entrant).result);
    const [before, now] = race(entrants, TURNS);
    const speedUp = before / now;
    times.push([name, digits(before), digits(now), digits(speedUp), verdict(`${target}`, speedUp >= target)]);
    errors.push([
      name,
      ...results.map(({ run }) => digits(run.scenarios)),
      ...results.map((result) => percent(errorOf(result))),
      ...results.map(errorOfShares),
      `${results[1].warnings.length}`,
    ]);
  }
  printTable(
    `Seconds of the whole process, one thread, default options, median of ${TURNS}`,
    ["Work", BASELINE, "Now", "Speed-up", "Target"],
    times,
  );
  printTable(
    "What those runs reach: the larger error of VaR and ES, and the summed errors of the rows' ES shares",
    [
      "Work",
      ...["Scenarios", "Error", "Shares"].flatMap((what) => [`${what}, ${BASELINE}`, "Now"]),
      "Warnings",
    ],
    errors,
  );
}
