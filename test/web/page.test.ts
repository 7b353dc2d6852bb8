import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { THREE_LOANS } from "../cli/command.js";
import { HOSTILE_NAME } from "../report/samples.js";
import { SKIP_BROWSER } from "./chromium.js";
import { openPage } from "./open-page.js";

describe.skipIf(SKIP_BROWSER)("the page, offline from file://", () => {
  let page: Page;
  const { path, run, json, choose, textOf, shows, setSimulation, runToEnd, download } = openPage(
    (opened) => (page = opened),
  );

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

  it("exports the run's scenarios, which give back its probability of a loss", async () => {
    await choose("portfolio", "three.csv", THREE_LOANS);
    await setSimulation("auto", "4096");
    await page.fill("[name=thresholds]", "150");
    await runToEnd();
    const [header, ...rows] = String(await download("scenarios"))
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect(header).toEqual(["weight", "loss", "market"]);
    const beyond = rows.reduce((sum, [weight, loss]) => sum + (Number(loss) > 150 ? Number(weight) : 0), 0);
    const [{ probability }] = JSON.parse(String(await download("json"))).thresholds;
    expect(Math.abs(beyond - probability.value)).toBeLessThan(4 * probability.se + 1e-6 * beyond);
  });

  it("keeps names as text", async () => {
    const quoted = `"${HOSTILE_NAME.replaceAll('"', '""')}"`;
    await choose("portfolio", "<img src=x>.csv", THREE_LOANS.replace("desk", quoted).replace("=B", quoted));
    await page.selectOption("[name=by]", HOSTILE_NAME);
    await setSimulation("auto", "8192");
    await runToEnd();
    expect(await textOf("#rows")).toContain(HOSTILE_NAME);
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
    expect(await textOf("#result-scope")).toContain(
      "The horizon is one year. Losses include interest-rate risk",
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  it("finds a row by its borrower's name and by its labels", async () => {
    const rows = ["L1,Acme Mills,North", "L2,Baker,South", "L3,Acme Farms,South"].map(
      (row) => `${row},100,0.02,1\n`,
    );
    await choose("portfolio", "named.csv", `id,name,desk,ead,pd,lgd\n${rows.join("")}`);
    await setSimulation("auto", "4096");
    await runToEnd();
    await page.fill("#search", "south");
    await shows("#range", "of 2");
    await page.fill("#search", "south acme");
    await shows("#range", "of 1");
    expect(await textOf("#rows th")).toMatch(/^L3.*Acme Farms/s);
  });

  it("has a dark theme, with its charts, and prints light", async () => {
    const brightness = (selector: string, property: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((node, name) => {
          const [red, green, blue] = getComputedStyle(node).getPropertyValue(name).match(/\d+/g)!.map(Number);
          return (red + green + blue) / 765;
        }, property);
    await page.emulateMedia({ colorScheme: "dark" });
    await choose("portfolio", "three.csv", THREE_LOANS);
    await setSimulation("auto", "4096");
    await runToEnd();
    for (const ground of ["body", "form", "[name=levels]", ".drop", "[data-download]", ".headline dl div"])
      expect(await brightness(ground, "background-color"), ground).toBeLessThan(0.2);
    expect(await brightness("body", "color")).toBeGreaterThan(0.8);
    expect(await brightness("#figures svg text", "fill")).toBeGreaterThan(0.6);
    await page.emulateMedia({ media: "print" });
    expect(await brightness("body", "background-color")).toBe(1);
  });
});
