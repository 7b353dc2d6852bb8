import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { BUILD, THREE_LOANS, workspace } from "../cli/command.js";
import { launch, SKIP_BROWSER } from "./chromium.js";

const { json } = workspace();

const PAGE = `<!doctype html><link rel="icon" href="data:,"><script type="module">
  import { readPortfolio, risk } from "./index.js";
  import { htmlReport } from "./report.js";
  const options = { levels: [0.99], method: "two-step", scenarios: 100000, threads: 2 };
  globalThis.outcome = risk(await readPortfolio(${JSON.stringify(THREE_LOANS)}), options)
    .then((result) => ({ result, report: htmlReport(result) }));
</script>`;

it.skipIf(SKIP_BROWSER)("runs from a plain module script, and agrees with Node", async () => {
  const server = createServer(async ({ url = "/" }, response) => {
    const body = url === "/" ? PAGE : await readFile(join(BUILD, "browser", url)).catch(() => "");
    response.setHeader("content-type", url === "/" ? "text/html" : "text/javascript").end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const browser = await launch();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await page.waitForFunction("'outcome' in globalThis");
  const { result, report } = await page.evaluate<{ result: ReturnType<typeof json>; report: string }>(
    "outcome",
  );
  const { es } = json("risk - --level 99 --method two-step --scenarios 100000", THREE_LOANS).levels[0];
  expect(result.run.kernel).toBe("wasm");
  expect(Math.abs(result.levels[0].es.value - es.value)).toBeLessThan(es.se / 10);
  expect(report).toContain("<svg");
});
