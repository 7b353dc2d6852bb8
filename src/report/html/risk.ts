// The body of the report, which the page shows too.
import type { Estimate } from "../../result.js";
import { distributionChart } from "../charts/distribution.js";
import { exceedanceChart } from "../charts/exceedance.js";
import { sharesChart } from "../charts/shares.js";
import type { Digest } from "../digest.js";
import { amount, count, duration, estimateText, levelName, share } from "../format.js";
import { diagnosticsTable, figuresTable, rankingTable, thresholdName } from "../tables/risk.js";
import { figure, listSection, note, section, table, warningBox } from "./blocks.js";
import { html, type Content, type Markup } from "./markup.js";
import { recordSection } from "./record.js";

function headline({ expectedLoss, exposure, levels, thresholds }: Digest): Markup {
  const card = (name: string, value: string, detail: string) =>
    html`<div>
      <dt>${name}</dt>
      <dd>${value}<small>${detail}</small></dd>
    </div>`;
  const simulated = (name: string, estimate: Estimate) => {
    const { value, interval } = estimateText(estimate);
    return card(name, value, interval);
  };
  const cards = levels.length
    ? [
        simulated(`VaR ${levelName(levels[0].level)}`, levels[0].var),
        simulated(`ES ${levelName(levels[0].level)}`, levels[0].es),
        simulated("Economic capital", levels[0].economicCapital),
      ]
    : thresholds.slice(0, 3).map(({ loss, probability }) => simulated(thresholdName(loss), probability));
  const expected = card(
    "Expected loss",
    amount(expectedLoss),
    `${share(expectedLoss, exposure)} of exposure`,
  );
  return html`<dl class="headline">${expected}${cards}</dl>`;
}

function chartSections(digest: Digest, widths: number[]): Content {
  const exceedance = figure(
    widths,
    (width) => exceedanceChart(digest, width),
    "The chance of losing more than each amount, on a log scale. The shaded band, often thinner than the line, is its 95% interval.",
  );
  const distribution = figure(
    widths,
    (width) => distributionChart(digest, width),
    "The chance that the loss falls in each band, interpolated from the curve above.",
  );
  return [
    exceedance && section("Exceedance curve", exceedance),
    distribution && section("Loss distribution", distribution),
  ];
}

function contributionSections(digest: Digest, widths: number[]): Content {
  const { contributions } = digest;
  return contributions?.rankings.map((ranking) => {
    const figures = rankingTable(contributions, ranking, digest);
    const caption = html`<span class="key risk">Share of ES</span>
      <span class="key exposure">Share of exposure</span>`;
    return section(
      figures.title,
      figure(widths, (width) => sharesChart(ranking.top, contributions.total, width), caption),
      table(figures),
    );
  });
}

function runFacts({ run, contributions }: Digest): string[][] {
  const times = Object.entries(run.seconds).map(([stage, seconds]) => `${stage} ${duration(seconds ?? 0)}`);
  const facts = [
    ["Method", run.method],
    ["Scenarios", `${count(run.scenarios)}, after ${count(run.pilotScenarios)} in pilot runs`],
    ["Threads", count(run.threads)],
    ["Time", times.join(", ")],
  ];
  if (!contributions) return facts;
  const { allocation, window } = contributions;
  return [
    ...facts,
    ["Allocation", `${allocation}, VaR window ${amount(window.low)} to ${amount(window.high)}`],
  ];
}

export function figureSections(digest: Digest, widths: number[]): Markup {
  return html`${[
    headline(digest),
    note(
      "Amounts are in the portfolio's currency, and ranges are 95% intervals of the simulation's error. VaR is the " +
        "loss not exceeded at the stated level, ES the average loss in the tail beyond it, and economic capital is " +
        "VaR less expected loss.",
    ),
    warningBox(digest.warnings),
    section("Figures", table(figuresTable(digest))),
    chartSections(digest, widths),
    contributionSections(digest, widths),
  ]}`;
}

export function backgroundSections(digest: Digest): Markup {
  const diagnostics = diagnosticsTable(digest);
  return html`${[
    section(diagnostics.title, table(diagnostics)),
    listSection("Assumptions", digest.assumptions),
    recordSection(digest.run, runFacts(digest)),
  ]}`;
}
