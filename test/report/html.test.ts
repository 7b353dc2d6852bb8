import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { lossBands } from "../../src/report/charts/distribution.js";
import { htmlReport } from "../../src/report/index.js";
import { estimate, HOSTILE_NAME, sampleComparison, sampleResult } from "./samples.js";

/** Each chart also has a narrow twin. */
function charts(page: string): (string | null)[] {
  return [...parseHTML(page).document.querySelectorAll("svg:first-of-type")].map((svg) =>
    svg.getAttribute("aria-label"),
  );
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

it("turns an exponential curve into the bands of an exponential distribution", () => {
  const beyond = (loss: number) => 1e-3 ** (loss / 960_000);
  for (const { from, to, probability } of lossBands(sampleResult().curve)) {
    expect(probability / (beyond(from) - beyond(to))).toBeCloseTo(1, 9);
  }
});

it("counts an atom at no loss in the first band, but not the gains beyond the curve", () => {
  const curveFrom = (loss: number) => [
    { loss, probability: estimate(0.5, 0) },
    { loss: 100, probability: estimate(0.5, 0) },
  ];
  expect([0, -100].map((loss) => lossBands(curveFrom(loss))[0].probability)).toEqual([0.5, 0]);
});

it("reports a comparison", () => {
  const page = htmlReport(sampleComparison());
  expect(charts(page)).toEqual(["Efficiency of each method against crude simulation"]);
  for (const part of ["1,300×", "Allocations of VaR", "It needs migration mode."])
    expect(page).toContain(part);
});
