// What the command and the page both do with options before the library sees them.
import type { ModelFile } from "../input/options.js";
import { TABLE_OPTIONS, type TableOption } from "../input/table.js";

export { TABLE_OPTIONS, type TableOption };

/** The options that name files. */
export function tablePathsOf(options: { [option in TableOption]?: unknown }): [TableOption, string][] {
  return TABLE_OPTIONS.flatMap((option): [TableOption, string][] => {
    const value = options[option];
    const isNumber = option === "factorCorrelation" && /^[-+\d.,e%\s]+$/.test(String(value));
    return typeof value === "string" && !isNumber ? [[option, value]] : [];
  });
}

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

/** Leaves out what one command alone takes from a model file, and deals with itself. */
export function forLibrary<Options extends object>(options: Options): Options {
  return { ...options, exportScenarios: undefined, add: undefined, each: undefined };
}

/** One model file serves every command, so a single run passes over what only a comparison takes. */
export function forOneRun<Options extends object>(options: Options): Options {
  return { ...forLibrary(options), runs: undefined, methods: undefined, allocations: undefined };
}
