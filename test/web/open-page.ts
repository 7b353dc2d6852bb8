import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { workspace } from "../cli/command.js";
import { launch } from "./chromium.js";

/** Opens the page afresh for each test, offline from file://, and fails a test that makes a request or an error. */
export function openPage(onOpen: (page: Page) => void) {
  const folder = workspace();
  let browser: Browser;
  let page: Page;
  let mishaps: string[];

  beforeAll(async () => {
    folder.run("app");
    browser = await launch();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(60_000);
    const address = pathToFileURL(folder.path("credit-tail.html")).href;
    mishaps = [];
    page.on(
      "request",
      (request) =>
        request.url() === address || /^(blob|data):/.test(request.url()) || mishaps.push(request.url()),
    );
    page.on("pageerror", ({ message }) => mishaps.push(message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    await page.goto(address);
    onOpen(page);
  });
  afterEach(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });

  return {
    ...folder,
    choose: (slot: string, name: string, text: string | Buffer) =>
      page.setInputFiles(`#file-${slot}`, { name, mimeType: "text/csv", buffer: Buffer.from(text) }),
    textOf: (selector: string) => page.locator(selector).first().innerText(),
    shows: (selector: string, hasText: string | RegExp) =>
      page.locator(selector, { hasText }).first().waitFor(),
    async setSimulation(method: string, scenarios: string) {
      for (const title of ["Simulation and model file", "Published methods"])
        await page.locator("details", { hasText: title }).evaluate((group) => (group.open = true));
      await page.selectOption("[name=method]", method);
      await page.fill("[name=scenarios]", scenarios);
    },
    async runToEnd() {
      await page.press("[name=df]", "Enter");
      await page.locator("#result").waitFor();
    },
    async download(format: string): Promise<Buffer> {
      const [file] = await Promise.all([
        page.waitForEvent("download"),
        page.click(`[data-download=${format}]`),
      ]);
      return readFileSync(await file.path());
    },
  };
}
