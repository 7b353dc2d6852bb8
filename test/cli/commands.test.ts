import { mkdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../src/examples/index.js";
import { MODEL_FILE_SHAPE } from "../../src/input/schema.js";
import { THREE_LOANS, workspace } from "./command.js";

const { path, run, json, write } = workspace();
write("three.csv", THREE_LOANS);

describe("risk", () => {
  it("prints a summary", () => {
    const { status, stdout } = run("risk three.csv --level 99% --by desk --scenarios 8192");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^VaR 99% +100 /m);
    expect(stdout).toMatch(/^North .* 66.7%$/m);
  });

  it("prints only JSON with --json, from a file or a pipe", () => {
    const { levels } = json("risk three.csv --level 0.99 --level 99.9 --scenarios 8192");
    expect(levels.map(({ level }: { level: number }) => level)).toEqual([0.99, 0.999]);
    expect(Math.abs(levels[0].es.value - 139.03)).toBeLessThan(4 * levels[0].es.se + 0.01);
    expect(json("risk - --level 0.99 --level 99.9 --scenarios 8192", THREE_LOANS).levels).toEqual(levels);
  });

  it("finds a model file's tables beside it, and lets flags win", () => {
    mkdirSync(path("model"));
    write("model/pds.csv", "rating,pd\nBB,0.02\n");
    write(
      "model/m.json",
      '{ "pdTable": "pds.csv", "lgd": 1, "precision": 0.01, "copula": "t", "df": 4, "runs": 3 }',
    );
    write("rated.csv", "Drawn now,rating\n100,BB\n");
    const result = json([
      "risk",
      "rated.csv",
      "--column",
      "ead=Drawn now",
      ..."--model model/m.json --lgd 50% --scenarios 1024 --copula gaussian".split(" "),
    ]);
    expect(result.expectedLoss).toBeCloseTo(1, 12);
    expect(result.run).toMatchObject({ scenarios: 1024, options: { copula: "gaussian" } });
  });

  it("repeats a run from the options that it recorded", () => {
    const first = json("risk three.csv --level 99 --copula t --df 5 --seed 9 --scenarios 4096 --by desk");
    write("again.json", JSON.stringify(first.run.options));
    expect(json("risk three.csv --model again.json")).toMatchObject({
      levels: first.levels,
      contributions: first.contributions,
    });
  });

  it.each([
    ["risk bad.csv", /2 problems[^]*row 2, column "pd"[^]*row 3, column "ead"/],
    ["risk absent.csv", /Cannot read "absent.csv": no such file/],
    ["risk three.csv --levle 99", /Did you mean --level/],
    ["risk three.csv --level high", /expected a level/],
    ["risk three.csv --column ead", /role=Header/],
    ["risk three.csv --contributions out.txt", /\.csv or \.xlsx/],
    ["risk three.csv --qeue=redis://:secret@127.0.0.1:1", /belongs in the queue option/],
    ["risk", /missing required argument/],
    ["example nothing", /The examples are/],
    ["worker --queue nowhere", /redis:\/\//],
  ])("ends `%s` with status 2 and a plain message", (words, message) => {
    write("bad.csv", "ead,pd,lgd\n100,oops,0.5\n-5,0.01,0.5\n");
    const { status, stdout, stderr } = run(words);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at |secret/);
  });
});

it("check shows roles and totals", () => {
  expect(run("check three.csv").stdout).toMatch(/^desk +label$[^]*^Exposure +300.00$/m);
  expect(json("check three.csv")).toMatchObject({ exposure: 300, expectedLoss: 6 });
});

it("compare sets methods beside crude, and writes a report", () => {
  const { stdout } = run(
    "compare three.csv --level 99 --methods shift,auto --runs 3 --scenarios 1024 --report compared.html",
  );
  expect(stdout).toMatch(/^ES 99%\n.*\n.*\ncrude .*\nshift .*\nauto /m);
  expect(readFileSync(path("compared.html"), "utf8")).toContain("Comparison of methods");
});

describe("example", () => {
  it.each(Object.keys(EXAMPLES))("%s prints a command that runs it", (name) => {
    const command = run(`example ${name} --dir ${name}`)
      .stdout.trim()
      .replace(/^.*?credit-tail /, "");
    const result = json(`${command} --scenarios 2048`);
    const { levels, expectedLoss } = result.base ?? result.model ?? result;
    expect(levels[0].var.value).toBeGreaterThan(expectedLoss);
    expect(run("example --help").stdout).toContain(name);
  });

  it("does not replace somebody's file unasked", () => {
    write("loans.csv", "mine");
    expect(run("example").status).toBe(2);
    expect(readFileSync(path("loans.csv"), "utf8")).toBe("mine");
    expect([run("example --force").status, run("example").status]).toEqual([0, 0]);
  });
});

it("has a documented flag for every option", () => {
  const help = ["risk", "what-if", "basel", "compare", "example", "worker"]
    .map((name) => run(`${name} --help`).stdout)
    .join("");
  const flags = new Set(help.match(/--[a-z][a-z-]+/g));
  const flagOf = (option: string) =>
    `--${option.replace(/^(level|threshold|column|tranche)s$/, "$1").replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  expect(Object.keys(MODEL_FILE_SHAPE).filter((option) => !flags.has(flagOf(option)))).toEqual(["shortRate"]);
  const manual = readFileSync("docs/command.md", "utf8");
  expect([...flags].filter((flag) => !manual.includes(flag))).toEqual([]);
});

describe("a lookup table beside the portfolio", () => {
  const expectedLoss = (flags: string) => json(`check rated.csv --pd-table pds.csv ${flags}`).expectedLoss;

  it("takes the declared decimal mark only where it shows none of its own", () => {
    write("rated.csv", "rating;ead;lgd\nB;1000;1\n");
    write("pds.csv", "rating;PD (%)\nB;1,250\n");
    expect(run("check rated.csv --pd-table pds.csv").stderr).toContain("--decimal");
    expect(expectedLoss("--decimal ,")).toBeCloseTo(12.5);
    write("pds.csv", "rating;pd\nB;0.0125\n");
    expect(expectedLoss("--decimal ,")).toBeCloseTo(12.5);
  });

  it("takes the declared encoding only where it is not UTF-8", () => {
    const inCodePage = (text: string) => Buffer.from(text.replace("ř", "\xf8"), "latin1");
    write("rated.csv", inCodePage("rating,ead,lgd\nDobře,1000,1\n"));
    for (const table of [inCodePage, Buffer.from]) {
      write("pds.csv", table("rating,pd\nDobře,0.0125\n"));
      expect(expectedLoss("--encoding windows-1250")).toBeCloseTo(12.5);
    }
  });
});

it("reads a file in a Windows code page with no options", () => {
  write("western.csv", Buffer.from("id,ead,pd,lgd\nM\xfcller,100,0.01,0.4\n", "latin1"));
  expect(json("check western.csv").largest[0].id).toBe("Müller");
});

it.each([
  ["three.csv", "credit-tail risk three.csv"],
  ["risk --contributions three.csv", "before the options"],
  ["risk three.csv --report out.pdf", "in .html"],
])("names the cure for %s", (words, cure) => {
  expect(run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cure) });
});

it("takes a customer number for the obligor, and remarks on a default flag that contradicts the PD", () => {
  write(
    "tape.csv",
    "Facility No.,Customer No.,Default Flag,ead,pd,lgd\nF1,7,N,10,0.01,1\nF2,7,N,10,0.01,1\nF3,8,Y,10,0.04,1\n",
  );
  expect(json("check tape.csv")).toMatchObject({
    obligors: 2,
    warnings: [expect.stringContaining("such as row 4")],
  });
});
