// What the commands print. Warnings are not here: they go to standard error.
import type { CheckResult, Comparison, Result } from "../../result.js";
import { digestOf } from "../digest.js";
import { columnsTable, largestTable, totalsTable } from "../tables/check.js";
import {
  allocationsTable,
  describeComparison,
  METHODS_NOTE,
  methodsTable,
  skippedList,
} from "../tables/compare.js";
import { describeModel, describeRun, describeSize, figuresTable, rankingTable } from "../tables/risk.js";
import { blocks, list, paragraph, table } from "./layout.js";

function heading(input: { name: string } | undefined, description: string): string {
  return paragraph(input ? `${input.name}: ${description}` : description);
}

export function riskSummary(result: Result): string {
  const digest = digestOf(result);
  const { contributions } = digest;
  return blocks([
    heading(digest.run.input, describeModel(digest)),
    table(figuresTable(digest)),
    ...(contributions?.rankings.map((ranking) => table(rankingTable(contributions, ranking, digest))) ?? []),
    list("Assumptions", digest.assumptions),
    paragraph(describeRun(digest)),
  ]);
}

export function checkSummary(checked: CheckResult): string {
  return blocks([
    heading(checked.input, `${describeSize(checked)}, ${checked.mode} mode`),
    table(columnsTable(checked)),
    table(totalsTable(checked)),
    table(largestTable(checked)),
    checked.factors.length > 1 ? paragraph(`Factors: ${checked.factors.join(", ")}`, "  ") : "",
    list("Assumptions", checked.assumptions),
  ]);
}

export function comparisonSummary(comparison: Comparison): string {
  const { figures, allocations, runs } = comparison;
  return blocks([
    heading(comparison.run.input, describeComparison(comparison)),
    ...figures.map((figure) => table(methodsTable(figure, runs))),
    figures.length ? paragraph(METHODS_NOTE) : "",
    allocations.length ? table(allocationsTable(comparison)) : "",
    list("Left out", skippedList(comparison)),
    list("Assumptions", comparison.assumptions),
  ]);
}
