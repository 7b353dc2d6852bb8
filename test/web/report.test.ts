import { execFileSync } from "node:child_process";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { htmlReport } from "../../src/report/index.js";
import { fullResult, sampleBasel, sampleWhatIf } from "../report/full-samples.js";
import { launch, SKIP_BROWSER, SKIP_PDF } from "./chromium.js";

describe.skipIf(SKIP_BROWSER)("a report in a browser", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());

  it.each([390, 1280])("fits %d pixels, with every label inside its chart", async (width) => {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    for (const result of [fullResult(), sampleWhatIf(), sampleBasel()]) {
      await page.setContent(htmlReport(result));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      const cut = await page.locator("svg text").evaluateAll((labels) =>
        labels.flatMap((label) => {
          const [box, frame] = [label, label.closest("svg")!].map((node) => node.getBoundingClientRect());
          return box.left < frame.left - 1 || box.right > frame.right + 1 ? [label.textContent] : [];
        }),
      );
      expect(cut).toEqual([]);
    }
  });

  it("keeps a headline's trillions on one line", async () => {
    const page = await browser.newPage();
    await page.setContent(htmlReport({ ...sampleBasel(), exposure: 123_456_789_012_345 }));
    const lines = await page
      .locator(".headline dd")
      .first()
      .evaluate((node) => {
        const range = document.createRange();
        range.selectNode(node.firstChild!);
        return range.getClientRects().length;
      });
    expect(lines).toBe(1);
  });

  it.skipIf(SKIP_PDF)("numbers its printed pages", async () => {
    const page = await browser.newPage();
    await page.setContent(htmlReport(fullResult()));
    const text = execFileSync("pdftotext", ["-", "-"], { input: await page.pdf(), encoding: "utf8" });
    const pages = text.split("\f").slice(0, -1);
    expect(pages.length).toBeGreaterThan(2);
    pages.forEach((printed, at) => expect(printed).toContain(`Page ${at + 1} of ${pages.length}`));
  });
});
