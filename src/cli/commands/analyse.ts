// The three commands that read a portfolio. Charts and workbooks load only when a flag asks for them.
import { resolveBook } from "../../book/index.js";
import {
  check,
  compare,
  InputError,
  risk,
  type Comparison,
  type Result,
  type RiskOptions,
} from "../../index.js";
import { checkFits, contributionsFile, type ContributionsFormat } from "../../report/files/contributions.js";
import { jsonPieces } from "../../report/files/json.js";
import { forOneRun } from "../../shell/options.js";
import { load, requestOf, type Flags } from "../inputs.js";
import { interruptible } from "../interrupt.js";
import { checkDestinations, writeWhole } from "../output.js";
import { withProgress } from "../progress.js";
import { print, say, warn } from "../terminal.js";

type Summaries = typeof import("../../report/text/summaries.js");

async function show(
  outcome: { warnings: string[] },
  flags: Flags,
  summarise: (summaries: Summaries) => string,
): Promise<void> {
  await print(
    flags.json ? jsonPieces(outcome) : [`${summarise(await import("../../report/text/summaries.js"))}\n`],
  );
  warn(outcome.warnings);
}

function simulate<Outcome>(
  options: RiskOptions,
  run: (options: RiskOptions) => Promise<Outcome>,
): Promise<Outcome> {
  return withProgress((onProgress) =>
    // A queue has keys to remove when the run is stopped.
    options.queue
      ? interruptible((signal) => run({ ...options, onProgress, signal }))
      : run({ ...options, onProgress }),
  );
}

async function save(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  await writeWhole(path, pieces);
  say(`Wrote ${path}`);
}

async function saveReport(path: string | undefined, outcome: Result | Comparison): Promise<void> {
  if (path !== undefined) await save(path, [(await import("../../report/index.js")).htmlReport(outcome)]);
}

function refuseMisleadingName(report: string | undefined): void {
  if (!/\.(pdf|docx?|pptx?|xlsx?|csv|json|txt|md|png)$/i.test(report ?? "")) return;
  throw new InputError(`A report is an HTML file, so end "${report}" in .html. A browser prints it to PDF.`);
}

function formatOf(path: string): ContributionsFormat {
  const format = /\.(csv|xlsx)$/i.exec(path)?.[1].toLowerCase();
  if (!format)
    throw new InputError(`Expected a contributions file that ends in .csv or .xlsx, got "${path}".`);
  return format as ContributionsFormat;
}

export async function riskCommand(path: string, flags: Flags): Promise<void> {
  const request = requestOf(path, flags);
  const { contributions, levels, thresholds } = request.options;
  const file =
    typeof contributions === "string" ? { path: contributions, format: formatOf(contributions) } : undefined;
  checkDestinations([file?.path, request.report], request.inputs);
  refuseMisleadingName(request.report);
  // A report shows the largest contributors, unless only thresholds were asked for.
  if (request.report && (levels?.length || !thresholds?.length)) request.options.contributions ??= true;

  const { portfolio, options } = await load(request);
  if (file) checkFits(file.format, portfolio.table.size);
  const result = await simulate(forOneRun(options), (settings) => risk(portfolio, settings));
  // The figures come first, so that a full disk does not cost a long run.
  await show(result, flags, ({ riskSummary }) => riskSummary(result));
  if (file && result.contributions) {
    const { labels } = resolveBook(portfolio, options);
    await save(file.path, await contributionsFile(file.format, result.contributions, labels));
  }
  await saveReport(request.report, result);
}

export async function checkCommand(path: string, flags: Flags): Promise<void> {
  const { portfolio, options } = await load(requestOf(path, flags));
  const checked = await check(portfolio, forOneRun(options));
  await show(checked, flags, ({ checkSummary }) => checkSummary(checked));
}

export async function compareCommand(path: string, flags: Flags): Promise<void> {
  const request = requestOf(path, flags);
  checkDestinations([request.report], request.inputs);
  refuseMisleadingName(request.report);
  const { portfolio, options } = await load(request);
  const comparison = await simulate(options, (settings) => compare(portfolio, settings));
  await show(comparison, flags, ({ comparisonSummary }) => comparisonSummary(comparison));
  await saveReport(request.report, comparison);
}
