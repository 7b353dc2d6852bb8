import type { BaselDigest } from "../basel-digest.js";
import { sharesChart } from "../charts/shares.js";
import { waterfallChart } from "../charts/waterfall.js";
import { describeStress } from "../describe.js";
import { amount, rowName, share } from "../format.js";
import { BASEL_LIMITS, bridgeTable, capitalTable, economicCapitalOf } from "../tables/basel.js";
import { callout, figure, key, listSection, section, table, warningBox } from "./blocks.js";
import { card, cardRows, simulatedCard } from "./headline.js";
import { html, type Content, type Markup } from "./markup.js";
import { recordSection, runFacts } from "./record.js";

function headline(digest: BaselDigest): Markup {
  const { exposure, riskWeightedAssets, capital } = digest;
  const ofExposure = (name: string, value: number) =>
    card(name, amount(value), `${share(value, exposure)} of exposure`);
  return cardRows([
    [
      card("Exposure", amount(exposure), ""),
      ofExposure("Risk-weighted assets", riskWeightedAssets),
      ofExposure("IRB capital", capital),
      simulatedCard("Economic capital 99.9%", economicCapitalOf(digest)),
    ],
  ]);
}

function rankingSections(digest: BaselDigest, widths: number[]): Content {
  const economic = economicCapitalOf(digest).value;
  const description = "Share of economic capital beside share of IRB capital";
  const caption = [key("risk", "Share of economic capital"), key("exposure", "Share of IRB capital")];
  return digest.rankings.map((ranking) => {
    const figures = capitalTable(digest, ranking);
    const shares = ranking.top.map((row) => ({
      name: rowName(row),
      risk: row.economicCapital.value / economic,
      against: row.capital / digest.capital,
    }));
    const chart = economic > 0 && figure(widths, (width) => sharesChart(description, shares, width), caption);
    return section(figures.title, chart, table(figures));
  });
}

/** The totals, the bridge and the segments. */
export function capitalSections(digest: BaselDigest, widths: number[]): Markup {
  const bridge = bridgeTable(digest);
  const caption = [key("tail", "Adds capital"), key("exposure", "Frees capital"), "◆ Granularity adjustment"];
  return html`${[
    callout(describeStress(digest.model, "Your model")),
    headline(digest),
    callout(BASEL_LIMITS),
    warningBox(digest.warnings),
    section(
      bridge.title,
      figure(widths, (width) => waterfallChart(digest, width), caption),
      table(bridge),
    ),
    rankingSections(digest, widths),
  ]}`;
}

export function baselBackground(digest: BaselDigest): Markup {
  return html`${[
    listSection("Assumptions", digest.assumptions),
    recordSection(digest.model.run, runFacts(digest.model)),
  ]}`;
}
