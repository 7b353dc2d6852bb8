import type { Comparison } from "../../result.js";
import type { Digest } from "../digest.js";
import { describeComparison } from "../tables/compare.js";
import { describeModel } from "../tables/risk.js";
import { comparisonSections } from "./comparison.js";
import { html, Markup } from "./markup.js";
import { backgroundSections, figureSections } from "./risk.js";
import { REPORT_STYLE } from "./style.js";

const CHART_WIDTHS = [760, 358];

function page(kind: string, input: { name: string } | undefined, description: string, body: Markup): string {
  const name = input?.name ?? "Portfolio";
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"
        />
        <link rel="icon" href="data:," />
        <title>${kind}: ${name}</title>
        ${new Markup(`<style>${REPORT_STYLE}</style>`)}
      </head>
      <body>
        <main class="report">
          <header>
            <p class="kicker">${kind}</p>
            <h1>${name}</h1>
            <p class="lead">${description}</p>
          </header>
          ${body}
        </main>
      </body>
    </html> `.text;
}

export function riskDocument(digest: Digest): string {
  const body = html`${figureSections(digest, CHART_WIDTHS)}${backgroundSections(digest)}`;
  return page("Credit risk report", digest.run.input, describeModel(digest), body);
}

export function comparisonDocument(comparison: Comparison): string {
  const body = comparisonSections(comparison, CHART_WIDTHS);
  return page("Comparison of methods", comparison.run.input, describeComparison(comparison), body);
}
