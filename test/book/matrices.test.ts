// The shapes in which transition matrices, curves and lookups arrive.
import { expect, test } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { readTable } from "../../src/read/index.js";
import { noticeOf, refusal, warningsOf } from "./helpers.js";

const bond = (rating: string) => ({ rating, face: 100, maturity: 3, recovery: 0.4 });
const MATRIX = "from,A,B,D\nA,90,8,2\nB,10,70,20";
const CURVES = "rating,y1,y2\nA,3,4\nB,6,7";
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 12));

async function migrating(matrix: string, curves = CURVES, ratings = ["A"]) {
  const [transitions, forwardCurves] = [await readTable(matrix), await readTable(curves)];
  return resolveBook(ratings.map(bond), { transitions, forwardCurves });
}
const pdsFrom = async (table: string, ratings: string[]) =>
  resolveBook(
    ratings.map((rating) => ({ rating, ead: 1, lgd: 1 })),
    { pdTable: await readTable(table) },
  );

test.each([
  ["without row names", "A,B,D\n.9,.08,.02\n.1,.7,.2\n0,0,1", "unnamed-rows"],
  ["without row names or a default row", "A;B;NR;Default\n81;7,2;10;1,8\n5;35;50;10", "unnamed-rows"],
  ["numbered by R", '"","A","B","D"\n"1",.9,.08,.02\n"2",.1,.7,.2\n"3",0,0,1', "unnamed-rows"],
  ["numbered by pandas", ",A,B,D\n0,90,8,2\n1,10,70,20", "unnamed-rows"],
  ["numbered by write.table", '"A"\t"B"\t"D"\n"1"\t.9\t.08\t.02\n"2"\t.1\t.7\t.2', "unnamed-rows"],
  ["without a corner", "A,B,D\nA,90,8,2\nB,10,70,20", "unit"],
  ["without column names", "A,0.9,0.08,0.02\nB,0.1,0.7,0.2", "unnamed-rows"],
  ["without its withdrawn column", "from,A,B,D\nA,85.5,7.6,1.9\nB,9,63,18", "withdrawn-ratings"],
  ["whose last state absorbs", "from,A,B,K\nA,90,8,2\nB,10,70,20\nK,0,0,100", "default-state"],
  ["that is headed as five years", MATRIX.replace("from", "5-year"), "pd-span"],
  ["with cures", `${MATRIX}\nD,1,9,90`, "default-state"],
] as const)("reads a matrix %s", async (_, text, code) => {
  const book = await migrating(text);
  expect(book.migration!.transitions.flat()).toEqual(closeTo([0.9, 0.08, 0.02, 0.1, 0.7, 0.2]));
  expect(noticeOf(book, code)).not.toBe("");
});

test.each(["", "V1,V2,V3,V4,V5,V6,V7,V8\n"])(
  "eight columns without names are AAA to default (%j)",
  async (header) => {
    const rows = [0, 1, 2, 3, 4, 5, 6].map((own) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((to) => (to === own ? 99 - own : to === 7 ? 1 + own : 0)).join(),
    );
    const curves = ["rating,y1", ..."Aaa Aa A Baa Ba B Caa-C".split(" ").map((name) => `${name},5`)].join(
      "\n",
    );
    const book = await migrating(header + rows.join("\n"), curves, ["AAA", "Baa3", "CCC"]);
    expect([...book.pd]).toEqual(closeTo([0.01, 0.04, 0.07]));
  },
);

test.each(["Loss", "Charged off", "X"])("D is a live grade where %s absorbs", async (name) => {
  const matrix = `from,C,D,E,${name}\nC,90,6,3,1\nD,5,85,6,4\nE,1,9,80,10\n${name},0,0,0,100`;
  const book = await migrating(matrix, "rating,y1\nC,3\nD,4\nE,5", ["D"]);
  expect([book.migration!.ratings, book.pd[0]]).toEqual([["C", "D", "E"], expect.closeTo(0.04, 12)]);
});

test.each([
  ["from,C,D,E\nC,90,6,4\nD,5,85,10\nE,1,9,90", /no column for default. "D" is a live grade/],
  ["0.9,0.08,0.02\n0.1,0.7,0.2\n0,0,1", /has no names/],
  ["A,B,C,D\n90,8,1,1", /rows have no names, and are not one for each/],
  ["from,A,B,D\nA,90,10,0\nB,8,70,0\nD,2,20,100", /the B row adds up to 78%/],
])("refuses the matrix %j", async (text, message) => {
  expect((await refusal(migrating(text))).message).toMatch(message);
});

test.each([
  "year,A,B\n1,3,6\n2,4,7",
  "Tenor;B (%);A (%)\n2Y;7;4\n1Y;6;3",
  "months,A,B\n12,0.03,0.06\n24,0.04,0.07",
  ",A,B\n1,3%,6%\n2,4%,7%",
])("reads curves with their terms down the side: %j", async (curves) => {
  const [turned, usual] = [await migrating(MATRIX, curves), await migrating(MATRIX)];
  expect(turned.migration!.discounting).toEqual(usual.migration!.discounting);
});

test("the corner tells numbered grades from terms", async () => {
  const ratesOf = async (corner: string) =>
    (await migrating("from,1,2,D\n1,90,8,2\n2,10,70,20", `${corner},1,2\n1,3,4\n2,6,7`, ["1"])).migration!
      .discounting;
  expect(await ratesOf("grade")).toHaveProperty("rates.0", [0.03, 0.04]);
  expect(await ratesOf("year")).toHaveProperty("rates.0", [0.03, 0.06]);
});

test("a notch takes its letter's curve", async () => {
  const book = await migrating("from,A+,B-,D\nA+,90,8,2\nB-,10,70,20", CURVES, ["A+"]);
  expect(book.migration!.discounting).toHaveProperty("rates.1", [0.06, 0.07]);
  expect(noticeOf(book, "ratings-matched")).toMatch(/"A\+" as "A", "B-" as "B"/);
});

test("ratings find their letter, or another agency's equivalent", async () => {
  const table = "rating,pd\nA,0.001\nBBB+,0.002\nBBB,0.003\nBB,0.01\nCCC/C,0.3";
  const book = await pdsFrom(table, ["A−", "A1", "Baa1", "Baa2", "Ba3", "BB (low)", "BBB+ *-", "CC"]);
  expect([...book.pd]).toEqual([0.001, 0.001, 0.002, 0.003, 0.01, 0.01, 0.002, 0.3]);
  // A scale that has notches of BBB lacks this one by mistake.
  expect((await refusal(pdsFrom(table, ["BBB-"]))).message).toMatch(/"BBB-" is not in/);
});

test.each([
  ["a transition matrix", MATRIX],
  ["a matrix with withdrawals", "A,B,D,WR\n81,7.2,1.8,10\n5,35,10,50"],
  ["one row", "rating,A,B\nPD (%),2,20"],
  ["a header of two rows", "Scale,Values\nrating,pd\nA,0.02\nB,0.2"],
  ["two bare columns", "A,0.02\nB,0.2"],
  ["cumulative default rates", "rating,Y1,Y2,Y3\nA,2%,4%,6%\nB,20%,30%,35%"],
  ["PDs of two spans", "rating,PD (2Y),PD\nA,0.1,0.02\nB,0.5,0.2"],
])("PDs by rating come from %s", async (_, table) => {
  const book = await pdsFrom(table, ["B", "A"]);
  expect([[...book.pd], warningsOf(book)]).toEqual([closeTo([0.2, 0.02]), []]);
});
