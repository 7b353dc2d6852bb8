import type { Comparison, FigureComparison } from "../../result.js";
import { duration, levelName, NOT_AVAILABLE, plural, precisionOf, significant } from "../format.js";
import { thresholdName } from "./risk.js";
import type { DisplayTable } from "./table.js";

export const METHODS_NOTE =
  "Spread is the standard deviation over the runs, and should be near the stated error. The variance ratio is " +
  "crude simulation's variance over the method's; efficiency is that ratio at equal running time. A small " +
  "spread does not prove a method right: see that the estimates agree.";

export function describeComparison({ runs, scenarios }: Comparison): string {
  return `${plural(runs, "run")} of ${plural(scenarios, "scenario")} each`;
}

export function skippedList({ skipped }: Comparison): string[] {
  return skipped.map(({ name, reason }) => `${name}: ${reason}`);
}

export function methodsTable({ figure, at, methods }: FigureComparison, runs: number): DisplayTable {
  const ratio = (value: number | null) => (value === null ? NOT_AVAILABLE : significant(value, 2));
  return {
    title:
      figure === "probability" ? thresholdName(at) : `${figure === "var" ? "VaR" : "ES"} ${levelName(at)}`,
    header: ["Method", "Estimate", "Spread", "Stated error", "Variance ratio", "Efficiency", "Time"],
    rows: methods.map((record) => [
      record.method,
      precisionOf({ value: record.estimate, se: record.spread / Math.sqrt(runs) })(record.estimate),
      significant(record.spread, 2),
      significant(record.statedError, 2),
      ratio(record.varianceRatio),
      ratio(record.efficiency),
      duration(record.seconds),
    ]),
  };
}

export function allocationsTable({ allocations }: Comparison): DisplayTable {
  const percent = (value: number) =>
    Number.isFinite(value) ? `${significant(100 * value, 2)}%` : NOT_AVAILABLE;
  return {
    title: "Allocations of VaR",
    header: ["Allocation", "Mean variation", "Stated error", "Window", "Distance", "Time"],
    rows: allocations.map((record) => [
      record.allocation,
      percent(record.meanCoefficientOfVariation),
      percent(record.meanStatedError),
      percent(record.windowWidth),
      percent(record.distance),
      duration(record.seconds),
    ]),
    note:
      "Mean variation is a row's spread over its mean, averaged over the rows. The window's width, and the " +
      "distance from the conditional allocation, are shares of the VaR.",
  };
}
