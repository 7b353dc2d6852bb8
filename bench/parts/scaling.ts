// How time and error change with names, factors and scenarios, one at a time.

import { risk } from "credit-tail";
import { sized } from "../support/arguments.js";
import { type Row, rowsIn, saveBank } from "../support/books.js";
import { relativeError } from "../support/numbers.js";
import { digits, percent, printTable } from "../support/table.js";

const [NAMES, SCENARIOS] = sized([10_000, 20_000], [200, 500]);
const CASES = [
  [NAMES, 11, SCENARIOS],
  [NAMES / 10, 11, SCENARIOS],
  [NAMES * 10, 11, SCENARIOS],
  [NAMES, 1, SCENARIOS],
  [NAMES, 101, SCENARIOS],
  [NAMES, 11, SCENARIOS * 10],
];

/** The names of `bank`, dealt out over another number of sectors. */
function bookOf(names: number, sectors: number): Row[] {
  return rowsIn(saveBank(names)).map(({ id, ead, pd, lgd, loading_global, ...bySector }, row) => {
    const own = Math.max(...Object.values(bySector).map(Number));
    const loadings = Array.from({ length: sectors }, (_, at) => [
      `loading_s${at + 1}`,
      row % sectors === at ? own : 0,
    ]);
    return { id, ead, pd, lgd, loading_global, ...Object.fromEntries(loadings) };
  });
}

export async function run(): Promise<void> {
  await risk(bookOf(NAMES / 10, 10), { scenarios: SCENARIOS, threads: 1, contributions: true });
  const rows: string[][] = [];
  for (const [names, factors, scenarios] of CASES) {
    const book = bookOf(names, factors - 1);
    const { run, levels } = await risk(book, { scenarios, threads: 1 });
    const { seconds } = (await risk(book, { scenarios, threads: 1, contributions: true })).run;
    const times = [run.seconds.plan, run.seconds.simulate, seconds.simulate + (seconds.contributions ?? 0)];
    rows.push([
      ...[names, factors, scenarios].map((count) => digits(count)),
      ...times.map((time) => digits(time, 2)),
      percent(relativeError(levels[0].var)),
    ]);
  }
  printTable(
    "auto, one thread, seconds",
    ["Names", "Factors", "Scenarios", "Plan", "Simulate", "With contributions", "Error of the 99.9% VaR"],
    rows,
  );
}
