import { expect, test } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import type { BookOptions } from "../../src/input/options.js";
import { readTable } from "../../src/read/index.js";
import { assumptionsOf, refusal } from "./helpers.js";

const transitions = { A: { A: 0.9, CCC: 0.08, D: 0.02 }, CCC: { A: 0.1, CCC: 0.7, D: 0.2 } };
const shortRate = { initial: 0.06, mean: 0.06, reversion: 0.4, volatility: 0.01, assetCorrelation: -0.05 };
const VASICEK = { transitions, shortRate, spreads: { A: "58 bp", CCC: "13.2%" } };
const CURVES = { transitions, forwardCurves: { A: [0.03, 0.04], CCC: [0.15, 0.14] } };
const ZERO = { rating: "A", instrument: "zero", face: 100, maturity: 3, recovery: 0.4 };
const CALL = { ...ZERO, instrument: "call", expiry: 2, strike: 0.9 };
const withMatrix = async (text: string) =>
  resolveBook([ZERO], { ...CURVES, transitions: await readTable(text) });

test.each([
  ["in percent, with a default row", "from,A,CCC/C,D\nA,90,8,2\nCCC/C,10,70,20\nD,0,0,100"],
  ["with withdrawn ratings", "from,A,NR,CCC,Default\nA,81%,10%,7.2%,1.8%\nCCC,5%,50%,35%,10%"],
  ["worst first", "from;D;CCC;A\nCCC;0,2;0,7;0,1\nA;0,02;0,08;0,9"],
  ["below a title and a subheading", "Study,,,,\n,From/to,A,CCC,D\n,One-year,,,\n,A,90,8,2\n,CCC,10,70,20"],
])("reads a transition matrix %s", async (_, text) => {
  const book = await withMatrix(text);
  expect(book.migration!.transitions.flat()).toEqual(
    [0.9, 0.08, 0.02, 0.1, 0.7, 0.2].map((p) => expect.closeTo(p, 14)),
  );
  expect(assumptionsOf(book).join().includes("pro rata")).toBe(text.includes("NR"));
});

test("a bank's own grades run in the direction in which PD rises", async () => {
  const own = await readTable("from,1,2,D\n1,70,10,20\n2,8,90,2");
  const book = resolveBook([{ ...ZERO, rating: 1 }], {
    transitions: own,
    forwardCurves: { 1: [0.1], 2: [0.03] },
  });
  expect([book.migration!.ratings, book.pd[0]]).toEqual([["2", "1"], expect.closeTo(0.2, 14)]);
});

test.each([
  ["from,A,CCC,D\nA,86,8,2\nCCC,10,70,20", /row 2: the A row adds up to 96%/],
  ["from,A,CCC\nA,90,10\nCCC,10,90", /no column for default/],
  ["from,A,CCC,D\nA,90,8,2", /no row for "CCC"/],
])("refuses the matrix %j", async (text, message) => {
  expect((await refusal(withMatrix(text))).message).toMatch(message);
});

test("equal instruments are stored once, and a short position is valid", () => {
  const rows = [
    ZERO,
    { ...ZERO, rating: "ccc", face: -50 },
    { ...ZERO, instrument: "Bond", coupon: "6%" },
    CALL,
  ];
  const { migration, exposure, lgd } = resolveBook(rows, VASICEK);
  expect(migration).toMatchObject({
    instruments: [
      { kind: "zero", maturity: 3 },
      { kind: "bond", coupon: 0.06 },
      { kind: "call", expiry: 2, strike: 0.9 },
    ],
    discounting: { spreads: [0.0058, 0.132], shortRate: { marketPriceOfRisk: 0 } },
    recoveryOf: "face",
  });
  expect([[...migration!.instrument], [...migration!.rating], exposure[1], lgd[0]]).toEqual([
    [0, 0, 1, 2],
    [0, 1, 0, 0],
    -50,
    0.6,
  ]);
});

test("forward curves are sorted by term, and bare percentages are recognised", async () => {
  const forwardCurves = await readTable("rating,Year 2,6m\nCCC,14,15\nA,4,0.9");
  expect(resolveBook([ZERO], { transitions, forwardCurves }).migration!.discounting).toEqual({
    kind: "curves",
    years: [0.5, 2],
    rates: [
      [0.009, 0.04],
      [0.15, 0.14],
    ],
  });
});

test("horizon values are amounts, kept per unit of face", () => {
  const row = { rating: "A", value_CCC: 160, "Value A": 210, value_default: 80, "Value date": "2024-12-31" };
  const valuesOf = (position: object) => resolveBook([position], { transitions }).migration!.instruments;
  expect(valuesOf({ ...row, face: 200 })).toEqual([{ kind: "values", values: [1.05, 0.8, 0.4] }]);
  expect(valuesOf(row)).toEqual([{ kind: "values", values: [210, 160, 80] }]);
});

test.each<[object, BookOptions, RegExp]>([
  [{ ...ZERO, rating: "BB" }, CURVES, /the rating "BB" is not in transitions/],
  [{ ...ZERO, maturity: 0.5 }, CURVES, /from 1 \(the horizon\)/],
  [{ ...ZERO, maturity: "2030-06-30" }, CURVES, /--as-of/],
  [{ ...ZERO, instrument: "swap" }, CURVES, /got "swap"/],
  [{ ...ZERO, instrument: "bond", coupon: 6 }, CURVES, /--percent coupon/],
  [{ ...ZERO, coupon: 0.06 }, CURVES, /a zero pays no coupon/],
  [CALL, CURVES, /call cannot be priced from forward curves/],
  [{ ...CALL, expiry: 4 }, VASICEK, /after its zero matures/],
  [{ ...ZERO, loading: 0.01 }, VASICEK, /less than the square of "assetCorrelation" in the shortRate/],
  [ZERO, { transitions }, /--forward-curves/],
  [ZERO, { ...VASICEK, ...CURVES }, /two ways to discount/],
  [ZERO, { ...VASICEK, spreads: { A: 58, CCC: 1320 } }, /spread \(bp\)/],
  [ZERO, { ...VASICEK, spreads: { A: 0.01 } }, /no row for "CCC"/],
  [{ rating: "A", value_A: 105, recovery: 0.4 }, { transitions }, /Add "value_CCC"/],
  [
    { rating: "A", value_A: 105, value_CCC: 80, recovery: 0.4 },
    { transitions },
    /Add a face or a value_default/,
  ],
])("refuses %j (%#)", async (row, options, message) => {
  expect((await refusal(() => resolveBook([row], options))).message).toMatch(message);
});
