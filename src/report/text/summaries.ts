// What the commands print. Warnings are not here: they go to standard error.
import type { BaselResult, CheckResult, Comparison, Result, WhatIfResult } from "../../result.js";
import { baselDigestOf } from "../basel-digest.js";
import { describeModel, describeRun, describeScope, describeSize, describeStress } from "../describe.js";
import { digestOf, type Digest } from "../digest.js";
import { BASEL_LIMITS, baselTotalsTable, bridgeTable, capitalTable } from "../tables/basel.js";
import { columnsTable, largestTable, totalsTable } from "../tables/check.js";
import {
  allocationsTable,
  describeComparison,
  METHODS_NOTE,
  methodsTable,
  skippedList,
} from "../tables/compare.js";
import { levelsTable, rankingTable } from "../tables/contributions.js";
import { describeDrivers } from "../tables/drivers.js";
import { figuresTable } from "../tables/risk.js";
import { tranchesTable } from "../tables/tranches.js";
import {
  caseStresses,
  casesTable,
  CHANGES_NOTE,
  changesTable,
  whatIfAssumptions,
} from "../tables/what-if.js";
import { blocks, list, paragraph, table } from "./layout.js";
import { trancheStrip } from "./tranche-strip.js";

function heading(input: { name: string } | undefined, description: string): string {
  return paragraph(input ? `${input.name}: ${description}` : description);
}

function opening(digest: Digest, stressed?: string): string {
  const stress = paragraph(describeStress(digest, stressed));
  return blocks([heading(digest.run.input, describeModel(digest)), stress]);
}

function closing(digest: Digest): string {
  return `${paragraph(describeScope(digest))}\n${paragraph(describeRun(digest))}`;
}

export function riskSummary(result: Result): string {
  const digest = digestOf(result);
  const { contributions, tranches = [] } = digest;
  const rankings = (contributions?.rankings ?? []).flatMap((ranking) => [
    rankingTable(digest, ranking),
    levelsTable(digest, ranking) ?? [],
  ]);
  return blocks([
    opening(digest),
    table(figuresTable(digest)),
    describeDrivers(digest)
      .map((sentence) => paragraph(sentence))
      .join("\n"),
    ...(tranches.length > 0 ? [table(tranchesTable(tranches)), trancheStrip(digest, tranches)] : []),
    ...rankings.flat().map(table),
    list("Assumptions", digest.assumptions),
    closing(digest),
  ]);
}

export function whatIfSummary(result: WhatIfResult): string {
  const base = digestOf(result.base);
  return blocks([
    opening(base, "The base"),
    ...base.levels.flatMap((figures) => [
      table(changesTable(result, figures)),
      table(casesTable(result, figures.level)),
    ]),
    paragraph(CHANGES_NOTE),
    list("Stresses", caseStresses(result)),
    list("Assumptions", whatIfAssumptions(result)),
    closing(base),
  ]);
}

export function baselSummary(result: BaselResult): string {
  const digest = baselDigestOf(result);
  return blocks([
    opening(digest.model, "Your model"),
    table(baselTotalsTable(digest)),
    table(bridgeTable(digest)),
    ...digest.rankings.map((ranking) => table(capitalTable(digest, ranking))),
    list("Assumptions", digest.assumptions),
    paragraph(BASEL_LIMITS),
    closing(digest.model),
  ]);
}

export function checkSummary(checked: CheckResult): string {
  return blocks([
    heading(checked.input, `${describeSize(checked)}, ${checked.mode} mode`),
    table(columnsTable(checked)),
    table(totalsTable(checked)),
    table(largestTable(checked.largest)),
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
