import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { htmlReport } from "../../src/report/index.js";
import { driver, fullResult, sampleBasel, sampleWhatIf } from "./full-samples.js";
import { estimate, HOSTILE_NAME, sampleComparison, sampleResult } from "./samples.js";

/** Each chart also has a narrow twin. */
function charts(page: string): (string | null)[] {
  return [...parseHTML(page).document.querySelectorAll("svg:first-of-type")].map((svg) =>
    svg.getAttribute("aria-label"),
  );
}

function textOf(page: string, selector = "body"): string {
  const spaced = page.replace(/<\/t[dh]>/g, " $&");
  return parseHTML(spaced).document.querySelector(selector)!.textContent.replace(/\s+/g, " ").trim();
}

function chartOf(page: string, name: string): Element {
  return parseHTML(page).document.querySelector(`svg[aria-label^="${name}"]`)!;
}

function barsOf(chart: Element): { from: number; to: number }[] {
  return [...chart.querySelectorAll("rect")].map((bar) => {
    const from = Number(bar.getAttribute("x"));
    return { from, to: from + Number(bar.getAttribute("width")) };
  });
}

it("holds the figures, the charts, the diagnostics and what repeats the run", () => {
  const page = htmlReport(sampleResult());
  const text = parseHTML(page).document.body.textContent;
  const facts = ["957,600 to 962,400", "4,321", "ab".repeat(32), "credit-tail 1.2.3", '"levels": [0.999]'];
  for (const part of [...facts, "The Basel corporate formula", "The cap on scenarios"])
    expect(text).toContain(part);
  expect(text).toMatch(/Seed\s*77/);
  expect(charts(page)).toEqual([
    "Probability of exceeding each loss",
    "Distribution of the loss",
    "Tail of the distribution, magnified",
    "Share of ES beside share of exposure",
    "Share of ES beside share of exposure",
  ]);
  expect(page).not.toMatch(/NaN|undefined|<script|(src|href)="(?!data:)/);
});

it("keeps the user's text as text, in tables and in charts", () => {
  const result = sampleResult([HOSTILE_NAME, "<b>x</b>"]);
  result.run.input = { name: HOSTILE_NAME, sha256: "0" };
  result.run.options = { by: [HOSTILE_NAME] };
  result.contributions!.segments = { [HOSTILE_NAME]: result.contributions!.segments.sector };
  result.warnings = result.assumptions = [HOSTILE_NAME];
  const { document } = parseHTML(htmlReport(result));
  expect(document.querySelectorAll("script, img, b")).toHaveLength(0);
  expect(document.querySelector("h1")?.textContent).toBe(HOSTILE_NAME);
  expect([...document.querySelectorAll("svg text")].map(({ textContent }) => textContent)).toContain(
    "<b>x</b>",
  );
});

it("leaves out the charts of a portfolio that cannot lose", () => {
  const result = sampleResult();
  const zero = estimate(0, 0);
  Object.assign(result, {
    exposure: 0,
    expectedLoss: 0,
    thresholds: [],
    curve: [{ loss: 0, probability: zero }],
  });
  Object.assign(result.levels[0], { var: zero, es: zero, economicCapital: zero });
  const page = htmlReport(result);
  expect(charts(page)).toEqual([]);
  expect(page).not.toMatch(/NaN|Infinity/);
});

it("gives a saved result its horizon, and name concentration from its rows", () => {
  const text = textOf(htmlReport(sampleResult()));
  expect(text).toContain("The horizon is one year.");
  expect(text).toContain("as concentrated as one of 15.0 equal names");
  expect(text).toContain("Together 10,000,000 66.7% 100,000");
  expect(textOf(htmlReport({ ...sampleResult(), obligors: 9 }))).not.toContain("Name concentration");
});

it("heads a committee's report with its date, its stress and every level", () => {
  const page = htmlReport(fullResult());
  expect(textOf(page, "header")).toContain("The horizon is one year, as of 2026-12-31.");
  expect(textOf(page, ".callout")).toContain(
    "Energy at -2.33 standard deviations and Transport in its worst 10%",
  );
  expect(textOf(page, ".headline")).toMatch(
    /20,000,000 long, 5,000,000 short .*Standard deviation 139,000.*VaR 99.9% 960,000.*VaR 99% 640,000.*ES 99% 780,000/,
  );
  for (const part of ["one of 8.0 equal names", "Retail -2.90 ± 0.01 86.0% ± 0.4", "cd".repeat(32)])
    expect(textOf(page)).toContain(part);
  expect(charts(page)).toContain("Tranches against the exceedance curve");
  expect(page).not.toMatch(/NaN|undefined/);
});

it("draws a hedge to the left of zero, and a borrower under its name", () => {
  const chart = chartOf(htmlReport(fullResult()), "Share of ES");
  const bars = barsOf(chart).slice(0, 10);
  expect(bars[9].to).toBeCloseTo(bars[0].from, 6);
  expect((bars[9].to - bars[9].from) / (bars[0].to - bars[0].from)).toBeCloseTo(200 / 360, 6);
  expect(chart.textContent).toMatch(/^.*L15 · Acme Holdings.*Hedge/s);
});

it("magnifies the tail until its bands can be seen", () => {
  const heights = (name: string) =>
    [...chartOf(htmlReport(sampleResult()), name).querySelectorAll('[fill^="var(--tail"] rect')].map((bar) =>
      Number(bar.getAttribute("height")),
    );
  expect(heights("Distribution")[0]).toBeLessThan(1);
  expect(heights("Tail")[0]).toBeGreaterThan(10);
});

it("charts each change of a what-if with its interval", () => {
  const page = htmlReport(sampleWhatIf());
  const chart = chartOf(page, "Change of ES");
  const slump = barsOf(chart)[2];
  const whisker = chart.querySelectorAll('[aria-label="rule"]')[1].children[2];
  const reach = (Number(whisker.getAttribute("x2")) - slump.to) / (slump.to - slump.from);
  expect(reach).toBeCloseTo((1.96 * 12_000) / 650_000, 6);
  expect(textOf(page, ".warning")).toBe(
    "Warnings The cap on scenarios was reached.slump: Few scenarios reach the tail.",
  );
});

it("records the files that only a case of a what-if read", () => {
  const result = sampleWhatIf();
  const { run } = result.cases[0].result;
  const sideTables = [{ option: "add", name: "deal.csv", sha256: "ef" }];
  result.cases[0].result = {
    ...result.cases[0].result,
    run: { ...run, input: { ...run.input!, sideTables } },
  };
  expect(textOf(htmlReport(result), ".facts").match(/For a case.*?SHA-256 [\da-f]+/g)).toEqual([
    "For a case deal.csv, SHA-256 ef",
  ]);
});

it("draws Basel's bridge as a waterfall, each step starting where the last one ended", () => {
  const page = htmlReport(sampleBasel());
  const bars = barsOf(chartOf(page, "Waterfall"));
  const inThousands = (x: number) => Math.round((1080 * (x - bars[0].from)) / (bars[0].to - bars[0].from));
  expect(bars.map(({ from, to }) => [from, to].map(inThousands).join())).toEqual([
    "0,1080",
    "763,1080",
    "763,901",
    "810,901",
    "0,810",
  ]);
  expect(textOf(page, ".callout")).toMatch(
    /not a regulatory return.*output floor, LGD floors and guarantees/,
  );
});

it("keeps the names of cases, segments and factors as text", () => {
  const stressed = { ...fullResult(), stress: { [HOSTILE_NAME]: -1 } };
  stressed.levels[0].drivers = [driver(`${HOSTILE_NAME}2`, -3, 0.9)];
  for (const result of [sampleWhatIf(HOSTILE_NAME), sampleBasel(HOSTILE_NAME), stressed]) {
    const page = htmlReport(result);
    expect(parseHTML(page).document.querySelectorAll("script, img")).toHaveLength(0);
    expect(textOf(page)).toContain(HOSTILE_NAME);
    expect(page).not.toMatch(/NaN|undefined/);
  }
});

it("reports a comparison", () => {
  const page = htmlReport(sampleComparison());
  expect(charts(page)).toEqual(["Efficiency of each method against crude simulation"]);
  for (const part of ["1,300×", "Allocations of VaR", "It needs migration mode."])
    expect(page).toContain(part);
});
