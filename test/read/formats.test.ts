import { createHash } from "node:crypto";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/universal";
import { resolveBook } from "../../src/book/index.js";
import { LIMITS } from "../../src/input/limits.js";
import { previewColumns, readPortfolio, readTable } from "../../src/read/index.js";
import { assumptionsOf, warningsOf, bookOf, figures, refusal } from "../book/helpers.js";

const CLEAN = "id,ead,pd,lgd\nMüller,1250.5,0.015,0.45\nŠkoda €,2000,0.002,0.6\n";
const ROWS = [
  { id: "Müller", ead: 1250.5, pd: 0.015, lgd: 0.45 },
  { id: "Škoda €", ead: 2000, pd: 0.002, lgd: 0.6 },
];
const EXPECTED = figures(resolveBook(ROWS));
const windows1252 = (text: string) => Buffer.from(text.replace("Š", "\x8a").replace("€", "\x80"), "latin1");

test.each<[string, string | Uint8Array]>([
  ["clean text", CLEAN],
  ["UTF-16 without a mark", Buffer.from(CLEAN, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le").swap16()],
  ["Windows-1252", windows1252(CLEAN)],
  [
    "a German export",
    "Stand: 31.12., vorläufig\n\n;Name;EAD in EUR;PD (%);LGD\n;Müller;1.250,50 €;1,5;45 %\n;Škoda €;2.000 €;0,2;60 %\n;Summe;3.250,50 €;;\n",
  ],
  [
    "synonyms",
    "Loan ID|Exposure at Default|Probability of Default|Recovery rate\rMüller|$1,250.50|150 bp|0.55\rŠkoda €|$2,000|20 bp|0.4",
  ],
  ["a title of two cells and a footnote", `Date,2024\n${CLEAN}\nAll figures unaudited\n`],
  ["a repeated header and a total without a label", `${CLEAN}id,ead,pd,lgd\n,3250.5,,\n`],
  ["JSON rows", JSON.stringify({ loans: ROWS })],
  ["JSON lines", ROWS.map((row) => JSON.stringify(row)).join("\n")],
])("reads %s", async (_, contents) => {
  expect(figures(await bookOf(contents))).toEqual(EXPECTED);
});

test("says what it skipped and guessed", async () => {
  const assumptions = assumptionsOf(await bookOf(windows1252(`Title\n${CLEAN}Total,3250.5,0.007,0.5\n`)));
  expect(assumptions.join("\n")).toMatch(
    /header of book.csv is row 2.*Row 5 of book.csv is a total.*windows-1252/s,
  );
});

test("a borrower called Total stays", async () => {
  const book = await bookOf(`${CLEAN}Total,500,0.01,0.4\n`);
  expect([book.size, warningsOf(book).length]).toEqual([3, 1]);
});

test("a stray byte does not spoil UTF-8", async () => {
  const book = await bookOf(Buffer.concat([Buffer.from(`${CLEAN}x`), Buffer.from("\xe9,1,0.1,1", "latin1")]));
  expect([book.id(1), warningsOf(book).length]).toEqual(["Škoda €", 1]);
});

test("1.234 is settled by its column, then by the file, and otherwise by the user", async () => {
  const exposure = async (text: string, options = {}) =>
    (await bookOf(`ead;pd;lgd\n${text}`, options)).exposure[0];
  expect(await exposure("1.234;0;1\n2.5;0;1")).toBe(1.234);
  expect(await exposure("1.234;0,1;1")).toBe(1234);
  expect(await exposure("1.234;0;1", { decimal: "," })).toBe(1234);
  expect((await refusal(exposure("1.234;0;1"))).message).toMatch(
    /could be a decimal or thousands.*--decimal/,
  );
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["an empty file", "", /empty/],
  ["a lone header", "ead,pd\n", /no rows of data/],
  ["an open quote", 'id,ead\n"A,1\nB,2', /row 2: a quotation mark/],
  ["an unquoted thousands comma", "pd,lgd,ead\n0.1,0.4,1,000\n", /row 2: "000" lies beyond the last header/],
  [
    "two decimal marks",
    "ead;pd;lgd\n1,5;0;1\n2,5;0;1\n3.5;0;1",
    /row 4, column "ead": "3.5" has a decimal point/,
  ],
  ["some percent signs", "ead,pd,lgd\n1,1%,1\n1,2%,1\n1,0.5,1", /row 4, column "pd": "0.5" has no unit/],
  ["two currencies", "ead,pd,lgd\n$5,0,1\n€5,0,1", /mixes the currencies/],
  ["a last row with only a name", "id,ead,pd,lgd\nA,1,0,1\nB,,,", /row 3, column "ead": the cell is empty/],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /\.xls/],
  ["another archive", zipSync({ "a.csv": strToU8(CLEAN) }), /zip archive/],
  ["too many columns", `${"a,".repeat(LIMITS.columns)}a\n1`, /2,001 columns, and the limit is 2,000/],
  ["too many rows", "1\n".repeat(LIMITS.rows + 2000), /the limit is 10,000,000/],
])("refuses %s", async (_, contents, message) => {
  expect((await refusal(bookOf(contents))).message).toMatch(message);
});

describe("workbooks", () => {
  const plain = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];
  const workbook = async (...sheets: [string, unknown[][]][]) =>
    (await writeXlsx(sheets.map(([sheet, data]) => ({ sheet, data })) as never).toBlob()).arrayBuffer();

  test("a cell shown as a percentage is not divided again under a header that says percent", async () => {
    const data = [
      ["id", "ead", "PD (%)", "LGD (%)"],
      ...ROWS.map(({ id, ead, pd, lgd }) => [id, String(ead), { value: pd, format: "0.000%" }, lgd * 100]),
    ];
    expect(figures(await bookOf(await workbook(["Cover", [["Loans"]]], ["Data", data])))).toEqual(EXPECTED);
  });

  test("several tables need a choice", async () => {
    const bytes = await workbook(["Old", plain.slice(0, 2)], ["P&L", plain]);
    expect((await refusal(bookOf(bytes))).message).toMatch(/"Old", "P&L".*--sheet/);
    expect(figures(await bookOf(bytes, { sheet: "p&l" }))).toEqual(EXPECTED);
    expect((await bookOf(bytes, { sheet: 1 })).size).toBe(1);
  });

  test("a truncated one is refused", async () => {
    expect((await refusal(bookOf((await workbook(["A", plain])).slice(0, 900)))).message).toMatch(/damaged/);
  });

  test("one that states too large a size is refused unopened", async () => {
    // Noise does not compress, so the stated size is one that so many bytes could unpack to.
    const noise = createHash("shake256", { outputLength: 1_200_000 }).digest();
    const zip = Buffer.from(zipSync({ "xl/workbook.xml": noise }));
    const unpackedSizeAt = zip.lastIndexOf("PK\x01\x02") + 24;
    zip.writeUInt32LE(LIMITS.unpackedBytes + 1, unpackedSizeAt);
    expect((await refusal(bookOf(zip))).message).toMatch(/bytes when unpacked/);
  });
});

test.each([1, 30_000])("a portfolio survives cloning, with the hash of its bytes (%i)", async (repeats) => {
  const text = `ead,pd,lgd\n${"1000000.25,0.015,0.45\n".repeat(repeats)}`;
  const book = resolveBook(structuredClone(await readPortfolio(text)));
  expect([book.size, book.source?.sha256]).toEqual([
    repeats,
    createHash("sha256").update(text).digest("hex"),
  ]);
});

test("the preview shows roles even where reading would fail", async () => {
  const table = await readTable("Exposure,Balance,PD\n1,2,x");
  expect(previewColumns(table).map(({ role }) => role)).toEqual(["label", "label", "pd"]);
  expect(previewColumns(table, { columns: { ead: "balance" } })[1]).toEqual({
    header: "Balance",
    role: "ead",
    samples: ["2"],
  });
});
