import type { PortfolioInput } from "../book/index.js";
import { parseSettings, type RiskOptions } from "../input/options.js";
import type { Result } from "../result.js";
import { measure } from "./measure.js";
import { prepareSubject } from "./subject.js";

/**
 * VaR, expected shortfall, tail probabilities and contributions, each with its error. Rejects with an
 * InputError on bad input, and with the signal's reason when it is cancelled.
 */
export async function risk(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  options: RiskOptions = {},
): Promise<Result> {
  const input = await portfolio;
  const settings = parseSettings(options);
  settings.signal?.throwIfAborted();
  return measure(await prepareSubject(input, options, settings), settings);
}
