import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { bundle } from "./bundle.js";
import { licenceNotices } from "./licences.js";
import { writeGenerated } from "./sources.js";

/** Folds the page's markup, style, script and worker into one HTML file, for `credit-tail app` to write. */
export async function generatePage() {
  const engine = await bundle("src/web/engine/worker.ts");
  const main = await bundle("src/web/main.ts", { define: { ENGINE_SOURCE: JSON.stringify(engine.code) } });
  // esbuild escapes "</script" itself, but "<!--" can also keep a script element from closing.
  const script = main.code.replaceAll("<!--", "\\x3C!--");
  const hash = createHash("sha256").update(script).digest("base64");
  // The browser enforces the promise that nothing leaves the page.
  const policy =
    `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; ` +
    "style-src 'unsafe-inline'; img-src data:; form-action 'none'; base-uri 'none'";
  const sources = [...engine.sources, ...main.sources];
  const notices = licenceNotices(sources);
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    style: `<style>${await readFile("src/web/page.css", "utf8")}</style>`,
    script: `<script>${script}</script>`,
    // The page is handed on by itself, without the package's licence file.
    licences: `<!--\n${notices.replace(/--!?>/g, "->")}-->`,
  };
  const page = (await readFile("src/web/page.html", "utf8")).replace(
    /<!-- inline (\w+) -->/g,
    (_, name) => parts[name],
  );
  await writeGenerated("page", { PAGE: page }, sources);
}
