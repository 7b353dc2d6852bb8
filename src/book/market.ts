// What migration mode needs besides the portfolio: transitions, and a way to discount.

import type { Findings } from "../input/findings.js";
import type { BookOptions, TableInput } from "../input/options.js";
import { theOption } from "../input/wording.js";
import type { Discounting } from "./book.js";
import { readSpreads } from "./by-rating.js";
import { readCurves } from "./curves.js";
import { readTransitions, type Transitions } from "./transitions.js";

export interface Market extends Transitions {
  discounting: Discounting;
}

function readDiscounting(
  { shortRate, spreads, forwardCurves }: BookOptions,
  ratings: string[],
  findings: Findings,
): Discounting {
  const refuse = (message: string): void => findings.refuseOption(message);
  if (forwardCurves && (shortRate || spreads))
    refuse(
      `${theOption("forwardCurves")}, and ${theOption("shortRate")} with ${theOption("spreads")}, are two ways to discount. Give one of them.`,
    );
  else if (shortRate && !spreads)
    refuse(`a short rate needs a spread for each rating. Set ${theOption("spreads", "FILE")}.`);
  else if (spreads && !shortRate)
    refuse(`spreads need a short rate to lie over. Set ${theOption("shortRate")}.`);
  findings.stopIfRefused();
  if (forwardCurves) return readCurves(forwardCurves, ratings, findings);
  if (!shortRate || !spreads) return { kind: "none" };
  const { marketPriceOfRisk = 0, assetCorrelation = 0 } = shortRate;
  return {
    kind: "short-rate",
    shortRate: { ...shortRate, marketPriceOfRisk, assetCorrelation },
    spreads: readSpreads(spreads, ratings, findings),
  };
}

export function readMarket(transitions: TableInput, options: BookOptions, findings: Findings): Market {
  const matrix = readTransitions(transitions, findings);
  return { ...matrix, discounting: readDiscounting(options, matrix.ratings, findings) };
}
