import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { rowText } from "../../src/read/cells.js";
import { readTable, sheetNames } from "../../src/read/index.js";
import { bookOf, noticeOf, refusal } from "../book/helpers.js";
import { cell, row, workbook } from "./workbooks.js";

const HEADER = row(["id", "ead", "pd", "lgd"]);
const loan = (id: string, attributes = "") => row([id, 100, 0.02, 0.4], attributes);
const cellsOf = async (bytes: Uint8Array) => {
  const table = await readTable(bytes);
  return Array.from(table.rows, (_, at) => rowText(table, at));
};

test.each([
  ["0.00%", "PD (%)", 0.5],
  ['[Red]0.0%;(0.0%);"-"', "PD", 0.5],
  ['0.00"%"', "PD", 0.005],
  ['0.00" %"', "PD (%)", 0.005],
  ["0.00\\%", "PD", 0.005],
  ["0.00[$%-409]", "PD", 0.005],
  ['0.0" bp"', "PD", 0.00005],
  ["0.00_%", "PD (%)", 0.005],
  ["0.00_%", "PD", 0.5],
  ["0.00*%", "PD (%)", 0.005],
  ["0.00;0.00%", "PD (%)", 0.005],
  ['[<0.1]0.00%;0.00"%"', "PD", 0.005],
  ['[>=0.1]0.00%;0.00"%"', "PD (%)", 0.5],
])("0.5 in the format %s under %s is %d", async (format, header, pd) => {
  const rows = row(["ead", header, "lgd"]) + row([100, cell('s="1"', 0.5), 1]);
  expect((await bookOf(workbook({ A: rows }, { format }))).pd[0]).toBe(pd);
});

test("a cell that has lost its percent format is pointed out", async () => {
  const rows = row(["ead", "PD (%)", "lgd"]) + row([1, cell('s="1"', 0.02), 1]);
  const withBare = async (pd: number) =>
    noticeOf(await bookOf(workbook({ A: rows + row([1, pd, 1]) }, { format: "0%" })), "suspect-unit");
  expect([await withBare(0.03), await withBare(3)]).toEqual([expect.stringMatching(/row 3.* 0.03%/), ""]);
});

test("a conditional rule's format is not the cell's, although their ids are equal", async () => {
  const after = '<dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs>';
  const rows = row(["ead", "PD (%)", "lgd"]) + row([100, cell('s="1"', 0.5), 1]);
  expect((await bookOf(workbook({ A: rows }, { format: "0.0", after }))).pd[0]).toBe(0.005);
});

test.each([
  ["d/m/yy", "", 46_387.5, "2026-12-31"],
  ["[$-409]mmm\\ yy;@", '<workbookPr date1904="1"/>', 44_925, "2026-12-31"],
  ["hh:mm", "", 0.75, "18:00:00"],
  ['0.0 "days"', "", 7.5, "7.5"],
])("the format %s %s shows %d as %s", async (format, properties, value, text) => {
  const rows = row(["id", "when"]) + row(["A", cell('s="1"', value)]);
  expect(await cellsOf(workbook({ A: rows }, { format, properties }))).toEqual([["A", text]]);
});

test("reads every kind of cell, with or without its address", async () => {
  const shared = "<si><r><t>Rich </t></r><r><t>&amp; &#x1F600;</t></r><rPh><t>aid</t></rPh></si>";
  const cells = [
    cell('t="s"', 0),
    cell('t="d"', "09:30:00"),
    cell('r="D2" t="d"', "2030-06-15T00:00:00Z"),
    cell('t="e"', "#N/A"),
    cell('t="b"', 1),
    '<x:c xmlns:x="main"><x:f>1+1</x:f><x:v>2</x:v></x:c>',
    "<c><f>A1</f><v/></c>",
  ];
  const rows = row([..."abcdefgh"]) + row(cells);
  expect(await cellsOf(workbook({ A: rows }, { shared }))).toEqual([
    ["Rich & 😀", "09:30:00", "", "2030-06-15", "#N/A", "true", "2", "(a formula with no saved value)"],
  ]);
});

test.each(["XFD1048576", "BZ900", "A900"])("a stray cell at %s is skipped, and named", async (address) => {
  const number = address.replace(/\D/g, "");
  const stray = row([cell(`r="${address}" t="str"`, "x")], `r="${number}"`);
  const book = await bookOf(workbook({ A: HEADER + loan("A") + loan("B") + stray }));
  expect([book.size, noticeOf(book, "rows-skipped")]).toEqual([2, expect.stringContaining(number)]);
});

test("hidden rows and columns are read, and named", async () => {
  const rows = HEADER + loan("A") + loan("B", 'hidden="true"') + row([], 'hidden="1"') + loan("C", 'ht="0"');
  const book = await bookOf(workbook({ A: rows }));
  expect([book.size, noticeOf(book, "hidden-cells")]).toEqual([3, expect.stringContaining("rows 3, 5.")]);
  const before = '<cols><col min="3" max="3" hidden="1"/></cols>';
  expect(noticeOf(await bookOf(workbook({ A: HEADER + loan("A") }, { before })), "hidden-cells")).toMatch(
    /"pd"/,
  );
});

test("a name chooses a sheet, and must not contradict the option", async () => {
  const bytes = workbook({ One: HEADER + loan("A"), "Q#2": HEADER + loan("B") });
  expect(await sheetNames(bytes)).toEqual(["One", "Q#2"]);
  expect(await sheetNames(zipSync({ a: strToU8("a") }))).toEqual([]);
  expect((await bookOf(bytes, { name: "b.xlsx#Q#2" })).id(0)).toBe("B");
  expect((await refusal(bookOf(bytes, { name: "b.xlsx" }))).message).toMatch(/"b.xlsx#Q#2"/);
  expect((await refusal(bookOf(bytes, { name: "b.xlsx#One", sheet: 2 }))).problems[0].option).toBe("sheet");
});
