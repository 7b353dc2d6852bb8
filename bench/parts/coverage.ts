import { risk } from "credit-tail";
import { estimatesOf, SHAPES, shapeOf } from "../../test/support/shapes.js";
import { sized } from "../support/arguments.js";
import { printTable } from "../support/table.js";

const SCENARIOS = sized(10_000, 1000);

/** How often the 95% intervals of `auto` hold the exact answer, on books that are hard for it. */
export async function run(seeds = Number(process.env.SEEDS ?? sized(100, 2))): Promise<void> {
  const rows: (string | number)[][] = [];
  const held = { var: 0, es: 0, probability: 0 };
  const names = Object.keys(SHAPES).filter((name) =>
    name.includes(process.env.ONLY ?? sized("", "independent")),
  );
  for (const name of names) {
    const { rows: book, options, exact } = shapeOf(name);
    const results = [];
    for (let seed = 1; seed <= seeds; seed++)
      results.push(await risk(book, { ...options, scenarios: SCENARIOS, seed }));
    const runs = results.map(estimatesOf);
    const rootMeanSquare = (of: (run: (typeof runs)[0]) => number): number =>
      Math.sqrt(runs.reduce((sum, run) => sum + of(run) ** 2, 0) / seeds);
    const cells = (["var", "es", "probability"] as const).map((kind) => {
      const holding = runs.filter(
        (run) => run[kind].low <= exact[kind] * (1 + 1e-9) && exact[kind] * (1 - 1e-9) <= run[kind].high,
      ).length;
      held[kind] += holding;
      return kind === "var"
        ? `${holding}`
        : `${holding} (${rootMeanSquare((run) => (run[kind].value - exact[kind]) / Math.max(run[kind].se, 1e-9 * exact[kind])).toFixed(2)})`;
    });
    const error = rootMeanSquare((run) => run.probability.value / exact.probability - 1);
    const warned = results.filter((result) => result.warnings.length > 0).length;
    rows.push([name, ...cells, exact.probability.toExponential(1), `${(100 * error).toFixed(2)}%`, warned]);
  }
  rows.push([
    "all",
    ...Object.values(held).map((count) => `${((100 * count) / seeds / names.length).toFixed(1)}%`),
    "",
    "",
    "",
  ]);
  printTable(
    `Intervals that hold, of ${seeds}, at ${SCENARIOS} scenarios (in brackets: actual error over stated error)`,
    ["Book", "VaR", "ES", "P(L > x)", "Exact P", "Error of P", "Warned"],
    rows,
  );
}
