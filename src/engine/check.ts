import type { PortfolioInput } from "../book/index.js";
import { parseSettings, type RiskOptions } from "../input/options.js";
import type { CheckResult } from "../result.js";
import { inputOf, noticeFields } from "./record.js";
import { prepareSubject } from "./subject.js";

/** How a portfolio is understood, with its totals and concentration. Nothing is simulated. */
export async function check(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  options: RiskOptions = {},
): Promise<CheckResult> {
  const { book, model, totals, horizonValue, notices } = await prepareSubject(
    await portfolio,
    options,
    parseSettings(options),
  );
  return {
    ...totals,
    ...(horizonValue !== undefined && { horizonValue }),
    columns: book.columns,
    factors: model.law.factors,
    ...inputOf(book),
    ...noticeFields(notices),
  };
}
