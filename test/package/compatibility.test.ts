// What commit 2877e12 offered, and what it wrote, against the present build.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import type { Estimate, Result } from "../../src/result.js";
import { BUILD, workspace } from "../cli/command.js";

const { folder, path, run, json, write } = workspace();
cpSync("test/fixtures/2877e12", folder, { recursive: true });
const text = (name: string) => readFileSync(path(name), "utf8");
const saved = (name: string) => JSON.parse(text(name));
const built = (name: string) => import(pathToFileURL(join(BUILD, name)).href);

/** Of the difference between two independent runs. */
const STANDARD_ERRORS = 4;

/** Each leaf's place and type, as "levels.[].var.se: number". */
function fieldsOf(value: unknown, place = ""): string[] {
  if (value === null) return [];
  if (typeof value !== "object") return [`${place.slice(1)}: ${typeof value}`];
  const parts = Object.entries(value);
  return parts.flatMap(([key, part]) => fieldsOf(part, `${place}.${Array.isArray(value) ? "[]" : key}`));
}

function expectFields(now: object, then: object): void {
  const present = new Set(fieldsOf(now));
  expect([...new Set(fieldsOf(then))].filter((field) => !present.has(field))).toEqual([]);
}

function expectFigures(now: Result, then: Result): void {
  const figuresOf = ({ levels, thresholds }: Result): Estimate[] => [
    ...levels.flatMap((level) => [level.var, level.es, level.economicCapital]),
    ...thresholds.map(({ probability }) => probability),
  ];
  expect(now.expectedLoss / then.expectedLoss).toBeCloseTo(1, 6);
  for (const [at, { value, se }] of figuresOf(then).entries()) {
    const figure = figuresOf(now)[at];
    expect(Math.abs(figure.value - value)).toBeLessThanOrEqual(STANDARD_ERRORS * Math.hypot(figure.se, se));
  }
}

it.each(
  text("flags.txt")
    .trim()
    .split("\n")
    .map((line) => line.split(" ")),
)("keeps the flags of %s", (command, ...flags) => {
  const listed = run([command, "--help"]).stdout.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(flags));
});

it.each([
  ["index", ["InputError", "check", "compare", "readPortfolio", "readTable", "risk"]],
  ["report", ["htmlReport"]],
])("keeps the exports of %s", async (entry, names) => {
  const required = createRequire(import.meta.url)(join(BUILD, `${entry}.cjs`));
  for (const exported of [await built(`${entry}.js`), await built(`browser/${entry}.js`), required])
    expect(names.filter((name) => typeof exported[name] !== "function")).toEqual([]);
});

it("keeps its types: the old arguments fit the functions, and their results fit the old types", () => {
  const library = JSON.stringify(join(BUILD, "index.js"));
  // A table comes from the reader at hand, and was declared private from its grid on.
  const declared = text("index.d.ts")
    .replace("interface Table {", `type Table = import(${library}).Table; export interface PublicTable {`)
    .replace(/\/\*\* The rest is private to the reader[^}]*/, "");
  write("index.d.ts", declared);
  write(
    "types.ts",
    `import type * as Then from "./index.js";
    import * as now from ${library};
    import { htmlReport } from ${JSON.stringify(join(BUILD, "report.js"))};
    declare const rows: object[], then: { result: Then.Result; comparison: Then.Comparison };
    declare const options: Omit<Then.CompareOptions & Then.ReadOptions, "onProgress">;
    export const keys: (keyof (now.CompareOptions & now.ReadOptions))[] = [] as (keyof typeof options)[];
    export const progress: Record<keyof Then.Progress, unknown> = {} as now.Progress;
    export const result: Promise<Then.Result> = now.risk(rows, options);
    export const checked: Promise<Then.CheckResult> = now.check(rows, options);
    export const comparison: Promise<Then.Comparison> = now.compare(rows, options);
    export const table: Promise<Then.PublicTable> = now.readTable("", options);
    export const portfolio: Promise<Omit<Then.Portfolio, "options">> = now.readPortfolio("", options);
    export const error: Then.InputError = new now.InputError("");
    export const reports: string[] = [htmlReport(then.result), htmlReport(then.comparison)];
    export type Names = [now.BookOptions, now.CheckResult, now.Comparison, now.Contribution, now.Estimate,
      now.Portfolio, now.PortfolioInput, now.Problem, now.Result, now.RiskOptions, now.Table];`,
  );
  const flags = "--strict --noEmit --module preserve --target es2022 types.ts".split(" ");
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags], { cwd: folder, encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});

describe("its model files give the same fields and figures", () => {
  it("in default mode, with the same columns of contributions", () => {
    const now = json("risk loans.csv --model loans.model.json --contributions now.csv");
    expectFields(now, saved("loans.result.json"));
    expectFigures(now, saved("loans.result.json"));
    const headersOf = (name: string) => text(name).split("\n")[0].split(",");
    const headers = headersOf("loans.contributions.csv");
    expect(headersOf("now.csv").slice(0, headers.length)).toEqual(headers);
  });

  it("in migration mode", () => {
    const now = json("risk bonds.csv --model bonds-model.json --scenarios 20000");
    expectFields(now, saved("bonds.result.json"));
    expectFigures(now, saved("bonds.result.json"));
  });

  it("to check and to compare", () => {
    expectFields(json("check loans.csv --model loans.model.json"), saved("loans.check.json"));
    expectFields(
      json("compare loans.csv --model loans.model.json --scenarios 1000"),
      saved("loans.comparison.json"),
    );
  });
});

it("repeats a run from the options that its result recorded", () => {
  const then = saved("loans.result.json");
  write("recorded.json", JSON.stringify(then.run.options));
  expectFigures(json("risk loans.csv --model recorded.json"), then);
});

it.each([
  ["loans.result.json", /loans\.csv[^]*<svg[^]*Energy/],
  ["bonds.result.json", /bonds\.csv[^]*<svg/],
  ["loans.comparison.json", /loans\.csv[^]*crude/],
])("makes a report of its saved %s", async (name, sign) => {
  const report = (await built("report.js")).htmlReport(saved(name));
  expect(report).toMatch(sign);
  expect(report).not.toMatch(/undefined|NaN/);
});
