import { Draws } from "../src/examples/example.js";
import { risk } from "../src/index.js";
import { digits } from "./support.js";
import { printTable } from "./table.js";

/** Like `bank`: a global factor, and one of the others for each name. */
function bookOf(names: number, factors: number): object[] {
  const draws = new Draws("scaling");
  const none = Object.fromEntries(Array.from({ length: factors }, (_, factor) => [`loading_f${factor}`, 0]));
  return Array.from({ length: names }, () => ({
    ead: draws.logNormal(12, 1.5),
    pd: Math.min(draws.logNormal(-5.3, 1.3), 0.5),
    lgd: 0.45,
    ...none,
    [`loading_f${factors > 1 ? 1 + draws.below(factors - 1) : 0}`]: draws.between(0.15, 0.35),
    loading_f0: draws.between(0.25, 0.45),
  }));
}

/** How time and error change with names, factors and scenarios, one at a time. */
export async function benchScaling(): Promise<void> {
  const cases = [
    [10_000, 11, 20_000],
    [1_000, 11, 20_000],
    [100_000, 11, 20_000],
    [10_000, 1, 20_000],
    [10_000, 101, 20_000],
    [10_000, 11, 200_000],
  ];
  await risk(bookOf(1000, 11), { threads: 1 });
  const rows: string[][] = [];
  for (const [names, factors, scenarios] of cases) {
    const book = bookOf(names, factors);
    const { run, levels } = await risk(book, { scenarios, threads: 1, contributions: true });
    const { plan, simulate, contributions } = run.seconds;
    const error = `${digits((100 * levels[0].var.se) / levels[0].var.value, 2)}%`;
    rows.push([
      ...[names, factors, scenarios].map((count) => digits(count)),
      ...[plan, simulate, contributions!].map((time) => digits(time, 2)),
      error,
    ]);
  }
  printTable(
    "auto, one thread, seconds",
    ["Names", "Factors", "Scenarios", "Plan", "Simulate", "Contributions", "Error of the 99.9% VaR"],
    rows,
  );
}
