import { whatIf } from "../../engine/what-if.js";
import { InputError } from "../../input/error.js";
import { theOption } from "../../input/wording.js";
import { whatIfWarnings } from "../../report/tables/what-if.js";
import { forOneRun } from "../../shell/options.js";
import { loadCases } from "../cases-file.js";
import { load, requestOf, type Flags } from "../inputs.js";
import { checkOutputs, saveReport, show, simulate } from "./running.js";

export async function whatIfCommand(
  path: string,
  casesPath: string | undefined,
  flags: Flags,
): Promise<void> {
  const request = requestOf(path, flags);
  const { each, contributions } = request.options;
  if (typeof flags.contributions === "string")
    throw new InputError(
      `what-if writes no contributions file. Give ${theOption("contributions")} no name, and --json holds each case's.`,
    );
  const { portfolio, options } = await load(request);
  const { cases, inputs } = await loadCases(casesPath, request.options.add ?? [], options);
  checkOutputs({ ...request, inputs: [...request.inputs, ...inputs] });
  const result = await simulate(forOneRun(options), (settings) =>
    whatIf(portfolio, cases, { ...settings, each }),
  );
  const isUnseen =
    !flags.json &&
    (contributions || options.by?.length || result.base.tranches?.length || result.base.thresholds.length);
  const unseen = isUnseen
    ? ["Contributions, thresholds and tranches of the cases are only in the output of --json."]
    : [];
  await show(result, [...whatIfWarnings(result), ...unseen], flags, ({ whatIfSummary }) =>
    whatIfSummary(result),
  );
  await saveReport(request.report, result);
}
