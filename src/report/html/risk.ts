// The body of the report, which the page shows too.
import { distributionChart, tailChart } from "../charts/distribution.js";
import { exceedanceChart, tranchesChart } from "../charts/exceedance.js";
import { sharesChart } from "../charts/shares.js";
import { describeStress } from "../describe.js";
import { exposureBase, type Digest } from "../digest.js";
import { amount, count, rowName } from "../format.js";
import { describeConcentration, largestTable } from "../tables/check.js";
import { figuresAt, levelsTable, rankingTable } from "../tables/contributions.js";
import { describeDrivers, driversTable } from "../tables/drivers.js";
import { diagnosticsTable, figuresTable } from "../tables/risk.js";
import { tranchesTable } from "../tables/tranches.js";
import { callout, figure, key, listSection, note, section, table, warningBox } from "./blocks.js";
import { riskHeadline } from "./headline.js";
import { html, type Content, type Markup } from "./markup.js";
import { recordSection, runFacts } from "./record.js";

function driversSection(digest: Digest): Content {
  const drivers = driversTable(digest);
  const sentences = describeDrivers(digest).map((sentence) => html`<p>${sentence}</p>`);
  return drivers && section(drivers.title, sentences, table(drivers));
}

function chartSections(digest: Digest, widths: number[]): Content {
  const exceedance = figure(
    widths,
    (width) => exceedanceChart(digest, width),
    "The chance of losing more than each amount, on a log scale. The shaded band, often thinner than the line, is its 95% interval.",
  );
  const source = digest.histogram ? "" : ", worked out from the curve above";
  const isOpenBelow = !digest.histogram || digest.histogram[0]?.low < 0;
  const distribution = figure(
    widths,
    (width) => distributionChart(digest, width),
    `The chance that the loss falls in each band${source}.${isOpenBelow ? " The first band holds all smaller losses too." : ""}`,
  );
  const tail = figure(
    widths,
    (width) => tailChart(digest, width),
    "The tail of the same bands, magnified. Orange starts at about the lowest VaR or threshold.",
  );
  return [
    exceedance && section("Exceedance curve", exceedance),
    distribution && section("Loss distribution", distribution, tail),
  ];
}

function tranchesSection(digest: Digest, widths: number[]): Content {
  const { tranches = [] } = digest;
  const caption =
    "Each bar spans a tranche, at the height of its expected loss, which is the mean of the exceedance curve over that span. A bar that reaches the right edge may run on.";
  return (
    tranches.length > 0 &&
    section(
      "Tranches",
      figure(widths, (width) => tranchesChart(digest, tranches, width), caption),
      table(tranchesTable(tranches)),
    )
  );
}

function contributionSections(digest: Digest, widths: number[]): Content {
  return digest.contributions?.rankings.map((ranking) => {
    const [es, base] = [figuresAt(digest).es.value, exposureBase(digest)];
    const [figures, levels] = [rankingTable(digest, ranking), levelsTable(digest, ranking)];
    const shares = ranking.top.map((row) => ({
      name: rowName(row),
      risk: row.es.value / es,
      against: row.exposure / base.amount,
    }));
    const caption = [key("risk", "Share of ES"), key("exposure", `Share of ${base.name}`)];
    return section(
      figures.title,
      es > 0 &&
        figure(
          widths,
          (width) => sharesChart("Share of ES beside share of exposure", shares, width),
          caption,
        ),
      table(figures),
      levels && [html`<h3>${levels.title}</h3>`, table(levels)],
    );
  });
}

function concentrationSection({ concentration, largest = [] }: Digest): Content {
  return (
    concentration &&
    largest.length > 0 &&
    section(
      "Name concentration",
      html`<p>${describeConcentration(concentration)}</p>`,
      table(largestTable(largest, largest[0].exposure >= 1e5 ? count : amount)),
    )
  );
}

export function figureSections(digest: Digest, widths: number[]): Markup {
  return html`${[
    callout(describeStress(digest)),
    riskHeadline(digest),
    note(
      "Amounts are in the portfolio's currency, and ranges are 95% intervals of the simulation's error. VaR is the " +
        "loss not exceeded at the stated level, ES the average loss in the tail beyond it, and economic capital is " +
        "VaR less expected loss.",
    ),
    warningBox(digest.warnings),
    section("Figures", table(figuresTable(digest))),
    driversSection(digest),
    chartSections(digest, widths),
    tranchesSection(digest, widths),
    contributionSections(digest, widths),
    concentrationSection(digest),
  ]}`;
}

export function backgroundSections(digest: Digest): Markup {
  const diagnostics = diagnosticsTable(digest);
  return html`${[
    diagnostics.rows.length > 0 && section(diagnostics.title, table(diagnostics)),
    listSection("Assumptions", digest.assumptions),
    recordSection(digest.run, runFacts(digest)),
  ]}`;
}
