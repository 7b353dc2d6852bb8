// What the commands that read a portfolio share. Charts and summaries load only when they are asked for.
import type { BaselResult, Comparison, Result, RiskOptions, WhatIfResult } from "../../index.js";
import { InputError } from "../../input/error.js";
import { jsonPieces } from "../../report/files/json.js";
import type { TableFormat } from "../../report/files/table-file.js";
import type { Flags, Request } from "../inputs.js";
import { interruptible } from "../interrupt.js";
import { checkDestinations, writeWhole } from "../output.js";
import { withProgress } from "../progress.js";
import { print, say, warn } from "../terminal.js";

type Summaries = typeof import("../../report/text/summaries.js");

export async function show(
  outcome: object,
  warnings: string[],
  flags: Flags,
  summarise: (summaries: Summaries) => string,
): Promise<void> {
  await print(
    flags.json ? jsonPieces(outcome) : [`${summarise(await import("../../report/text/summaries.js"))}\n`],
  );
  warn(warnings);
}

export function simulate<Outcome>(
  options: RiskOptions,
  run: (options: RiskOptions) => Promise<Outcome>,
): Promise<Outcome> {
  return withProgress((onProgress) =>
    // A queue has keys to remove when the run is stopped.
    options.queue && !options.signal
      ? interruptible((signal) => run({ ...options, onProgress, signal }))
      : run({ ...options, onProgress }),
  );
}

export async function save(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  await writeWhole(path, pieces);
  say(`Wrote ${path}`);
}

export async function saveReport(
  path: string | undefined,
  outcome: Result | Comparison | WhatIfResult | BaselResult,
): Promise<void> {
  if (path !== undefined) await save(path, [(await import("../../report/index.js")).htmlReport(outcome)]);
}

/** Checks the report's destination, and those of `others`, before the run. */
export function checkOutputs({ report, inputs }: Request, ...others: (string | undefined)[]): void {
  checkDestinations([...others, report], inputs);
  if (!/\.(pdf|docx?|pptx?|xlsx?|csv|json|txt|md|png)$/i.test(report ?? "")) return;
  throw new InputError(`A report is an HTML file, so end "${report}" in .html. A browser prints it to PDF.`);
}

/** The file that the contributions option names, if any. */
export function rowsFileOf({ options }: Request): { path: string; format: TableFormat } | undefined {
  const path = options.contributions;
  if (typeof path !== "string") return undefined;
  const format = /\.(csv|xlsx)$/i.exec(path)?.[1].toLowerCase();
  if (!format)
    throw new InputError(`Expected a contributions file that ends in .csv or .xlsx, got "${path}".`);
  return { path, format: format as TableFormat };
}
