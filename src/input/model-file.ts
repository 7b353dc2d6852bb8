import { checkOptions } from "./check-options.js";
import { fileError } from "./findings.js";
import { holdsQueueUrl } from "./misplaced-url.js";
import type { CompareOptions, ReadOptions, TableInput } from "./options.js";
import { MODEL_FILE_SHAPE } from "./schema.js";

type TableName = "pdTable" | "transitions" | "spreads" | "forwardCurves";
type Replaced = TableName | "factorCorrelation" | "contributions" | "onProgress" | "onScenarios" | "signal";

/** The options of a model file. Paths are as it wrote them: relative to that file. */
export type ModelFile = Omit<CompareOptions & ReadOptions, Replaced> & {
  [name in TableName]?: string | TableInput;
} & {
  factorCorrelation?: number | string | TableInput;
  contributions?: boolean | string;
  report?: string;
};

const PLURAL_OF_FLAG = { level: "levels", threshold: "thresholds", column: "columns", tranche: "tranches" };

/** Turns the flag's form, one "role=Header" or a list of them, into a record. */
function headersByRole(columns: unknown): unknown {
  const pairs = [columns]
    .flat()
    .map((pair) => (typeof pair === "string" ? /^([^=]+)=(.*)$/.exec(pair) : null));
  return pairs.every((pair) => pair !== null)
    ? Object.fromEntries(pairs.map(([, role, header]) => [role.trim(), header]))
    : columns;
}

export function parseModelFile(text: string, fileName: string): ModelFile {
  let options;
  try {
    options = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    // Some engines quote the text around the fault, which could be a queue's password.
    const reason = (error as Error).message.replace(/, (\.\.\.)?".*/s, "");
    throw fileError(fileName, `a model file must be JSON, and this is not: ${reason}.`);
  }
  for (const [singular, plural] of Object.entries(PLURAL_OF_FLAG)) {
    if (options?.[singular] === undefined) continue;
    if (plural in options)
      throw fileError(fileName, `"${singular}" and "${plural}" are the same option. Keep one.`);
    options[plural] = options[singular];
    delete options[singular];
  }
  if (options?.columns !== undefined && !holdsQueueUrl(options.columns))
    options.columns = headersByRole(options.columns);
  return checkOptions<ModelFile>(options, MODEL_FILE_SHAPE, { file: fileName });
}
