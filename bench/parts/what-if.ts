// What it costs to know a new loan's effect, and what common random numbers save.

import type { Estimate, WhatIfResult } from "credit-tail";
import { turnsOr } from "../support/arguments.js";
import { BANK, type Row, rowsIn, saveBank, saveRows } from "../support/books.js";
import { save } from "../support/folder.js";
import { median, relativeError, sum } from "../support/numbers.js";
import { COMMAND, ONE_THREAD, race, runForJson } from "../support/process.js";
import { digits, percent, printTable, verdict } from "../support/table.js";

const TURNS = turnsOr(3);
const PRECISION = 0.02;

/** New names in the sectors of the bank's first ones, of the size of its hundred largest. */
const candidatesFor = (rows: Row[]): Row[] =>
  rows.slice(0, 20).map((row, at) => ({
    ...row,
    id: `New${at + 1}`,
    ead: (10 + at) * 1e6,
    pd: [0.01, 0.005, 0.02][at % 3],
    lgd: 0.45,
  }));

/** The variance of the difference between the ES of a run without the loan and that of a run with it. */
function independentVariance(rows: Row[], loan: Row, scenarios: number): number {
  const errors = [rows, [...rows, loan]].map((book, at) => {
    const args = [
      COMMAND,
      "risk",
      saveRows("independent", book),
      `--scenarios=${scenarios}`,
      `--seed=${at + 1}`,
    ];
    return runForJson(args).result.levels[0].es.se;
  });
  return sum(errors.map((se) => se ** 2));
}

function leastKnown({ cases }: WhatIfResult): { at: number; change: Estimate } {
  return cases
    .map(({ change }, at) => ({ at, change: change.levels[0].es }))
    .reduce((worst, each) => (relativeError(each.change) > relativeError(worst.change) ? each : worst));
}

export function run(): void {
  const bank = saveBank();
  const rows = rowsIn(bank);
  const candidates = candidatesFor(rows);
  const small = { ...candidates[0], ead: median(rows.map(({ ead }) => Number(ead))) };
  const works: [name: string, loans: Row[], mostTimes?: number][] = [
    ["one loan of 10 million", candidates.slice(0, 1), 3],
    ["twenty of 10 to 29 million", candidates, 10],
    // So small a change may stop the run once it is known to 0.002% of the base.
    ["one loan of the median size", [small]],
  ];
  const entrants = works.map(([, loans], at) => {
    const cases = Object.fromEntries(loans.map((loan) => [loan.id, { add: [loan] }]));
    return [COMMAND, "what-if", bank, save(`cases-${at + 1}.json`, JSON.stringify(cases)), ...ONE_THREAD];
  });
  const results = entrants.map((args) => runForJson<WhatIfResult>(args).result);
  const [plain, ...seconds] = race([[COMMAND, "risk", bank, ...ONE_THREAD], ...entrants], TURNS);
  const table = works.map(([name, loans, mostTimes], work) => {
    const { scenarios } = results[work].base.run;
    const { at, change } = leastKnown(results[work]);
    const [times, error] = [seconds[work] / plain, relativeError(change)];
    return [
      name,
      ...[scenarios, seconds[work], times, change.value].map((figure) => digits(figure)),
      percent(error),
      digits(independentVariance(rows, loans[at], scenarios) / change.se ** 2, 2),
      mostTimes
        ? verdict(`${percent(PRECISION)} in ${mostTimes}`, times <= mostTimes && error <= PRECISION)
        : "",
    ];
  });
  printTable(
    `What-if on the ${BANK}, whole process, one thread, median of ${TURNS}. A plain run takes ${digits(plain)} s.\n` +
      "The change is the least known one. Variance saved: that of two independent runs of as many scenarios, over ours.",
    ["Cases", "Scenarios", "Seconds", "Times plain", "Change of ES", "Its error", "Variance saved", "Target"],
    table,
  );
}
