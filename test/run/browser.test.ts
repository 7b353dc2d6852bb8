import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Result, RiskOptions } from "../../src/index.js";
import { launch, SKIP_BROWSER } from "../web/chromium.js";
import { bundle } from "./bundle.js";
import { figuresOf, loans } from "./jobs.js";

const OPTIONS = { scenarios: 6000, contributions: true };

describe.skipIf(SKIP_BROWSER)("in a page opened from a file", () => {
  let browser: Browser;
  let folder: string;
  let library: string;

  beforeAll(async () => {
    browser = await launch();
    folder = await mkdtemp(join(tmpdir(), "credit-tail-"));
    const script = `
      import { risk } from "./src/index.ts";
      globalThis.run = (options) => risk(${JSON.stringify(loans(200))}, options);`;
    library = await bundle(script, { platform: "browser", external: [] });
    await writeFile(join(folder, "library.js"), library);
  });

  afterAll(async () => {
    await browser?.close();
    if (folder) await rm(folder, { recursive: true });
  });

  async function openPage(head = ""): Promise<Page> {
    const path = join(folder, "page.html");
    await writeFile(path, `<!doctype html><meta charset="utf-8">${head}<script src="library.js"></script>`);
    const page = await browser.newPage();
    await page.goto(pathToFileURL(path).href);
    return page;
  }

  const run = (page: Page, options: RiskOptions): Promise<Result> =>
    page.evaluate(`run(${JSON.stringify({ ...OPTIONS, ...options })})`);

  test("workers give the same bits as the page's own thread, and end", async () => {
    const page = await openPage();
    let started = 0;
    page.on("worker", () => started++);
    const one = await run(page, { threads: 1 });
    expect(started).toBe(0);
    const three = await run(page, { threads: 3 });
    expect(figuresOf(three)).toEqual(figuresOf(one));
    expect([three.run.threads, started]).toEqual([3, 3]);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  });

  test("a run inside a web worker starts workers of its own", async () => {
    const page = await openPage();
    const source = `${library}; run(${JSON.stringify({ ...OPTIONS, threads: 3 })}).then(postMessage);`;
    const nested = await page.evaluate(
      (text) =>
        new Promise<Result>((resolve) => {
          new Worker(URL.createObjectURL(new Blob([text]))).onmessage = ({ data }) => resolve(data);
        }),
      source,
    );
    expect(nested.run.threads).toBe(3);
    expect(figuresOf(nested)).toEqual(figuresOf(await run(page, { threads: 1 })));
  });

  test("a policy against workers leaves the run on one thread", async () => {
    const page = await openPage(`<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`);
    const [one, two] = [await run(page, { threads: 1 }), await run(page, { threads: 2 })];
    expect([two.run.threads, two.levels]).toEqual([1, one.levels]);
  });

  test("a signal stops a long run and its workers", async () => {
    const page = await openPage();
    const started = page.waitForEvent("worker", { timeout: 0 });
    const outcome = page.evaluate(`
      globalThis.controller = new AbortController();
      run({ scenarios: 1e8, threads: 2, signal: controller.signal }).catch((error) => error.name)`);
    await started;
    await page.evaluate("controller.abort()");
    expect(await outcome).toBe("AbortError");
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  });

  test("a queue is refused in plain words", async () => {
    await expect(run(await openPage(), { queue: "redis://127.0.0.1" })).rejects.toThrow(
      /browser cannot reach/,
    );
  });
});
