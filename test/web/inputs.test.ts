import { utimesSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { THREE_LOANS } from "../cli/command.js";
import { SKIP_BROWSER } from "./chromium.js";
import { openPage } from "./open-page.js";

describe.skipIf(SKIP_BROWSER)("the page's inputs", () => {
  let page: Page;
  let saves = 0;
  const { path, write, choose, textOf, shows, setSimulation, runToEnd, download } = openPage(
    (opened) => (page = opened),
  );

  /** Each save is a minute after the last, whatever the disk's clock can resolve. */
  function save(name: string, text: string): void {
    write(name, text);
    const time = 1.7e9 + 60 * saves++;
    utimesSync(path(name), time, time);
  }
  const isOnScreen = (selector: string) =>
    page
      .locator(selector)
      .first()
      .evaluate((node) => {
        const { x, y } = node.getBoundingClientRect();
        return node.contains(document.elementFromPoint(x + 8, y + 8));
      });

  it("drops its figures, its reading and its error when an edited file is chosen again", async () => {
    const chooseAgain = (text: string) => {
      save("book.csv", text);
      return page.setInputFiles("#file-portfolio", path("book.csv"));
    };
    await chooseAgain(THREE_LOANS.replace("0.02", "high"));
    await shows("#file-error-portfolio", "high");
    await chooseAgain(THREE_LOANS);
    await shows("#totals", "300.00");
    expect(await textOf("#file-error-portfolio")).toBe("");
    await setSimulation("auto", "4096");
    await runToEnd();
    await chooseAgain(THREE_LOANS.replaceAll("100", "700"));
    await shows("#totals", "2,100.00");
    expect(await page.isVisible("#result")).toBe(false);
    await runToEnd();
    expect(await textOf(".headline")).toMatch(/Exposure\s+2,100/);
  });

  it("gives no figures for a file that has been saved over, or for other options", async () => {
    save("book.csv", THREE_LOANS);
    await page.setInputFiles("#file-portfolio", path("book.csv"));
    await setSimulation("auto", "4096");
    await runToEnd();
    await page.fill("[name=levels]", "99");
    expect([await page.isVisible("#result"), await page.isVisible("#stale")]).toEqual([false, true]);
    await runToEnd();
    save("book.csv", THREE_LOANS.replaceAll("100", "700"));
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await shows("#file-error-portfolio", "Choose it again");
    await page.click("#run");
    await shows("#file-error-portfolio", "Choose it again");
    expect([await page.isVisible("#result"), await textOf("#totals")]).toEqual([false, ""]);
  });

  it("brings an error into view on a phone, and leads from it to the folded control that cures it", async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await choose("portfolio", "bare.csv", "id,ead,pd\nA,100,0.02\n");
    await shows("#file-error-portfolio", "“LGD of every row”");
    expect(await isOnScreen("#file-error-portfolio")).toBe(true);
    expect(await textOf("body")).not.toMatch(/--\w|lgd option/);
    await page.getByText("Missing or unclear columns").click();
    await page.getByRole("button", { name: "“LGD of every row”" }).click();
    expect(await isOnScreen("[name=lgd]")).toBe(true);
    await page.keyboard.type("45%");
    await page.keyboard.press("Tab");
    await shows("#totals", "0.9");
    await page.selectOption("[name=copula]", "t");
    await page.click("#run");
    await shows("#option-error-df", "“Degrees of freedom”");
    await expect.poll(() => isOnScreen("#option-error-df")).toBe(true);
  });

  it("offers a workbook's sheets in a menu, for the portfolio and for a table", async () => {
    const loans = (ead: number) => [
      ["id", "rating", "ead", "lgd"],
      ["A", "BB", ead, 0.5],
      ["B", "B", ead, 0.5],
    ];
    const sheets = {
      Spring: loans(100),
      Autumn: loans(400),
      PDs: [
        ["rating", "pd"],
        ["BB", 0.01],
        ["B", 0.05],
      ],
    };
    const bytes = await writeWorkbook(
      Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
    ).toBuffer();
    await choose("portfolio", "book.xlsx", bytes);
    await shows("#file-error-portfolio", "“Sheet”");
    expect(await page.locator("#sheet-portfolio option").allInnerTexts()).toEqual([
      "Detect",
      ...Object.keys(sheets),
    ]);
    await page.selectOption("#sheet-portfolio", "Autumn");
    await choose("pdTable", "book.xlsx", bytes);
    await shows("#file-error-pdTable", "“Sheet”");
    await page.selectOption("#sheet-pdTable", "PDs");
    await shows("#totals", /Exposure\s*800.00\s*Expected loss\s*12.00/);
  });

  it("shows a model file's values in the fields that leave them standing", async () => {
    const shown = () =>
      page.evaluate(() => {
        const { copula, df, shorts } = document.forms[0].elements;
        return [copula.selectedOptions[0].text, df.placeholder, shorts.indeterminate];
      });
    const usual = await shown();
    await choose("portfolio", "three.csv", THREE_LOANS);
    await choose("model", "model.json", '{ "copula": "t", "df": 5, "shorts": true }');
    await expect.poll(shown, { timeout: 60_000 }).toEqual(["t (model file)", "5 (model file)", true]);
    await page.click("[data-remove=model]");
    await expect.poll(shown, { timeout: 60_000 }).toEqual(usual);
  });

  it("passes on a stress, shorts, the LGD model, a horizon, tranches, a date and IRB correlations", async () => {
    await choose(
      "portfolio",
      "hedged.csv",
      "id,sector,ead,pd,lgd\nA,Energy,900,0.02,0.5\nB,Retail,500,0.02,0.5\nC,Retail,-200,0.01,0.5\n",
    );
    await page.getByRole("button", { name: "“Negative exposures are short positions”" }).click();
    await page.keyboard.press("Space");
    await page.selectOption("[name=lgdModel]", "frye-jacobs");
    await page.locator("summary", { hasText: "Correlated sectors" }).click();
    const typed = {
      tranches: "0%-3%; 3%-10%",
      horizon: "2",
      asOf: "2026-12-31",
      assetCorrelation: "irb",
      factorCorrelation: "0.5",
    };
    for (const [name, value] of Object.entries(typed)) await page.fill(`[name=${name}]`, value);
    await page.locator("summary", { hasText: "Stress" }).click();
    await shows("#totals", /Factors\s*2/);
    await page.click("#add-stress");
    await page.click("#add-stress");
    await page.getByLabel("Kind of stress").last().selectOption("worst");
    expect(await page.isDisabled("#add-stress")).toBe(true);
    await setSimulation("auto", "4096");
    await runToEnd();
    const { options } = JSON.parse(String(await download("json"))).run;
    expect(options).toMatchObject({
      shorts: true,
      lgdModel: "frye-jacobs",
      asOf: "2026-12-31",
      assetCorrelation: "irb",
    });
    expect(options.stress).toEqual({ Energy: -2.33, Retail: { worst: 0.01 } });
    expect([Number(options.horizon), options.tranches.length]).toEqual([2, 2]);
  });
});
