import type { Estimate } from "../../result.js";
import { exposureBase, type Digest } from "../digest.js";
import { amount, estimateText, levelName, share } from "../format.js";
import { thresholdName } from "../tables/risk.js";
import { html, type Content, type Markup } from "./markup.js";

export function card(name: string, value: string, detail: string): Markup {
  return html`<div>
    <dt>${name}</dt>
    <dd>${value}<small>${detail}</small></dd>
  </div>`;
}

export function simulatedCard(name: string, estimate: Estimate): Markup {
  const { value, interval } = estimateText(estimate);
  return card(name, value, estimate.low === estimate.high ? "its interval is this one value" : interval);
}

/** A line of cards for each list. */
export function cardRows(rows: Content[][]): Markup {
  return html`<div class="headline">
    ${rows.map((cards) => cards.length > 0 && html`<dl>${cards}</dl>`)}
  </div>`;
}

export function riskHeadline(digest: Digest): Markup {
  const { exposure, exposures, expectedLoss, standardDeviation, levels, thresholds } = digest;
  const base = exposureBase(digest);
  return cardRows([
    [
      exposures
        ? card(
            "Net exposure",
            amount(exposure),
            `${amount(exposures.long)} long, ${amount(-exposures.short)} short`,
          )
        : card("Exposure", amount(exposure), ""),
      card("Expected loss", amount(expectedLoss), `${share(expectedLoss, base.amount)} of ${base.name}`),
      standardDeviation && simulatedCard("Standard deviation", standardDeviation),
    ],
    ...levels.map((figures) => [
      simulatedCard(`VaR ${levelName(figures.level)}`, figures.var),
      simulatedCard(`ES ${levelName(figures.level)}`, figures.es),
      simulatedCard(`Economic capital ${levelName(figures.level)}`, figures.economicCapital),
    ]),
    thresholds.slice(0, 3).map(({ loss, probability }) => simulatedCard(thresholdName(loss), probability)),
  ]);
}
