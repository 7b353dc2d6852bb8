// What the command and the page both do with options before the library sees them.
import type { ModelFile } from "../input/options.js";

/** The options that a user gives as a file, and the library takes as a table. */
export const TABLE_OPTIONS = [
  "factorCorrelation",
  "pdTable",
  "transitions",
  "spreads",
  "forwardCurves",
] as const;
export type TableOption = (typeof TABLE_OPTIONS)[number];

/** Flags or form fields win over a model file, also over its options that they rule out. */
export function overModel(model: ModelFile, chosen: ModelFile): ModelFile {
  const kept = { ...model };
  if (chosen.scenarios !== undefined) delete kept.precision;
  if (chosen.precision !== undefined) delete kept.scenarios;
  if (chosen.copula === "gaussian") delete kept.df;
  const options = { ...kept, ...chosen };
  if (model.columns) options.columns = { ...model.columns, ...chosen.columns };
  if (model.shortRate) options.shortRate = { ...model.shortRate, ...chosen.shortRate };
  return options;
}

/** One model file serves every command, so a single run passes over what only a comparison takes. */
export function forOneRun<Options extends object>(options: Options): Options {
  return { ...options, runs: undefined, methods: undefined, allocations: undefined };
}
