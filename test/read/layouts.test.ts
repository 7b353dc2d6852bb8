// What stands around and between the rows of data.
import { expect, test } from "vitest";
import { bookOf, figures, noticeOf, refusal, warningsOf } from "../book/helpers.js";

const HEADER = "id,ead,pd,lgd\n";
const [A, B, C, D] = ["A,100,0.01,0.4\n", "B,250,0.02,0.5\n", "C,70,0.03,0.6\n", "D,30,0.005,0.3\n"];
const ROWS = A + B + C + D;
const PERCENTS = "A,100,1,40\nB,250,2,50\nC,70,3,60\nD,30,0.5,30\n";
const EXPECTED = figures(await bookOf(HEADER + ROWS));

test.each([
  ["invisible footers", `${HEADER}${ROWS}\u00a0,\u200b,\u3000 ,\ufeff\n\x1a`],
  ["a rule and a total", `${HEADER}${ROWS}---,---,---,---\nTotal (EUR),450,,\n`],
  ["a nameless total with mean rates", `${HEADER}${ROWS},450,0.017,0.47`],
  ["a total that is labelled by its count", `${HEADER}${ROWS}4 loans,450,-,-`],
  [
    "a total, an average and a remark",
    `${HEADER}${ROWS}Total,450,,\nAverage,112.5,0.016,0.45\nAll figures in euro`,
  ],
  ["a total on top", `${HEADER}Total,450,0.017,0.47\n${ROWS}`],
  ["subtotals", `${HEADER}${A}${B}North total,350,,\n${C}${D}Subtotal,100,0.02,0.5\nGrand total,450,,\n`],
  ["columns aligned by spaces", `  ${HEADER}${ROWS}`.replaceAll(",", "   ")],
  ["a row of units", `${HEADER},EUR,%,%\n${PERCENTS}`],
  ["a captioned row of units", `${HEADER}Unit,[kEUR],in percent,(%)\n${PERCENTS}`],
  ["units with a scale", `${HEADER}-,'000,% p.a.,% of EAD\n${PERCENTS}`],
  ["fences", `\`\`\`csv\n${HEADER}${ROWS}\`\`\`\n`],
  ["fences in prose", `Sure, here it is:\n\n~~~\n${HEADER}${ROWS}~~~\nTell me, if you like, more.`],
  ["a closing fence alone", `${HEADER}${ROWS}\`\`\``],
  [
    "a Markdown table",
    `${HEADER}:--,--:,---,---\n${ROWS}`.replace(/.+/g, (line) => `| ${line.replaceAll(",", " | ")} |`),
  ],
  [
    "R's write.table",
    `id ead pd lgd\n${[A, B, C, D].map((row, at) => `"${at + 1}" ${row.replaceAll(",", " ")}`).join("")}`,
  ],
])("reads the loans despite %s", async (_, text) => {
  const book = await bookOf(text);
  expect([figures(book), warningsOf(book)]).toEqual([EXPECTED, []]);
});

test("a bare sum in the first column is a total", async () => {
  expect((await bookOf("ead,pd,lgd\n10,0.1,1\n15,0.1,1\n25,,")).size).toBe(2);
});

test.each([",999,,", "Total corporate loans,999,,"])(
  "the total %j is skipped, and doubted",
  async (total) => {
    const book = await bookOf(HEADER + ROWS + total);
    expect([figures(book), noticeOf(book, "total-differs")]).toEqual([
      EXPECTED,
      expect.stringMatching(/999.*450/),
    ]);
  },
);

test("borrowers whose names start like a total stay, even where the figures add up", async () => {
  const book = await bookOf(`${HEADER}${A}${B}Total SA,350,0.03,0.9\n${C}`);
  expect([book.size, warningsOf(book)]).toEqual([4, []]);
});

test.each([
  "id,ead,pd,lgd,term\nA,200,0.1,1,2\nTotal Oil,200,0.1,1,\nB,5,0.1,1,3",
  "ead,pd,lgd,sector\n20,0.1,1,Oil\n30,0.1,1,Oil\n50,0.1,1,-",
])("a loan with an optional cell empty is no total: %j", async (text) => {
  expect((await bookOf(text)).size).toBe(3);
});

test("a column is found by its own header after a row of units", async () => {
  const book = await bookOf(`id,Used,pd,lgd\n,EUR,%,%\n${PERCENTS}`, { columns: { ead: "Used" } });
  expect(figures(book)).toEqual(EXPECTED);
});

test.each([
  ["an inch mark closes it", `${HEADER}${A}"${B}${C}3" ${D}`, /row 3: a quotation mark .* 3 lines/],
  ["a cell's end closes it", `${HEADER}"${A}${B}${C.replace(",", '",')}${D}`, /row 2: a quotation mark/],
  ["a quoted name closes it", `${HEADER}"${A}"B",250,0.02,0.5\n`, /row 2: a quotation mark/],
  ["it is in the last column", 'ead;pd;lgd;x\n1;0,1;1;"a\n2;0,1;1;b"\n3;0,1;1;c', /row 2: a quotation mark/],
])("refuses a stray quotation mark where %s", async (_, text, message) => {
  expect((await refusal(bookOf(text))).message).toMatch(message);
});

test("a cell over several lines passes, with a warning only if they look like rows", async () => {
  const withName = (name: string) => bookOf(`${HEADER}${A}"${name}",250,0.02,0.5\n${C}`);
  expect(warningsOf(await withName("Mill Ltd\n12, High St, Leeds\nUK"))).toEqual([]);
  expect(noticeOf(await withName("X,5,0.1,1\nremark\nB"), "quoted-lines")).toMatch(/row 3/);
});

test.each([
  [`${HEADER},EUR,per myriad,%\n${PERCENTS}`, /row 2, column "pd": this row seems to hold units/],
  [`${HEADER}${A}${B}Subtotal,999,,\n${C}`, /row 4, column "pd": the cell is empty/],
  [`${HEADER}1,1,000,0.1,0.4\n2,2,000,0.1,0.4`, /beyond the last header/],
  [`\`\`\`\n${HEADER}${A}\`\`\`\n\`\`\`\n${B}\`\`\``, /several Markdown code blocks/],
])("refuses %j", async (text, message) => {
  expect((await refusal(bookOf(text))).message).toMatch(message);
});
