import { readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "../input/error.js";
import { parseModelFile, type CompareOptions, type ModelFile } from "../input/options.js";
import { readPortfolio, splitSheet, type Portfolio } from "../read/index.js";
import { refuseAbove } from "../read/size.js";
import { forLibrary, overModel, TABLE_OPTIONS, tablePathsOf, type TableOption } from "../shell/options.js";
import { readSideTable } from "../shell/side-table.js";
import { reasonOf } from "./file-errors.js";

/** As Commander hands them over: repeatable flags have singular names, and numbers are still text. */
export interface Flags extends ModelFile {
  json?: boolean;
  model?: string;
  level?: string[];
  threshold?: number[];
  column?: Record<string, string>;
}

export interface Request {
  portfolio: string;
  options: Omit<ModelFile, "report">;
  report?: string;
  tablePaths: [TableOption, string][];
  /** Every file that the run reads. */
  inputs: string[];
}

export function readFile(named: string): Buffer {
  const path = splitSheet(named).file;
  try {
    refuseAbove("fileBytes", statSync(path).size, path);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`Cannot read "${path}": ${reasonOf(error)}.`);
  }
}

async function readStandardInput(): Promise<Buffer> {
  if (process.stdin.isTTY) throw new InputError('"-" reads the portfolio from a pipe, and there is none.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    refuseAbove("fileBytes", (size += chunk.length), "standard input");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A path that a file names is relative to that file. */
export function beside(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

function readModel(path: string): ModelFile {
  const model = parseModelFile(readFile(path).toString(), path);
  for (const option of [...TABLE_OPTIONS, "contributions", "report", "exportScenarios"] as const) {
    const value = model[option];
    if (typeof value === "string") model[option] = beside(path, value);
  }
  if (model.add) model.add = model.add.map((file) => beside(path, file));
  return model;
}

/** Puts the flags over the model file, and finds which options name files. */
export function requestOf(
  portfolio: string,
  { model, level, threshold, column, tranche, ...others }: Flags,
): Request {
  const flags = Object.entries({
    ...others,
    json: undefined,
    levels: level,
    thresholds: threshold,
    columns: column,
    tranches: tranche,
  });
  const chosen = Object.fromEntries(flags.filter(([, value]) => value !== undefined));
  const { report, ...options } = overModel(model === undefined ? {} : readModel(model), chosen);
  const tablePaths = tablePathsOf(options);
  const inputs = [portfolio, ...(model === undefined ? [] : [model]), ...tablePaths.map(([, path]) => path)];
  return { portfolio, options, report, tablePaths, inputs };
}

export async function load(request: Request): Promise<{ portfolio: Portfolio; options: CompareOptions }> {
  const tables: CompareOptions = {};
  for (const [option, path] of request.tablePaths) {
    tables[option] = await readSideTable(readFile(path), basename(path), request.options);
  }
  const { contributions, ...given } = request.options;
  const options = {
    ...(forLibrary(given) as CompareOptions),
    ...tables,
    contributions: contributions !== undefined && contributions !== false,
  };
  const isPiped = request.portfolio === "-";
  const bytes = isPiped ? await readStandardInput() : readFile(request.portfolio);
  const own = isPiped ? "standard input" : basename(request.portfolio);
  const name = given.name ?? own;
  // Another name must not lose the sheet that the path chose.
  const sheet = given.sheet ?? splitSheet(own).sheet;
  return { portfolio: await readPortfolio(bytes, { ...options, name, sheet }), options };
}
