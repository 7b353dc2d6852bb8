import type { Comparison } from "../../result.js";
import { efficiencyChart } from "../charts/efficiency.js";
import { allocationsTable, METHODS_NOTE, methodsTable, skippedList } from "../tables/compare.js";
import { figure, listSection, note, section, table, warningBox } from "./blocks.js";
import { html, type Markup } from "./markup.js";
import { recordSection } from "./record.js";

export function comparisonSections(comparison: Comparison, widths: number[]): Markup {
  const allocations = allocationsTable(comparison);
  const caption =
    "How many times sooner than crude simulation each method reaches a given error, on a log scale.";
  return html`${[
    comparison.figures.length > 0 && note(METHODS_NOTE),
    warningBox(comparison.warnings),
    comparison.figures.map((compared) => {
      const methods = methodsTable(compared, comparison.runs);
      return section(
        methods.title,
        figure(widths, (width) => efficiencyChart(compared.methods, width), caption),
        table(methods),
      );
    }),
    allocations.rows.length > 0 && section(allocations.title, table(allocations)),
    listSection("Left out", skippedList(comparison)),
    listSection("Assumptions", comparison.assumptions),
    recordSection(comparison.run),
  ]}`;
}
