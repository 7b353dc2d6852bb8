import { type Estimate, type Result, risk, type RiskOptions } from "credit-tail";
import { GRUNDKE_OPTIONS, type Row, structured, zeroBook } from "../../test/support/paper-books.js";
import { sized } from "../support/arguments.js";
import { geometricMean, mean } from "../support/numbers.js";
import {
  GAUSSIAN_TABLES,
  GRUNDKE_BOOKS,
  GRUNDKE_LEVELS,
  type RatioTable,
  STUDENT_TABLES,
} from "../support/paper-tables.js";
import { digits, printTable } from "../support/table.js";

/** As in all three papers. */
const SCENARIOS = sized(10_000, 1000);
/** Every figure comes from the runs' stated errors, so a few runs do. */
const RUNS = sized({ ratios: 2, errors: 4 }, { ratios: 1, errors: 1 });

interface Measured {
  value: number;
  statedError: number;
  /** Of one run, planning included. */
  milliseconds: number;
}

async function repeat(
  rows: Row[],
  options: RiskOptions,
  runs: number,
  pick: (result: Result) => Estimate,
): Promise<Measured> {
  const results: Result[] = [];
  for (let seed = 1; seed <= runs; seed++)
    results.push(await risk(rows, { ...options, scenarios: SCENARIOS, threads: 1, seed }));
  return {
    value: mean(results.map((result) => pick(result).value)),
    statedError: Math.sqrt(mean(results.map((result) => pick(result).se ** 2))),
    milliseconds: 1000 * mean(results.map(({ run: { seconds } }) => seconds.plan + seconds.simulate)),
  };
}

const firstInTrial = <Item>(items: Item[]): Item[] => sized(items, items.slice(0, 1));

async function benchRatios(paper: string, tables: RatioTable[], copula: RiskOptions): Promise<void> {
  const rows: (string | number)[][] = [];
  const compared: number[][] = [];
  for (const { table, book, losses, probabilities, varianceRatios } of firstInTrial(tables)) {
    for (const [at, loss] of firstInTrial(losses).entries()) {
      const by = (method: RiskOptions["method"]): Promise<Measured> =>
        repeat(
          structured(book),
          { ...copula, method, thresholds: [loss] },
          RUNS.ratios,
          ({ thresholds }) => thresholds[0].probability,
        );
      const [mixture, auto] = [await by("mixture"), await by("auto")];
      const crudeVariance = (auto.value * (1 - auto.value)) / SCENARIOS;
      const [ours, best] = [mixture, auto].map(({ statedError }) => crudeVariance / statedError ** 2);
      const published: number | undefined = varianceRatios[at];
      const figures = [
        published,
        ours,
        best,
        published && best / published,
        mixture.milliseconds,
        auto.milliseconds,
      ];
      if (published) compared.push(figures);
      const chances = [probabilities[at], mixture.value, auto.value];
      rows.push([table, book, loss, ...[...chances, ...figures].map((figure) => digits(figure))]);
    }
  }
  const means = compared[0].map((_, column) => digits(geometricMean(compared.map((row) => row[column]))));
  printTable(
    `${paper}: P(L > x) and variance ratios (VR) from stated errors, ${RUNS.ratios} runs of ${SCENARIOS} scenarios`,
    [
      "Table",
      "Book",
      "x",
      "P paper",
      "P mixture",
      "P auto",
      "VR paper",
      "VR mixture",
      "VR auto",
      "auto / paper",
      "ms mixture",
      "ms auto",
    ],
    [...rows, ["Geometric mean", "", "", "", "", "", ...means]],
  );
}

async function benchGrundke(): Promise<void> {
  const rows: string[][] = [];
  const compared: number[][] = [];
  for (const { rating, correlation, valueAtRisk, twoStepError, crudeError, threeStepRatio } of firstInTrial(
    GRUNDKE_BOOKS,
  )) {
    const book = zeroBook(rating, correlation);
    for (const [at, level] of GRUNDKE_LEVELS.entries()) {
      const by = (method: RiskOptions["method"]): Promise<Measured> =>
        repeat(
          book,
          { ...GRUNDKE_OPTIONS, method, levels: [level] },
          RUNS.errors,
          ({ levels }) => levels[0].var,
        );
      const [two, three, auto] = [await by("two-step"), await by("three-step"), await by("auto")];
      const figures = [
        ...[twoStepError[at], two.statedError, crudeError[at] / threeStepRatio[at], three.statedError],
        ...[auto.statedError, auto.statedError / twoStepError[at]],
        ...[two, three, auto].map(({ milliseconds }) => milliseconds),
      ];
      compared.push(figures);
      rows.push([
        `${rating}, ${digits(100 * correlation)}%`,
        `${digits(100 * level, 4)}%`,
        ...[valueAtRisk[at], two.value, three.value, auto.value].map((value) => value.toFixed(2)),
        ...figures.map((figure) => digits(figure)),
      ]);
    }
  }
  const means = compared[0].map((_, column) => digits(geometricMean(compared.map((row) => row[column]))));
  printTable(
    `Grundke (2008), tables 1 and 5: VaR and its stated error (SE), ${RUNS.errors} runs of ${SCENARIOS} scenarios`,
    [
      ...["Book", "Level", "VaR paper", "VaR two-step", "VaR three-step", "VaR auto"],
      ...[
        "SE paper two-step",
        "SE two-step",
        "SE paper three-step",
        "SE three-step",
        "SE auto",
        "auto / paper",
      ],
      ...["ms two-step", "ms three-step", "ms auto"],
    ],
    [...rows, ["Geometric mean", "", "", "", "", "", ...means]],
  );
}

/** The papers' tables, beside our implementation of each paper's method and beside `auto`. */
export async function run(): Promise<void> {
  await benchRatios("Glasserman, Kang and Shahabuddin (2008)", GAUSSIAN_TABLES, {});
  await benchRatios("Kang and Shahabuddin (2005)", STUDENT_TABLES, { copula: "t", df: 5 });
  await benchGrundke();
}
