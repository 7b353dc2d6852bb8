import { resolveBook } from "../../book/index.js";
import { basel } from "../../engine/basel.js";
import { capitalFile } from "../../report/files/capital.js";
import { checkFits } from "../../report/files/contributions.js";
import { forOneRun } from "../../shell/options.js";
import { load, requestOf, type Flags } from "../inputs.js";
import { checkOutputs, rowsFileOf, save, saveReport, show, simulate } from "./running.js";

export async function baselCommand(path: string, flags: Flags): Promise<void> {
  const request = requestOf(path, flags);
  const file = rowsFileOf(request);
  checkOutputs(request, file?.path);
  const { portfolio, options } = await load(request);
  if (file) checkFits(file.format, portfolio.table.size);
  const result = await simulate(forOneRun(options), (settings) => basel(portfolio, settings));
  await show(result, result.warnings, flags, ({ baselSummary }) => baselSummary(result));
  if (file)
    await save(
      file.path,
      await capitalFile(file.format, result.rows, resolveBook(portfolio, options).labels),
    );
  await saveReport(request.report, result);
}
