import { expect, it } from "vitest";
import { digestOf } from "../../src/report/digest.js";
import { table } from "../../src/report/text/layout.js";
import {
  baselSummary,
  comparisonSummary,
  riskSummary,
  whatIfSummary,
} from "../../src/report/text/summaries.js";
import { driver, fullResult, sampleBasel, sampleWhatIf } from "./full-samples.js";
import { sampleComparison, sampleResult } from "./samples.js";

it("gives each figure with its error, and the share of risk beside the share of exposure", () => {
  const summary = riskSummary(sampleResult());
  expect(summary).toMatch(/^VaR 99.9% +960,000 +1,200 +957,600 to 962,400 +6.40%$/m);
  expect(summary).toMatch(/^P\(loss > 1,600,000\) +1.012e-5 +0.023e-5 /m);
  expect(summary).toMatch(/Vasicek.*901,235 at 99.9%/);
  expect(summary).toMatch(/^Loan 15 +1,000,000 +6.67% +120,000 +300 +150,000 +380 +12.5%$/m);
  expect(summary).toMatch(/^5 others +5,000,000 +33.3% +120,000 +150,000 +12.5%$/m);
  expect(summary).toMatch(/^Total +15,000,000 +100.0% +960,000 +1,200 +1,200,000 +990 +100.0%$/m);
  expect(summary).toMatch(/^Energy .* 33.3% .* 75.0%\nRetail .* 66.7% .* 25.0%$/m);
});

const flowing = (result) => riskSummary(result).replace(/\s+/g, " ");

it("states the horizon, and whether a book of bonds bears rate risk", () => {
  const saved = { ...sampleResult(), mode: "migration" };
  const withRate = (volatility) => ({
    ...saved,
    run: { ...saved.run, options: { shortRate: { volatility } } },
  });
  expect(flowing({ ...sampleResult(), horizon: 5 })).toContain("The horizon is 5 years. 100,000");
  for (const result of [withRate(0.008), { ...saved, rateRisk: true }])
    expect(flowing(result)).toContain("The horizon is one year. Losses include interest-rate risk");
  for (const result of [withRate(0), saved]) expect(flowing(result)).toContain("without interest-rate risk");
});

it("gives a hedged book's stress, exposures, spread and hedges, at each level", () => {
  const summary = riskSummary(fullResult());
  expect(summary).toContain("Every figure is conditional on a stress: Energy at -2.33");
  expect(summary).toMatch(
    /^Long exposure +20,000,000\nShort exposure +-5,000,000\nNet exposure +15,000,000$/m,
  );
  expect(summary).toMatch(/^Standard deviation +139,000 +1,500 /m);
  expect(summary).toMatch(/^L15 · Acme Holdings +7,000,000 +35.0% /m);
  expect(summary).toMatch(/^Hedge +-5,000,000 +-25.0% +-160,000 +400 +-200,000 +500 +-16.7%$/m);
  expect(summary).toMatch(/^Index +-200,000 +-16.7% +-130,000 +-16.7%$/m);
});

it.each([
  [
    [driver("Energy", -0.4, 0.02), driver("Retail", -2.9, 0.86)],
    "Retail is in its own worst 1% in 86% of them.",
  ],
  [[driver("market", -3.4, 0.998)], "market is in its own worst 1% in over 99% of them."],
  [[driver("market", 2.4, 0)], "market averages 2.4 standard deviations above its mean."],
  [[driver("market", -1.2, 0.03)], "market averages 1.2 standard deviations below its mean."],
  [[driver("market", -0.3, 0.02)], "no factor is far from its usual range."],
])("says what drives the tail (%#)", (drivers, words) => {
  const result = sampleResult();
  result.levels[0].drivers = drivers;
  expect(flowing(result)).toContain(`In the worst 0.1% of years, ${words}`);
});

it("does not call a factor that the stress fixes a driver", () => {
  expect(flowing(fullResult())).toContain(
    "In the worst 0.1% of stressed years, Retail is in its own worst 1% in 86% of them and Transport in 31%.",
  );
});

it("does not tell that a factor is in the worst 1% to which the stress confines it", () => {
  const result = { ...fullResult(), stress: { Energy: -2.33, Retail: { worst: 0.01 } } };
  expect(flowing(result)).toContain("stressed years, Transport is in its own worst 1% in 31% of them.");
});

it("lists the tranches, and marks the VaR within the one that it reaches", () => {
  const summary = riskSummary(fullResult());
  expect(summary).toMatch(/^1%–3% +200,000 +400,000 +7.776% +0.078% +23.71% +0.24%$/m);
  expect(summary).toMatch(/^6%–100% .* 1.315e-6 +0.013e-6 /m);
  const strip = summary.slice(summary.indexOf("Along the loss")).split("\n");
  const place = strip.find((line) => line.startsWith("VaR 99.9%"))!.indexOf("|");
  expect(strip.slice(1, 5).map((line) => line[place])).toEqual([".", ".", "=", "."]);
});

it("gives each change of a what-if with its sign and its own error", () => {
  const summary = whatIfSummary(sampleWhatIf());
  expect(summary).toMatch(/^small loan +\+12,340 +150 +\+1.03% +\+9,870 +450 +\+2,000 +\+200,000$/m);
  expect(summary).toMatch(/^without Energy +10,000,000 +100,000 +632,000 +790,000 +532,000 +-278,000$/m);
  expect(summary).toMatch(/^nothing +0 +0 +0.00% +0 +0 +0 +0$/m);
  expect(summary).toContain("cannot be told from 0 for: swap.");
  expect(summary).toContain("slump: Energy at -2 standard deviations.");
});

it("sets the granularity adjustment beside the simulated step, and capital beside capital", () => {
  const summary = baselSummary(sampleBasel());
  expect(summary).toMatch(/^Risk-weighted assets +13,500,000 +90.0%$/m);
  expect(summary).toMatch(/Name concentration +901,200 +1,500 +\+137,900 +\+109,400$/m);
  expect(summary).toMatch(/^Retail +10,000,000 +60.0% +6,000,000 +480,000 +210,000 +530$/m);
  expect(summary).toMatch(/^5 others +5,000,000 +33.8% +1,687,500 +135,000 +101,000$/m);
  expect(summary).toContain("This is not a regulatory return.");
});

it("ranks the ten largest ES contributions, and leaves the result in the input's order", () => {
  const result = sampleResult();
  const { top } = digestOf(result).contributions!.rankings[0];
  expect(top.map(({ es }) => es.value / 1e4)).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7, 6]);
  expect(result).toEqual(sampleResult());
});

it("keeps a name from steering the terminal", () => {
  const summary = riskSummary(sampleResult(["\u001b[2Jwiped\u009b\u202e\r\nnext"]));
  expect(summary).toContain("\ufffd[2Jwiped\ufffd\ufffd next");
  expect(summary.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

it("aligns wide characters and shortens long names", () => {
  expect(
    table({
      rows: [
        ["東京", "1"],
        ["Oslo", "22"],
      ],
    }),
  ).toBe("東京   1\nOslo  22");
  expect(table({ rows: [["x".repeat(500), "1"]] })).toBe(`${"x".repeat(39)}…  1`);
});

it("sets methods and allocations side by side", () => {
  const summary = comparisonSummary(sampleComparison());
  expect(summary).toMatch(/^auto +960,120 +600 +610 +2,500 +1,300 +0.20 s$/m);
  expect(summary).toMatch(/^twist +961,000 +0 +0 +n\/a +n\/a /m);
  expect(summary).toMatch(/^window +7.8% +8.0% +4.0% +1.2% +1.0 s$/m);
  expect(summary).toContain("three-step: It needs migration mode.");
});
