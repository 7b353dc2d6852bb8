import { expect, it } from "vitest";
import { digestOf } from "../../src/report/digest.js";
import { table } from "../../src/report/text/layout.js";
import { comparisonSummary, riskSummary } from "../../src/report/text/summaries.js";
import { sampleComparison, sampleResult } from "./samples.js";

it("gives each figure with its error, and the share of risk beside the share of exposure", () => {
  const summary = riskSummary(sampleResult());
  expect(summary).toMatch(/^VaR 99.9% +960,000 +1,200 +957,600 to 962,400 +6.40%$/m);
  expect(summary).toMatch(/^P\(loss > 1,600,000\) +1.012e-5 +0.023e-5 /m);
  expect(summary).toMatch(/Vasicek.*901,235 at 99.9%/);
  expect(summary).toMatch(/^Loan 15 +120,000 +300 +150,000 +380 +12.5% +6.67%$/m);
  expect(summary).toMatch(/^5 others +120,000 +150,000 +12.5% +33.3%$/m);
  expect(summary).toMatch(/^Energy .* 75.0% +33.3%\nRetail .* 25.0% +66.7%$/m);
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
