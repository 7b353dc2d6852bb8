// What repeated runs say about each method and allocation.

import type { AllocationName, MethodName } from "../input/settings.js";
import { deviation, mean, sum } from "../math/vector.js";
import type { AllocationComparison, Contributions, Estimate, FigureComparison, Result } from "../result.js";

const secondsOf = ({ run: { seconds } }: Result): number =>
  seconds.plan + seconds.simulate + (seconds.contributions ?? 0);
const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

export function compareFigure(
  figure: FigureComparison["figure"],
  at: number,
  runs: Map<MethodName, Result[]>,
  pick: (result: Result) => Estimate,
): FigureComparison {
  const records = [...runs].map(([method, results]) => {
    const estimates = results.map(pick);
    const values = estimates.map(({ value }) => value);
    return {
      method,
      estimate: mean(values),
      spread: deviation(values),
      statedError: rootMeanSquare(estimates.map(({ se }) => se)),
      seconds: mean(results.map(secondsOf)),
    };
  });
  const crude = records.find(({ method }) => method === "crude")!;
  // Crude runs may never see a rare loss, but the variance of their count is known from the steadiest estimate.
  const steadiest =
    records
      .filter(({ estimate }) => estimate > 0)
      .sort((a, b) => a.spread / a.estimate - b.spread / b.estimate)[0]?.estimate ?? 0;
  const { scenarios } = runs.get("crude")![0].run;
  const crudeVariance =
    figure === "probability" ? (steadiest * (1 - steadiest)) / scenarios : crude.spread ** 2;
  const methods = records.map((record) => {
    const varianceRatio =
      record === crude
        ? 1
        : crudeVariance > 0 && record.spread > 0
          ? crudeVariance / record.spread ** 2
          : null;
    return {
      ...record,
      varianceRatio,
      efficiency: varianceRatio && (varianceRatio * crude.seconds) / record.seconds,
    };
  });
  return { figure, at, methods };
}

export function compareAllocations(runs: Map<AllocationName, Result[]>): AllocationComparison[] {
  const rowsOf = (results: Result[]): { mean: number; spread: number; stated: number }[] =>
    results[0].contributions!.rows.map((_, row) => {
      const estimates = results.map(({ contributions }) => contributions!.rows[row].var);
      const values = estimates.map(({ value }) => value);
      return {
        mean: mean(values),
        spread: deviation(values),
        stated: rootMeanSquare(estimates.map(({ se }) => se)),
      };
    });
  const widthOf = ({ window }: Contributions): number => window.high - window.low;
  const reference = runs.has("conditional") ? rowsOf(runs.get("conditional")!) : [];
  return [...runs].map(([allocation, results]) => {
    const rows = rowsOf(results);
    const sized = rows.filter((row) => row.mean !== 0);
    const valueAtRisk = Math.abs(mean(results.map(({ levels }) => levels[0].var.value))) || 1;
    return {
      allocation,
      meanCoefficientOfVariation: mean(sized.map((row) => row.spread / Math.abs(row.mean))) || 0,
      meanStatedError: mean(sized.map((row) => row.stated / Math.abs(row.mean))) || 0,
      windowWidth: mean(results.map(({ contributions }) => widthOf(contributions!))) / valueAtRisk,
      distance: sum(rows.map((row, at) => Math.abs(row.mean - reference[at].mean))) / valueAtRisk,
      seconds: mean(results.map(secondsOf)),
    };
  });
}
