// The package as users get it: packed from the present build, and installed in an empty folder.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import webpack from "webpack";
import { BUILD, THREE_LOANS, workspace } from "../cli/command.js";

const { folder, path, write } = workspace();
const execute = (command: string, words: string[], cwd = folder) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });
// as-pect puts an old npm of its own on a script's PATH.
const npm = (words: string[], cwd?: string) =>
  process.env.npm_execpath?.endsWith("npm-cli.js")
    ? execute(process.execPath, [process.env.npm_execpath, ...words], cwd)
    : execute("npm", words, cwd);
const JOB = `risk([{ ead: 100, pd: 0.02, lgd: 1, loading: 0.5 }], { levels: [0.99], scenarios: 4096, threads: 2 })`;

beforeAll(() => {
  // Packing a copy without `prepare` keeps the build from being redone under the other tests.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  mkdirSync(path("source"));
  cpSync(BUILD, path("source/dist"), { recursive: true });
  writeFileSync(path("source/package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = npm(["pack", "--silent"], path("source")).trim();
  write("package.json", "{}");
  npm(["install", "--offline", "--no-audit", "--no-fund", join(folder, "source", tarball)]);
});

it("installs nothing else, and carries the licences of what it bundles", () => {
  expect(readdirSync(path("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["credit-tail"]);
  const notices = readFileSync(path("node_modules/credit-tail/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  // From the command, the report, the workers and the page; then one that d3 copies in, and the kernel's runtime.
  for (const name of "commander linkedom workerpool comlink saxen internmap assemblyscript".split(" "))
    expect(notices).toContain(`\n${name} `);
  expect(notices).toContain("musl libc");
  // Tree shaking leaves nothing of this one.
  expect(notices).not.toContain("\nd3-force ");
});

it("runs as a command", () => {
  write("three.csv", THREE_LOANS);
  expect(
    execute(path("node_modules/.bin/credit-tail"), [
      "risk",
      "three.csv",
      "--level",
      "99",
      "--scenarios",
      "8192",
    ]),
  ).toMatch(/^VaR 99% +100 /m);
});

const IMPORTS = {
  mjs: 'import { risk } from "credit-tail"; import { htmlReport } from "credit-tail/report";',
  cjs: 'const { risk } = require("credit-tail"); const { htmlReport } = require("credit-tail/report");',
};

it.each(Object.entries(IMPORTS))("runs from a .%s file", (kind, imports) => {
  const name = `job.${kind}`;
  write(
    name,
    `${imports} ${JOB}.then((r) => console.log(String([r.levels[0].var.value, htmlReport(r).includes("<h1>")])));`,
  );
  expect(execute(process.execPath, [name])).toBe("100,true\n");
});

it("has types for both module systems", () => {
  const source = `import { risk, type Result } from "credit-tail"; import { htmlReport } from "credit-tail/report";
    export const report: Promise<string> = ${JOB}.then((result: Result) => htmlReport(result));
    // @ts-expect-error There is no such method.
    void risk([], { method: "guess" });`;
  for (const name of ["typed.mts", "typed.cts"]) write(name, source);
  const flags = "--strict --noEmit --module node16 --target es2022 typed.mts typed.cts".split(" ");
  expect(execute(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags])).toBe("");
});

it("bundles for a browser with no configuration, and `risk` brings no charts, workbooks or Node modules", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { risk } from "credit-tail";', resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const [{ text }] = outputFiles;
  for (const sign of ["w3.org/2000/svg", "sharedStrings", '"node:'])
    expect(text.includes(sign), sign).toBe(false);
  const gzipped = gzipSync(text).length;
  console.info(`risk alone, bundled for a browser: ${Math.round(gzipped / 1000)} kB gzipped`);
  expect(gzipped).toBeLessThan(300_000);
});

const BUNDLERS = {
  "esbuild to CommonJS": (entry: string, out: string) =>
    build({ entryPoints: [entry], bundle: true, platform: "node", outfile: join(out, "main.cjs") }),
  "esbuild to an ES module": (entry: string, out: string) =>
    build({
      entryPoints: [entry],
      bundle: true,
      platform: "node",
      format: "esm",
      outfile: join(out, "main.mjs"),
    }),
  async webpack(entry: string, out: string) {
    const output = { path: out, filename: "main.cjs", chunkFilename: "[id].cjs" };
    const stats = await promisify<webpack.Configuration, webpack.Stats | undefined>(webpack)({
      entry,
      output,
      target: "node",
      mode: "production",
      optimization: { minimize: false },
    });
    expect(stats!.toJson({ all: false, errors: true }).errors).toEqual([]);
  },
};

// The bundles run where no node_modules can help them.
const elsewhere = workspace();

it.each([
  ["esbuild to CommonJS", "mjs"],
  ["esbuild to CommonJS", "cjs"],
  ["esbuild to an ES module", "mjs"],
  ["webpack", "mjs"],
  ["webpack", "cjs"],
] as const)("keeps its threads, figures and report when bundled by %s from .%s", async (bundler, kind) => {
  const entry = `bundled.${kind}`;
  write(
    entry,
    `${IMPORTS[kind]}
    const loans = Array.from({ length: 200 }, (_, at) => ({ ead: 100 + at, pd: 0.02, lgd: 1, loading: 0.5 }));
    (async () => {
      // A small job can be over before a worker has started.
      let result;
      for (let scenarios = 2 ** 14; scenarios < 2 ** 21 && result?.run.threads !== 2; scenarios *= 2) {
        result = await risk(loans, { copula: "t", df: 5, scenarios, threads: 2 });
        if (/worker/.test(result.warnings)) throw new Error(result.warnings);
      }
      const alone = await risk(loans, { copula: "t", df: 5, scenarios: result.run.scenarios, threads: 1 });
      const isSame = result.levels[0].es.value === alone.levels[0].es.value;
      console.log(String([result.run.threads, result.run.kernel, isSame, htmlReport(result).includes("<svg")]));
    })();`,
  );
  const out = elsewhere.path(`${bundler} ${kind}`);
  await BUNDLERS[bundler](path(entry), out);
  const main = readdirSync(out).find((name) => name.startsWith("main."))!;
  expect(execute(process.execPath, [main], out)).toBe("2,wasm,true,true\n");
});

it("installs in a clone without its build tools, but is not packed there", () => {
  const clone = elsewhere.path("clone");
  for (const name of ["package.json", "package-lock.json", "scripts"])
    cpSync(name, join(clone, name), { recursive: true });
  cpSync(join(BUILD, "cli.cjs"), join(clone, "dist/cli.cjs"));
  npm(["ci", "--omit=dev", "--offline", "--no-audit", "--no-fund"], clone);
  expect(existsSync(join(clone, "dist/cli.cjs"))).toBe(true);
  expect(() => npm(["pack"], clone)).toThrow(/not built.*--include=dev/);
});
