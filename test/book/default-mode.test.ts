import { describe, expect, test } from "vitest";
import { findLabels, resolveBook } from "../../src/book/index.js";
import type { BookOptions } from "../../src/input/options.js";
import { readPortfolio, readTable } from "../../src/read/index.js";
import { assumptionsOf, warningsOf, bookOf, fixture, refusal } from "./helpers.js";

const LOAN = { ead: 100, pd: 0.02, lgd: 0.45 };

test("reads a loan tape with its obligors and labels", async () => {
  const book = await bookOf(fixture("loans.csv"));
  expect(book.exposure.reduce((sum, ead) => sum + ead)).toBeCloseTo(14_283_905.07, 4);
  expect([...book.obligor!.index]).toEqual([0, 0, 1, 2, 3, 4]);
  expect(book.factors).toEqual(["market"]);
  expect(findLabels(book, " SECTOR").values).toEqual(["Energy", "Banks", "Retail"]);
  expect((await refusal(() => findLabels(book, "region"))).message).toMatch(/"obligor", "sector"/);
});

test.each(["rho", "R²", "Asset Correlation"])("%s is the square of the loading", (header) => {
  const book = resolveBook([{ ...LOAN, [header]: 0.25 }]);
  expect(book.loadings.value[0]).toBe(0.5);
  expect(assumptionsOf(book).some((text) => text.includes("square of the loading"))).toBe(
    header !== "Asset Correlation",
  );
});

test("Basel's formula applies without loadings", () => {
  const book = resolveBook([{ ...LOAN, pd: 0.01 }]);
  expect(book.loadings.value[0] ** 2).toBeCloseTo(0.12 + 0.12 * Math.exp(-0.5), 12);
  expect(assumptionsOf(book).join()).toMatch(/Basel/);
});

test("options fill missing columns, and later ones win", async () => {
  const portfolio = await readPortfolio("ead,rating\n1,bbb\n2,CCC", { lgd: 0.3, assetCorrelation: 0.16 });
  const book = resolveBook(portfolio, {
    lgd: 0.6,
    assetCorrelation: undefined,
    pdTable: { BBB: 0.002, "CCC/C": 0.25 },
  });
  expect([[...book.pd], book.lgd[0], book.loadings.value[0]]).toEqual([[0.002, 0.25], 0.6, 0.4]);
});

test("a column wins over an option, with a warning", () => {
  const book = resolveBook([LOAN], { lgd: 0.9 });
  expect([book.lgd[0], warningsOf(book)]).toEqual([0.45, [expect.stringMatching(/--lgd. was not used/)]]);
});

test("percentages can be declared", () => {
  const book = resolveBook([{ ead: 1, pd: 1.5, lgd: 45 }], { percent: ["pd", "LGD"] });
  expect([book.pd[0], book.lgd[0], book.columns[1].unit]).toEqual([0.015, 0.45, "percent"]);
});

test("takes odd but valid values", () => {
  const book = resolveBook([
    { ead: 0.01, pd: 0, lgd: 0, loading: 0 },
    { ead: 1e12, pd: 1, lgd: 1, loading: 1 },
    { ead: 0, pd: 0.5, lgd: 1, loading: -1 },
  ]);
  expect([[...book.exposure], [...book.loadings.start], book.id(2)]).toEqual([
    [0.01, 1e12, 0],
    [0, 0, 1, 2],
    "3",
  ]);
});

test("obligors merge across case, and rows without one stand alone", () => {
  const book = resolveBook(
    ["Acme AG", "", "ACME  ag", "#N/A", "#N/A"].map((obligor) => ({ ...LOAN, obligor })),
  );
  expect([...book.obligor!.index]).toEqual([0, 1, 0, 2, 3]);
});

test("repeated ids are pointed out", () => {
  expect(warningsOf(resolveBook(["A", "B", "A"].map((id) => ({ ...LOAN, id })))).join()).toMatch(
    /"A" in rows 1 and 3/,
  );
});

test("several currencies are pointed out", () => {
  expect(warningsOf(resolveBook(["EUR", "USD"].map((ccy) => ({ ...LOAN, ccy })))).join()).toMatch(
    /"EUR", "USD"/,
  );
});

test("lists the first twenty problems by row, and counts the rest", async () => {
  const error = await refusal(bookOf(`ead,pd,lgd\n${"-1,#N/A,1\n".repeat(30)}`));
  expect([error.count, error.problems.length]).toEqual([60, 20]);
  expect(error.problems[19]).toMatchObject({ file: "book.csv", row: 11, column: "pd" });
});

test.each<[object[], RegExp, BookOptions?]>([
  [[{ ...LOAN, pd: 1.5 }], /row 1, column "pd".*\(%\).*--percent pd/],
  [[{ ...LOAN, ead: -1 }], /--shorts/],
  [[LOAN, { ...LOAN, lgd: NaN }], /row 2, column "lgd".*"NaN"/],
  [[{ ead: 1, pd: 0.1 }], /no lgd column.*--lgd/],
  [[{ ...LOAN, Exposure: 5 }], /"ead", "Exposure" could each be the exposure/],
  [[{ ead: 1, pd: 0.1, "LGD (%)": 0.45 }], /header says percent, but no value is above 1/],
  [[{ ...LOAN, recovery: 0.45 }], /do not add up to 1/],
  [[{ ...LOAN, lgd_sd: 0.499 }], /must be below 0.4975/],
  [[{ ...LOAN, count: 2.5 }], /whole number/],
  [[{ ...LOAN, loading_a: 0.8, loading_b: 0.8 }], /explain 128% of the variance/],
  [[{ ...LOAN, loading_a: 0.6, loading_b: 0.6 }], /explain 108%/, { factorCorrelation: 0.5 }],
  [[0.1, 0.2].map((loading) => ({ ...LOAN, loading, obligor: "X" })), /two sets of loadings/],
  [[LOAN], /no sector column/, { factorCorrelation: 0.5 }],
  [[LOAN], /no column "Drawn"/, { columns: { ead: "Drawn" } }],
  [[LOAN], /needs the transitions option/, { spreads: { A: 0.01 } }],
  [[], /empty/],
])("refuses %j", async (rows, message, options) => {
  expect((await refusal(() => resolveBook(rows, options))).message).toMatch(message);
});

describe("factor correlations", () => {
  const rows = ["A", "B", "C"].map((sector) => ({ ...LOAN, sector, loading: 0.5 }));
  const withMatrix = async (text: string) => resolveBook(rows, { factorCorrelation: await readTable(text) });
  const MATRIX = [
    [1, 0.3, 0.1],
    [0.3, 1, 0.2],
    [0.1, 0.2, 1],
  ];

  test.each([
    ["in another order", ",C,A,B\nb,0.2,0.3,1\nc,1,0.1,0.2\na,0.1,1,0.3"],
    ["as a triangle of percentages", "x;A;B;C\nA;100\nB;30;100\nC;10;20;100"],
    ["with names last and remarks", "A,B,C,sector,note\n1,.3,.1,A,ok\n.3,1,.2,B,\n.1,.2,1,C,"],
    ["without row names", "A,B,C\n1,.3,.1\n.3,1,.2\n.1,.2,1"],
    ["as a JSON record", '{"A":{"A":1,"B":0.3,"C":0.1},"B":{"B":1,"C":0.2},"C":{"C":1}}'],
  ])("a matrix is matched by name %s", async (_, text) => {
    const book = await withMatrix(text);
    expect([book.factors, book.factorCorrelation, [...book.loadings.factor]]).toEqual([
      ["A", "B", "C"],
      MATRIX,
      [0, 1, 2],
    ]);
  });

  test("the last row of a triangle is no total, although its column adds up to it", async () => {
    expect((await withMatrix("x,A,B,C\nA,1,.5,.5\nB,,1,.5\nC,,,1")).factorCorrelation![2]).toEqual([
      0.5, 0.5, 1,
    ]);
  });

  test("a singular matrix is valid, and rounding is forgiven", async () => {
    expect(resolveBook(rows, { factorCorrelation: 1 }).factorCorrelation![0]).toEqual([1, 1, 1]);
    const book = await withMatrix(",A,B,C\nA,1,.71,.71\nB,.71,1,0\nC,.71,0,1");
    expect(assumptionsOf(book).join()).toMatch(/lowest eigenvalue .* is -0.00409/);
  });

  test.each([
    [",A,B,C\nA,1,.9,.9\nB,.9,1,-.9\nC,.9,-.9,1", /lowest eigenvalue is -0.8\./],
    [",A,B,C\nA,1,.3,0\nB,.4,1,0\nC,0,0,1", /row 3, column "A": the matrix is not symmetric/],
    [",A,B\nA,1,0\nB,0,1", /row 3, column "sector": the sector "C" is not in/],
    [",A,B,C\nA,2,0,0\nB,0,1,0\nC,0,0,1", /expected 1 on the diagonal/],
    ["1,0.3,0.1\n0.3,1,0.2\n0.1,0.2,1", /has no names/],
  ])("refuses %j", async (text, message) => {
    expect((await refusal(withMatrix(text))).message).toMatch(message);
  });
});
