import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readWorkbook, { readSheet } from "read-excel-file/node";
import { expect, it } from "vitest";
import { InputError } from "../../src/input/error.js";
import { checkFits, contributionsFile } from "../../src/report/files/contributions.js";
import { jsonPieces } from "../../src/report/files/json.js";
import { tableFile } from "../../src/report/files/table-file.js";
import { workbookPieces } from "../../src/report/files/workbook.js";
import { contribution, sampleComparison, sampleResult } from "./samples.js";

const NAMES = ["=1+1", "+49 30", "-x", "@sum", ' =a,"b"\nc', "Škoda <&>"];
const ROWS = NAMES.map((name) => contribution(name, 100, -2.5));
const LABELS = new Map([
  ["=sector", { values: ["Retail", "=A1"], index: Int32Array.of(0, 1, 0, 0, 0, 0) }],
  ["ES", { values: ["yes"], index: new Int32Array(6) }],
]);
const at = (level, rows) => ({ ...sampleResult().contributions!, level, rows });

it("writes a CSV with labels, in which text cannot become a formula and numbers stay numbers", async () => {
  const text = [...(await contributionsFile("csv", at(0.999, ROWS), LABELS))].join("");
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

it("writes borrowers' names once, and the shares at every level", async () => {
  const rows = [{ ...contribution("L1", 100, 5), name: "Acme" }];
  const otherLevels = [at(0.57, [contribution("L1", 100, 3)]), at(0.9997, [contribution("L1", 100, 7)])];
  const labels = new Map(
    [
      ["Borrower", "Acme"],
      ["Name", "Other"],
    ].map(([header, value]) => [header, { values: [value], index: Int32Array.of(0) }]),
  );
  const text = [...(await contributionsFile("csv", { ...at(0.99, rows), otherLevels }, labels))].join("");
  const [record]: Record<string, string>[] = parse(text, { bom: true, columns: true });
  expect(Object.keys(record).slice(0, 4)).toEqual(["id", "Borrower", "Name", "exposure"]);
  expect(record).toMatchObject({ Borrower: "Acme", es: "5", es_57: "3", "es_99.97": "7" });
  labels.delete("Borrower");
  expect([...(await contributionsFile("csv", at(0.99, rows), labels))].join("")).toMatch(
    /id,name,Name \(label\),exposure.*\nL1,Acme,Other,/,
  );
  expect(record["es_99.97_se"]).toBe(`${otherLevels[1].rows[0].es.se}`);
});

const bytesOf = (pieces) => Buffer.concat([...pieces]);
const sheetOf = async (rows, headers = ["text"]) =>
  bytesOf(await tableFile("xlsx", { name: "Table", headers, rows }));
const xmlOf = (bytes, sheet = 1) => strFromU8(unzipSync(bytes)[`xl/worksheets/sheet${sheet}.xml`]);

it("writes a workbook whose names are text, unchanged", async () => {
  const bytes = bytesOf(await contributionsFile("xlsx", at(0.999, ROWS), LABELS));
  const [header, ...rows] = await readSheet(bytes, { trim: false });
  expect(rows.map(([id]) => id)).toEqual(NAMES);
  expect(rows[0][header.indexOf("es")]).toBe(-2.5);
  expect(xmlOf(bytes)).not.toContain("<f>");
});

it("keeps labels that are also the names of an object's members", async () => {
  const names = ["constructor", "__proto__", "toString", "hasOwnProperty"];
  expect(await readSheet(await sheetOf([names], names))).toEqual([names, names]);
});

it("spells what XML forbids in Excel's way", async () => {
  expect(xmlOf(await sheetOf([["a\0b\x1f\uffff_x0041_\r😀"]]))).toContain(
    ">a_x0000_b_x001F__xFFFF__x005F_x0041_&#13;😀<",
  );
});

it("leaves a cell empty for a missing figure, past column Z too", async () => {
  const row = [...Array(26).fill(1), NaN, undefined, Infinity, 0.1 + 0.2];
  const table = { name: "Table", headers: row.map((_, place) => `c${place}`), rows: [row] };
  expect([...(await tableFile("csv", table))].join("")).toMatch(/,1,,,,0.30000000000000004\n$/);
  const [, read] = await readSheet(bytesOf(await tableFile("xlsx", table)));
  expect(read.slice(25)).toEqual([1, null, null, null, 0.1 + 0.2]);
});

it("cuts a text that no cell holds, says so there, and keeps it whole in a CSV", async () => {
  const rows = [["x".repeat(32_767)], ["😀".repeat(20_000)], [`x${"😀".repeat(20_000)}`]];
  const [, [whole], ...cut] = await readSheet(await sheetOf(rows));
  expect(whole).toBe(rows[0][0]);
  for (const [text] of cut as string[][]) {
    expect([32_766, 32_767]).toContain(text.length);
    expect(text).toMatch(/^\[Cut from 4000\d characters.*\.csv.*\] x?😀+$/u);
  }
  expect([...(await tableFile("csv", { name: "", headers: ["text"], rows }))].join("")).toContain(rows[2][0]);
});

it.each([
  [0, [0]],
  [3, [3]],
  [7, [3, 3, 1]],
])("spreads %i rows over sheets of three, each with the headers", async (length, sizes) => {
  const rows = Array.from({ length }, (_, place) => [place]);
  const sheets = await readWorkbook(bytesOf(workbookPieces({ name: "P/L", headers: ["n"], rows }, 3)));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(["P L", "P L 2", "P L 3"].slice(0, sizes.length));
  expect(sheets.map(({ data }) => [data[0], data.length - 1])).toEqual(sizes.map((size) => [["n"], size]));
  expect(sheets.flatMap(({ data }) => data.slice(1))).toEqual(rows);
});

it("fills a sheet to Excel's last row, and goes on in the next", async () => {
  const rows = Array(1_048_576).fill([]).fill([7], -1);
  const sheets = unzipSync(await sheetOf(rows));
  expect(strFromU8(sheets["xl/worksheets/sheet1.xml"].slice(-60))).toContain(
    '<row r="1048576"></row></sheetData>',
  );
  expect(strFromU8(sheets["xl/worksheets/sheet2.xml"])).toContain(
    '<c r="A2" s="1"><v>7</v></c></row></sheetData>',
  );
});

it("refuses what no workbook holds", async () => {
  expect(() => checkFits("xlsx", 2e6)).not.toThrow();
  expect(() => checkFits("xlsx", 1e8)).toThrow(InputError);
  await expect(sheetOf([], Array(16_385).fill("c"))).rejects.toThrow(/16384 columns.*\.csv/);
});

it.each(["csv", "xlsx"] as const)(
  "asks for rows only as the pieces of a %s file are taken",
  async (format) => {
    let asked = 0;
    function* rows() {
      while (asked < 1e6) yield [Math.sqrt(asked++)];
    }
    let length = 0;
    for (const piece of await tableFile(format, { name: "Table", headers: ["root"], rows: rows() }))
      if ((length += piece.length) > 100_000) break;
    expect(asked).toBeLessThan(20_000);
  },
);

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
  for (const pieces of [jsonPieces(result), await contributionsFile("csv", at(0.999, rows), new Map())]) {
    const lengths = Array.from(pieces, ({ length }) => length);
    expect(lengths.length).toBeGreaterThan(20);
    expect(Math.max(...lengths)).toBeLessThan(70_000);
  }
});
