// The package as users get it: packed from the present build, and installed in an empty folder.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import { BUILD, THREE_LOANS, workspace } from "../cli/command.js";

const { folder, path, write } = workspace();
const execute = (command: string, words: string[], cwd = folder) =>
  execFileSync(command, words, { cwd, encoding: "utf8" });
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
  for (const name of ["commander", "@observablehq/plot", "seedrandom", "comlink"])
    expect(notices).toContain(`\n${name} `);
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

it.each([
  ["job.mjs", 'import { risk } from "credit-tail"; import { htmlReport } from "credit-tail/report";'],
  [
    "job.cjs",
    'const { risk } = require("credit-tail"); const { htmlReport } = require("credit-tail/report");',
  ],
])("runs from %s", (name, imports) => {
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
