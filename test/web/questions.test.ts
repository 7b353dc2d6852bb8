import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { RISK_SHAPE } from "../../src/input/schema.js";
import { THREE_LOANS } from "../cli/command.js";
import { SKIP_BROWSER } from "./chromium.js";
import { openPage } from "./open-page.js";

describe.skipIf(SKIP_BROWSER)("the page's questions", () => {
  let page: Page;
  const { choose, textOf, shows, setSimulation, runToEnd, download } = openPage((opened) => (page = opened));

  async function ask(question: string, name = "three.csv", text: string | Buffer = THREE_LOANS) {
    await choose("portfolio", name, text);
    await page.getByRole("radio", { name: question }).check();
    await setSimulation("auto", "4096");
  }
  async function typeLoan(cells: Record<string, string>) {
    for (const [header, text] of Object.entries(cells)) await page.fill(`[data-header="${header}"]`, text);
  }
  async function changes() {
    const { cases } = JSON.parse(String(await download("json")));
    return cases.map(({ name, change }) => [name, change.exposure, Number(change.expectedLoss.toFixed(9))]);
  }

  it("has a control for every option that a browser can take", async () => {
    const controls = await page
      .locator("[data-option]")
      .evaluateAll((nodes) => nodes.map((node) => node.dataset.option!.replace("portfolio.", "")));
    const withoutControl = Object.keys(RISK_SHAPE).filter((option) => !controls.includes(option));
    expect(withoutControl.sort()).toEqual([
      "name",
      "onProgress",
      "onScenarios",
      "queue",
      "signal",
      "tranche",
    ]);
  });

  it("tries a new loan and drops a segment, and forgets the changes when the loan does", async () => {
    await ask("What if");
    await typeLoan({ ead: "1,250", pd: "1%", lgd: "0.4", loading: "0.5" });
    await page.selectOption("#drop-column", "desk");
    await page.fill("#drop-label", "North");
    await runToEnd();
    expect(await changes()).toEqual([
      ["with the new loan", 1250, 5],
      ["without North", -200, -4],
    ]);
    expect(await page.locator("#figures svg").textContent()).toMatch(/with the new loan.*without North/s);
    expect(String(await download("html"))).toContain("It has ead 1,250; pd 1%; lgd 0.4; loading 0.5.");
    await typeLoan({ ead: "2" });
    expect(await page.isVisible("#result")).toBe(false);
  });

  it("puts the fault of a loan or a segment beside its fields", async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await ask("What if");
    await page.click("#run");
    await shows("#option-error-cases", "nothing to try");
    await typeLoan({ ead: "100", pd: "high", lgd: "1", loading: "0.5" });
    await page.selectOption("#drop-column", "desk");
    await page.fill("#drop-label", "Nort");
    await page.click("#run");
    await shows("#option-error-loan", /^column "pd".*got "high"/);
    await shows("#option-error-each", 'Did you mean "North"?');
    expect(await textOf("form")).not.toMatch(/--\w|in the case|row 1/);
  });

  it("takes each segment in turn, files of loans and of cases, and another portfolio", async () => {
    await ask("What if");
    await page.selectOption("#drop-column", "desk");
    await choose("add", "deal.csv", "id,ead,pd,lgd,loading\nD,50,0.02,1,0.5\n");
    await choose("otherPortfolio", "later.csv", THREE_LOANS.replaceAll("100", "110"));
    await choose("casesFile", "cases.json", '{ "deal": { "add": "other.csv" } }');
    await page.click("#run");
    await shows("#file-error-casesFile", /"other.csv".*“Loans to add”/);
    await choose("casesFile", "cases.json", '{ "worse": { "adjust": [{ "scale": { "pd": 2 } }] } }');
    await runToEnd();
    expect(await changes()).toEqual([
      ["worse", 0, 6],
      ["with deal.csv", 50, 1],
      ["as in later.csv", 30, 0.6],
      ["without North", -200, -4],
      ["North alone", -100, -2],
      ["without South", -100, -2],
      ["South alone", -200, -4],
    ]);
  });

  it("opens the what-if example with its question, its cases and the file that they name", async () => {
    await page.selectOption("#example", "what-if");
    await setSimulation("shift", "1024");
    await runToEnd();
    const made = await changes();
    expect([made.length, ...made[0]]).toEqual([4, "new deal", 5_000_000, 12_500]);
    expect(await textOf("main")).not.toMatch(/--\w|NaN|undefined/);
  });

  it("reads a typed loan in the units of its portfolio", async () => {
    await ask("What if", "de.csv", "id;ead;PD (%);lgd\nA;1.200,50;1,5;0,45\nB;800,25;2,5;0,45\n");
    await typeLoan({ ead: "1.500", "PD (%)": "2", lgd: "0,5" });
    await runToEnd();
    expect(await changes()).toEqual([["with the new loan", 1500, 15]]);
    const rows = [
      ["id", "ead", "PD (%)", "lgd"],
      ["A", 100, { value: 0.012, format: "0.0%" }, 0.5],
    ];
    await choose("portfolio", "book.xlsx", await writeWorkbook(rows).toBuffer());
    await page.locator('[data-header="PD (%)"][placeholder$=" 1.2%"]').waitFor();
  });

  it("draws the bridge from Basel's published risk weight, without the options that it has no use for", async () => {
    await page.fill("[name=horizon]", "5");
    const rows = Array.from(
      { length: 50 },
      (_, row) => `L${row},${row < 20 ? "North" : "South"},200,0.01,0.45\n`,
    );
    await ask("Basel", "pool.csv", `id,desk,ead,pd,lgd\n${rows.join("")}`);
    await page.selectOption("[name=by]", "desk");
    await runToEnd();
    expect(await page.isVisible("[name=horizon]")).toBe(false);
    expect(await textOf(".headline")).toMatch(/Risk-weighted assets\s+9,231.7\s+92.3% of exposure/);
    expect(await page.locator('svg[aria-label^="Waterfall"] rect').count()).toBe(5);
    expect(await textOf("#figures")).toMatch(/North\s+4,000\s+92.3%/);
    expect(String(await download("html"))).toContain("From Basel to economic capital");
    expect(String(await download("csv"))).toMatch(/\nL0,North,corporate,200,0\.9231/);
  });
});
