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
  /** For `risk`: a CSV file for the weighted scenarios. */
  exportScenarios?: string;
  /** For `what-if`: files whose rows each make a case. */
  add?: string[];
  /** For `what-if`: label columns whose segments are each left out, and taken alone. */
  each?: string[];
};

export const PLURAL_OF_FLAG = {
  level: "levels",
  threshold: "thresholds",
  column: "columns",
  tranche: "tranches",
};

/** Turns the flag's form, one "role=Header" or a list of them, into a record. */
function headersByRole(columns: unknown): unknown {
  const pairs = [columns]
    .flat()
    .map((pair) => (typeof pair === "string" ? /^([^=]+)=(.*)$/.exec(pair) : null));
  return pairs.every((pair) => pair !== null)
    ? Object.fromEntries(pairs.map(([, role, header]) => [role.trim(), header]))
    : columns;
}

/** `what` is the kind of file, such as "a model file". */
export function parseJson(text: string, fileName: string, what: string): ReturnType<typeof JSON.parse> {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    // Some engines quote the text around the fault, which could be a queue's password.
    const reason = (error as Error).message.replace(/, (\.\.\.)?".*/s, "");
    throw fileError(fileName, `${what} must be JSON, and this is not: ${reason}.`);
  }
}

export function parseModelFile(text: string, fileName: string): ModelFile {
  const options = parseJson(text, fileName, "a model file");
  // It is there for editors.
  delete options?.$schema;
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
