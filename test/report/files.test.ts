import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { readSheet } from "read-excel-file/node";
import { expect, it } from "vitest";
import { InputError } from "../../src/input/error.js";
import { checkFits, contributionsFile } from "../../src/report/files/contributions.js";
import { jsonPieces } from "../../src/report/files/json.js";
import { contribution, sampleComparison, sampleResult } from "./samples.js";

const NAMES = ["=1+1", "+49 30", "-x", "@sum", ' =a,"b"\nc', "Škoda <&>"];
const ROWS = NAMES.map((name) => contribution(name, 100, -2.5));
const LABELS = new Map([
  ["=sector", { values: ["Retail", "=A1"], index: Int32Array.of(0, 1, 0, 0, 0, 0) }],
  ["ES", { values: ["yes"], index: new Int32Array(6) }],
]);

it("writes a CSV with labels, in which text cannot become a formula and numbers stay numbers", async () => {
  const text = [...(await contributionsFile("csv", ROWS, LABELS))].join("");
  const records: Record<string, string>[] = parse(text, { bom: true, columns: true });
  expect(records.map(({ id }) => id)).toEqual([...NAMES.slice(0, 5).map((name) => `'${name}`), NAMES[5]]);
  expect(records[1]).toMatchObject({
    "'=sector": "'=A1",
    "ES (label)": "yes",
    exposure: "100",
    var: "-2",
    es: "-2.5",
  });
});

it("writes a workbook whose names are text, unchanged", async () => {
  const [bytes] = (await contributionsFile("xlsx", ROWS, LABELS)) as Uint8Array[];
  const [header, ...rows] = await readSheet(Buffer.from(bytes), { trim: false });
  expect(rows.map(([id]) => id)).toEqual(NAMES);
  expect(rows[0][header.indexOf("es")]).toBe(-2.5);
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
});

it("refuses more rows than a sheet holds", () => {
  expect(() => checkFits("xlsx", 1_048_576)).toThrow(InputError);
  expect(() => checkFits("xlsx", 1_048_575)).not.toThrow();
});

it("writes the same data as JSON.stringify", () => {
  for (const value of [
    sampleResult(['"\n']),
    sampleComparison(),
    { a: [], b: {}, c: undefined, d: { e: null, f: [NaN] } },
  ]) {
    expect(JSON.parse([...jsonPieces(value)].join(""))).toEqual(JSON.parse(JSON.stringify(value)));
  }
});

it("never holds a long file as one string", async () => {
  const result = sampleResult();
  const rows = (result.contributions!.rows = Array(50_000).fill(ROWS[5]));
  for (const pieces of [jsonPieces(result), await contributionsFile("csv", rows, new Map())]) {
    const lengths = Array.from(pieces, ({ length }) => length);
    expect(lengths.length).toBeGreaterThan(20);
    expect(Math.max(...lengths)).toBeLessThan(70_000);
  }
});
