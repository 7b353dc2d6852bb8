// The shipped JSON Schemas, against what the product really reads and writes.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parseModelFile, PLURAL_OF_FLAG } from "../../src/input/model-file.js";
import { MODEL_FILE_SHAPE } from "../../src/input/schema.js";
import { BUILD, THREE_LOANS, workspace } from "../cli/command.js";

const { folder, path, json, write } = workspace();
cpSync("test/fixtures/2877e12", folder, { recursive: true });
const saved = (name: string) => JSON.parse(readFileSync(path(name), "utf8"));

/** Closed, a schema also finds the fields that it fails to describe. */
const close = (_: string, part: { type?: string }) =>
  part?.type === "object" && "properties" in part ? { additionalProperties: false, ...part } : part;
const schemaOf = (name: string) =>
  JSON.parse(readFileSync(join(BUILD, `schema/${name}.json`), "utf8"), close);

const ajv = new Ajv({ allErrors: true, allowUnionTypes: true });
for (const name of ["model-file", "result", "what-if-result", "basel-result"])
  ajv.addSchema(schemaOf(name), name);

function faultsOf(name: string, data: unknown): string {
  return ajv.validate(name, JSON.parse(JSON.stringify(data))) ? "" : JSON.stringify(ajv.errors!.slice(0, 5));
}

describe("the schema of a model file", () => {
  const parse = (model: object) => parseModelFile(JSON.stringify(model), "model.json");

  it("has the options that the command takes, and no others", () => {
    const options = ["$schema", ...Object.keys(MODEL_FILE_SHAPE), ...Object.keys(PLURAL_OF_FLAG)];
    expect(Object.keys(schemaOf("model-file").properties).sort()).toEqual(options.sort());
  });

  it.each([
    saved("loans.model.json"),
    saved("bonds-model.json"),
    saved("loans.result.json").run.options,
    { $schema: "node_modules/credit-tail/dist/schema/model-file.json" },
    { lgd: "45%", level: "99.9%", threshold: "1e6", by: "sector", assetCorrelation: "irb" },
    { tranche: ["3%-6%", [1e6, 5e6]], stress: { Energy: -2, Retail: { worst: 0.01 } }, asOf: "2026-12-31" },
    {
      pdTable: { A: 0.001 },
      factorCorrelation: [
        ["", "A"],
        ["A", 1],
      ],
      column: "ead=Drawn",
    },
  ])("takes what the command takes: %#", (model) => {
    parse(model);
    expect(faultsOf("model-file", model)).toBe("");
  });

  it.each([
    { coupla: "t" },
    { copula: "clayton" },
    { df: "many" },
    { shortRate: { initial: 0.03 } },
    { by: [1] },
  ])("refuses what the command refuses: %j", (model) => {
    expect(() => parse(model)).toThrow();
    expect(faultsOf("model-file", model)).not.toBe("");
  });
});

describe("the schemas of results", () => {
  write("three.csv", THREE_LOANS);
  write("safe.csv", "ead,pd,lgd\n100,0,1\n");

  it.each([
    "loans.csv --model loans.model.json --scenarios 2000 --tranche 3%-6%",
    "loans.csv --model loans.model.json --scenarios 2000 --stress Energy=-2 --lgd-model frye-jacobs",
    "bonds.csv --model bonds-model.json --scenarios 2000 --by rating",
    "three.csv --method crude --scenarios 2 --threshold 250 --level 99.9 --contributions",
    "safe.csv --contributions",
  ])("describe every field of: risk %s", (words) => {
    expect(faultsOf("result", json(`risk ${words}`))).toBe("");
  });

  it("describe every field of whatIf and of basel", async () => {
    const { basel, readPortfolio, whatIf } = await import(pathToFileURL(join(BUILD, "index.js")).href);
    const book = await readPortfolio(THREE_LOANS);
    const options = { scenarios: 2000, by: ["desk"] };
    const cases = { sale: { remove: { desk: "South" } } };
    expect(faultsOf("what-if-result", await whatIf(book, cases, options))).toBe("");
    expect(faultsOf("basel-result", await basel(book, options))).toBe("");
  });

  it("take a result saved by an earlier release, and refuse one that lacks a figure", () => {
    const result = saved("loans.result.json");
    expect(faultsOf("result", result)).toBe("");
    delete result.levels[0].es.se;
    expect(faultsOf("result", result)).toMatch(/required property 'se'/);
  });
});
