import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { THREE_LOANS, workspace } from "../cli/command.js";
import { HOSTILE_NAME } from "../report/samples.js";
import { launch, SKIP_BROWSER } from "./chromium.js";

const { path, run, json } = workspace();

describe.skipIf(SKIP_BROWSER)("the page, offline from file://", () => {
  let browser: Browser;
  let page: Page;
  let mishaps: string[];

  const choose = (slot: string, name: string, text: string) =>
    page.setInputFiles(`#file-${slot}`, { name, mimeType: "text/csv", buffer: Buffer.from(text) });
  const textOf = (selector: string) => page.locator(selector).first().innerText();
  const shows = (selector: string, hasText: string) => page.locator(selector, { hasText }).first().waitFor();
  async function setSimulation(method: string, scenarios: string) {
    await page.getByText("Simulation and model file").click();
    await page.selectOption("[name=method]", method);
    await page.fill("[name=scenarios]", scenarios);
  }
  async function runToEnd() {
    await page.press("[name=levels]", "Enter");
    await page.locator("#result").waitFor();
  }
  async function download(format: string): Promise<Buffer> {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.click(`[data-download=${format}]`),
    ]);
    return readFileSync(await file.path());
  }

  beforeAll(async () => {
    run("app");
    browser = await launch();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(90_000);
    const address = pathToFileURL(path("credit-tail.html")).href;
    mishaps = [];
    page.on(
      "request",
      (request) =>
        request.url() === address || /^(blob|data):/.test(request.url()) || mishaps.push(request.url()),
    );
    page.on("pageerror", ({ message }) => mishaps.push(message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    await page.goto(address);
  });
  afterEach(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });

  it("agrees with the command, and offers its files", async () => {
    run("example sectors");
    await page.setInputFiles("#file-portfolio", path("sectors.csv"));
    await page.setInputFiles("#file-factorCorrelation", path("sectors-correlation.csv"));
    await setSimulation("two-step", "4096");
    await runToEnd();
    const [here] = JSON.parse(String(await download("json"))).levels;
    const flags =
      "--factor-correlation sectors-correlation.csv --method two-step --scenarios 4096 --contributions";
    const [there] = json(`risk sectors.csv ${flags}`).levels;
    for (const figure of ["var", "es"]) {
      expect(Math.abs(here[figure].value - there[figure].value)).toBeLessThan(there[figure].se / 10);
    }
    expect(await page.locator("#figures svg").count()).toBe(4);
    expect(
      String(await download("csv"))
        .trim()
        .split("\n"),
    ).toHaveLength(3001);
    expect(String(await download("xlsx"))).toContain("xl/workbook.xml");
    expect(String(await download("html"))).toContain("Exceedance curve");
  });

  it("answers during a run, cancels by keyboard, and runs again", async () => {
    await choose("portfolio", "three.csv", THREE_LOANS);
    await setSimulation("crude", "1e10");
    await page.press("#run", "Enter");
    await shows("#status", "Simulating");
    await page.keyboard.press("Enter");
    await shows("#status", "Cancelled");
    await expect.poll(() => page.workers().length, { timeout: 90_000 }).toBe(0);
    await page.fill("[name=scenarios]", "20000");
    await page.fill("[name=levels]", "99");
    await runToEnd();
    expect(await textOf(".headline")).toMatch(/VaR 99%\s+100\s/);
  });

  it("shows errors where they arise, and takes a corrected role", async () => {
    await choose("portfolio", "odd.csv", "id,Zorp,pd,lgd\nA,250,0.02,0.5\n");
    await shows("#file-error-portfolio", "exposure");
    await page.getByLabel("Role of Zorp").selectOption("ead");
    await shows("#totals", "250.00");
    await choose("pdTable", "empty.csv", "");
    await shows("#file-error-pdTable", "empty");
    await page.click("[data-remove=pdTable]");
    await page.fill("[name=levels]", "high");
    await page.press("[name=levels]", "Enter");
    await shows("#option-error-levels", "a level");
    expect(await page.getAttribute("[name=levels]", "aria-invalid")).toBe("true");
  });

  it("keeps names as text", async () => {
    const quoted = `"${HOSTILE_NAME.replaceAll('"', '""')}"`;
    await choose("portfolio", "<img src=x>.csv", THREE_LOANS.replace("desk", quoted).replace("=B", quoted));
    await page.selectOption("[name=by]", HOSTILE_NAME);
    await setSimulation("auto", "8192");
    await runToEnd();
    expect(await page.locator("#rows th").allInnerTexts()).toContain(HOSTILE_NAME);
    expect(await page.locator("img, main script, form script").count()).toBe(0);
  });

  it("sorts, pages and searches 100,000 rows while holding only a screenful", async () => {
    const rows = Array.from({ length: 100_000 }, (_, row) => `N${row + 1},${row + 1},0.01,0.5\n`);
    await choose("portfolio", "large.csv", `id,ead,pd,lgd\n${rows.join("")}`);
    await setSimulation("shift", "512");
    await runToEnd();
    await page.click("[data-sort=id]");
    await page.click("#next");
    await shows("#range", "26 to 50 of 100,000");
    expect([await textOf("#rows th"), await page.locator("#rows tr").count()]).toEqual(["N26", 25]);
    await page.click("[data-sort=exposure]");
    await page.fill("#search", "n9999");
    await shows("#range", "1 to 11 of 11");
    expect(await textOf("#rows th")).toBe("N99999");
  });

  it("runs the bond example on a narrow screen", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await page.selectOption("#example", "bonds");
    await page.fill("[name=scenarios]", "2048");
    await runToEnd();
    expect(await textOf("#result-model")).toContain("rating migration");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });
});
