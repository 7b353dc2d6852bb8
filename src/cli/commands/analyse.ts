// The commands `risk`, `check` and `compare`.
import { resolveBook } from "../../book/index.js";
import { check } from "../../engine/check.js";
import { compare } from "../../engine/compare.js";
import { risk } from "../../engine/risk.js";
import type { RiskOptions } from "../../input/options.js";
import { checkFits, contributionsFile } from "../../report/files/contributions.js";
import { forOneRun } from "../../shell/options.js";
import { load, requestOf, type Flags } from "../inputs.js";
import { checkScenarioFile, withScenarioFile } from "../scenario-file.js";
import { say } from "../terminal.js";
import { checkOutputs, rowsFileOf, save, saveReport, show, simulate } from "./running.js";

export async function riskCommand(path: string, flags: Flags): Promise<void> {
  const request = requestOf(path, flags);
  const { exportScenarios, levels, thresholds } = request.options;
  const file = rowsFileOf(request);
  checkScenarioFile(exportScenarios);
  checkOutputs(request, file?.path, exportScenarios);
  // A report shows the largest contributors, unless only thresholds were asked for.
  if (request.report && (levels?.length || !thresholds?.length)) request.options.contributions ??= true;

  const { portfolio, options } = await load(request);
  if (file) checkFits(file.format, portfolio.table.size);
  const run = (more?: RiskOptions) =>
    simulate({ ...forOneRun(options), ...more }, (settings) => risk(portfolio, settings));
  const result = await (exportScenarios === undefined ? run() : withScenarioFile(exportScenarios, run));
  // The figures come first, so that a full disk does not cost a long run.
  await show(result, result.warnings, flags, ({ riskSummary }) => riskSummary(result));
  if (exportScenarios !== undefined) say(`Wrote ${exportScenarios}`);
  if (file && result.contributions) {
    const { labels } = resolveBook(portfolio, options);
    await save(file.path, await contributionsFile(file.format, result.contributions, labels));
  }
  await saveReport(request.report, result);
}

export async function checkCommand(path: string, flags: Flags): Promise<void> {
  const { portfolio, options } = await load(requestOf(path, flags));
  const checked = await check(portfolio, forOneRun(options));
  await show(checked, checked.warnings, flags, ({ checkSummary }) => checkSummary(checked));
}

export async function compareCommand(path: string, flags: Flags): Promise<void> {
  const request = requestOf(path, flags);
  checkOutputs(request);
  const { portfolio, options } = await load(request);
  const comparison = await simulate(options, (settings) => compare(portfolio, settings));
  await show(comparison, comparison.warnings, flags, ({ comparisonSummary }) =>
    comparisonSummary(comparison),
  );
  await saveReport(request.report, comparison);
}
