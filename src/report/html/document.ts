import type { Comparison, WhatIfResult } from "../../result.js";
import type { BaselDigest } from "../basel-digest.js";
import { describeModel, describeScope } from "../describe.js";
import { digestOf, type Digest } from "../digest.js";
import { describeComparison } from "../tables/compare.js";
import { baselBackground, capitalSections } from "./basel.js";
import { comparisonSections } from "./comparison.js";
import { html, Markup } from "./markup.js";
import { backgroundSections, figureSections } from "./risk.js";
import { REPORT_STYLE } from "./style.js";
import { changeSections, whatIfBackground } from "./what-if.js";

const CHART_WIDTHS = [760, 358];

function page(kind: string, input: { name: string } | undefined, lead: string[], body: Markup): string {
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
            ${lead.map((line) => html`<p class="lead">${line}</p>`)}
          </header>
          ${body}
        </main>
      </body>
    </html> `.text;
}

function modelPage(kind: string, digest: Digest, body: Markup): string {
  return page(kind, digest.run.input, [describeModel(digest), describeScope(digest)], body);
}

export function riskDocument(digest: Digest): string {
  const body = html`${figureSections(digest, CHART_WIDTHS)}${backgroundSections(digest)}`;
  return modelPage("Credit risk report", digest, body);
}

export function whatIfDocument(result: WhatIfResult): string {
  const body = html`${changeSections(result, CHART_WIDTHS)}${whatIfBackground(result)}`;
  return modelPage("What-if report", digestOf(result.base), body);
}

export function baselDocument(digest: BaselDigest): string {
  const body = html`${capitalSections(digest, CHART_WIDTHS)}${baselBackground(digest)}`;
  return modelPage("From Basel to economic capital", digest.model, body);
}

export function comparisonDocument(comparison: Comparison): string {
  const body = comparisonSections(comparison, CHART_WIDTHS);
  return page("Comparison of methods", comparison.run.input, [describeComparison(comparison)], body);
}
