// Columns whose header, or whose neighbours, change what their numbers mean.
import { describe, expect, test } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { applyCase, baseOf } from "../../src/cases/index.js";
import type { BookOptions } from "../../src/input/options.js";
import { readTable } from "../../src/read/index.js";
import { bookOf, noticeOf, refusal, warningsOf } from "./helpers.js";

const LOAN = { ead: 100, pd: 0.02, lgd: 0.45 };
const MARKET = { transitions: { A: { A: 0.98, D: 0.02 } }, forwardCurves: { A: [0.03] } };
const BOND = { rating: "A", face: 100, recovery: 0.4 };

describe("pools and totals", () => {
  const pools = (header: string, total = "") =>
    `id,count,${header},pd,lgd\nA,10,500,0.1,1\nB,4,100,0.1,1\n${total}`;

  test.each<[string, string, number[], BookOptions?]>([
    ["ead", "", [500, 100]],
    ["Total EAD", "", [50, 25]],
    ["pool_balance", "Total,14,600,,", [50, 25]],
    ["Exposure (total)", "", [50, 25]],
    ["Total exposure", "Total,14,5400,,", [500, 100]],
    ["Total per loan", "", [500, 100], { columns: { ead: "Total per loan" } }],
    ["ead", "Total,14,600,,", [50, 25], { poolAmount: "total" }],
    ["ead", "Total,14,600,,", [500, 100], { poolAmount: "each" }],
  ])("one obligor's amount under %j above %j is %j", async (header, total, exposure, options) => {
    const book = await bookOf(pools(header, total), options);
    expect([[...book.exposure], warningsOf(book)]).toEqual([exposure, []]);
  });

  test("a total that ignores the counts needs a decision", async () => {
    const { problems } = await refusal(bookOf(pools("ead", "Total,14,600,0.1,1")));
    expect(problems).toMatchObject([{ row: 4, option: "poolAmount" }]);
    expect((await refusal(() => resolveBook([LOAN], { poolAmount: "total" }))).message).toMatch(
      /count column/,
    );
  });

  test.each([
    ["Total;3.500,00;;", /"ead" in row 4 .* is 3.500,00, but the rows add up to 3,250.5\./],
    ["Summe;3.251;;", /^$/],
  ])("the total %j is compared with the rows", async (total, message) => {
    const book = await bookOf(`id;ead;pd;lgd\nA;1.250,5;0,1;1\nB;2.000;0,1;1\n${total}`);
    expect(noticeOf(book, "total-differs")).toMatch(message);
  });
});

describe("PDs", () => {
  test.each([
    ["PD (5Y)", 5],
    ["pd_3yr", 3],
    ["Two-year cumulative PD", 2],
    ["PD 6M", 0.5],
    ["Monthly PD", 1 / 12],
    ["PD (12M)", 1],
    ["1-year PD", 1],
    ["PD (5Y average)", 1],
    ["PD (2024)", 1],
  ])("%s spans %d years", (header, years) => {
    const rows = [{ ead: 1, lgd: 1, [header]: 0.1 }];
    const book = resolveBook(rows);
    expect([book.pd[0], warningsOf(book).length]).toEqual([
      expect.closeTo(1 - 0.9 ** (1 / years), 14),
      Number(years !== 1),
    ]);
    const overSpan = resolveBook(rows, { horizon: years });
    expect([overSpan.pd[0], warningsOf(overSpan)]).toEqual([expect.closeTo(0.1, 14), []]);
  });

  test("a one-year column wins, and a span without a length is pointed out", () => {
    expect(resolveBook([{ "PD (5Y)": 0.1, ...LOAN }]).pd[0]).toBe(0.02);
    expect(noticeOf(resolveBook([{ ead: 1, lgd: 1, "Lifetime PD": 0.1 }]), "pd-span")).toMatch(/Lifetime PD/);
  });

  test.each([
    ["pd", [0.01, 0.02, 3, 0.004], /If this one means 3%, write 0.03\.$/],
    ["lgd", [0.45, 40, 0.6], /write 0.4\.$/],
    ["pd", [0.4, 0.9, 3], /--percent pd/],
    ["pd", [0.05, 2, 3], /--percent pd/],
  ])("the cure for %s %j fits the column", async (role, values, message) => {
    const rows = values.map((value) => ({ ...LOAN, [role]: value }));
    expect((await refusal(() => resolveBook(rows))).message).toMatch(message);
  });

  test("that look like fractions under a header that says percent are pointed out", () => {
    const rows = [0.015, 0.06].map((pd) => ({ ead: 1, lgd: 0.4, "PD (%)": pd }));
    expect(noticeOf(resolveBook(rows), "suspect-unit")).toMatch(/below 0.1%/);
    expect(warningsOf(resolveBook(rows, { percent: ["pd"] }))).toEqual([]);
  });

  test("each row of an obligor keeps its own", () => {
    const book = resolveBook([0.01, 0.04].map((pd) => ({ ...LOAN, pd, obligor: "X" })));
    expect([[...book.pd], [...book.obligor!.index]]).toEqual([
      [0.01, 0.04],
      [0, 0],
    ]);
    expect(book.loadings.value[0]).toBe(book.loadings.value[1]);
    expect(noticeOf(book, "several-pds")).toMatch(/barrier/);
  });

  test("a what-if case keeps what the headers meant", () => {
    const rows = ["A", "B"].map((id) => ({ id, count: 4, "Total EAD": 100, "PD (2Y)": 0.19, lgd: 1 }));
    const { book } = applyCase(baseOf(rows, {}, resolveBook(rows)), { remove: { id: "B" } });
    expect([book.exposure[0], book.pd[0]]).toEqual([25, expect.closeTo(0.1, 14)]);
  });
});

describe("columns that were not read", () => {
  const unread = (row: object, options?: BookOptions) =>
    noticeOf(resolveBook([row, row], options), "column-unread");

  test.each([
    ["rho_internal", 0.2, "asset_correlation"],
    ["AssetCorrBasel", "20%", "asset_correlation"],
    ["Market beta", 0.5, "loading"],
    ["LGD sigma", 0.1, "lgd_sd"],
    ["No. of accounts", 30, "count"],
  ])("%s is named", (header, value, role) => {
    expect(unread({ ...LOAN, [header]: value })).toContain(`"${role}=${header}"`);
    expect(unread({ ...LOAN, [header]: value }, { columns: { [role]: "" } })).toBe("");
  });

  test("a rate matters only to bonds without a coupon, and a company only if it repeats", () => {
    expect(unread({ ...BOND, maturity: 3, "Interest Rate": 0.04 }, MARKET)).toContain("coupon=Interest Rate");
    expect(unread({ ...LOAN, "Interest Rate": 0.04, Correspondent: 7, region: "R" })).toBe("");
    const withCompanies = (names: string) => resolveBook([...names].map((Company) => ({ ...LOAN, Company })));
    expect([withCompanies("ABA"), withCompanies("ABC")].map((book) => warningsOf(book).length)).toEqual([
      1, 0,
    ]);
  });
});

describe("a correlation matrix between obligors", () => {
  const factorCorrelation = { X: { X: 1, Y: 0.55 }, Y: { X: 0.55, Y: 1 } };
  const bookWith = (columns: (name: string) => object, options?: BookOptions) =>
    resolveBook(
      ["X", "Y"].map((name) => ({ ...LOAN, ...columns(name) })),
      { factorCorrelation, ...options },
    );

  test.each<[(name: string) => object, BookOptions?]>([
    [(id) => ({ id })],
    [(id) => ({ id, sector: id })],
    [(obligor) => ({ obligor, sector: "Energy" })],
    [(id) => ({ id }), { columns: { sector: "id" } }],
  ])("is not diluted (%#)", (columns, options) => {
    const book = bookWith(columns, options);
    expect([[...book.loadings.value], book.factorCorrelation![0]]).toEqual([
      [1, 1],
      [1, 0.55],
    ]);
  });

  test("is diluted only by the user's own loadings, with a warning", () => {
    expect(warningsOf(bookWith((id) => ({ id, loading: 0.5 }))).join()).toMatch(/diluted .* "loading"/);
    expect(bookWith((sector) => ({ sector })).loadings.value[0]).toBeLessThan(0.5);
  });
});

describe("names", () => {
  const alike = (names: string[], header = "obligor") =>
    noticeOf(resolveBook(names.map((name) => ({ ...LOAN, [header]: name }))), "names-alike");

  test.each([
    ["Orwell Ltd", "Orwell Ltd."],
    ["Orwell Ltd", "Orwell, Limited"],
    ["Orwell", "The Orwell Co"],
    ["Société Rive S.A.", "Societe Rive SA"],
    ["ＡＢ Foods", "AB Foods"],
    ["Hill & Dale", "Hill and Dale"],
    ["Oak-Tree", "OakTree"],
    ["c17x", "C17X"],
    ["00417", "417"],
  ])("%s is like %s", (one, other) => {
    for (const header of ["obligor", "name"])
      expect(alike([one, "Else", other], header)).toContain(`"${one}" (row 1) and "${other}" (row 3)`);
  });

  test("others are not", () => {
    expect(
      alike(["Rive AG", "Rive SA", "Fund 1", "Fund 2", "1.10", "11.0", "A", "A-", "A+", "N/A", "n/a"]),
    ).toBe("");
  });
});

describe("dates", () => {
  const maturities = async (cells: string[], header = "maturity", asOf: string | null = "2026-12-31") => {
    const table = await readTable(
      `rating;face;recovery;${header}\n${cells.map((cell) => `A;1;0.4;${cell}`).join("\n")}`,
    );
    const { instruments, instrument } = resolveBook(table, { ...MARKET, asOf: asOf ?? undefined }).migration!;
    return Array.from(instrument, (at) => (instruments[at] as { maturity: number }).maturity);
  };
  // To 5 June 2030: 1,096 days to the end of 2029, and 156 more.
  const YEARS = 1252 / 365.25;

  test.each([
    [["2030-06-05"], "Maturity Date"],
    [["2030/6/5 00:00:00"]],
    [["20300605"]],
    [["05.06.2030"]],
    [["5-Jun-30"]],
    [["June 5, 2030"]],
    [["47639"]],
    [["05/06/2030", "30/06/2030"]],
    [["6/5/30", "6/30/30"]],
    [["06/05/2030"], "Maturity (mm/dd/yyyy)"],
  ])("%j is counted from the as-of date", async (cells, header = "maturity") => {
    expect((await maturities(cells, header))[0]).toBe(YEARS);
  });

  test("the same day next year is at the horizon, and years stay years", async () => {
    expect(await maturities(["2027-12-31", "2.5"])).toEqual([1, 2.5]);
  });

  test.each([
    [["05/06/2030"], /the day or the month first/],
    [["2030-02-30"], /no such day/],
    [["2027-03-01"], /0.164 years after the as-of date/],
    [["2025-03-01"], /before the as-of date/],
  ])("%j is refused", async (cells, message) => {
    expect((await refusal(maturities(cells))).message).toMatch(message);
  });

  test("need the as-of date, and say so once", async () => {
    const { problems } = await refusal(maturities(["2030-06-05", "2031-01-01"], "maturity", null));
    expect(problems).toMatchObject([{ option: "asOf", column: "maturity" }]);
  });
});
