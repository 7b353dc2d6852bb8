import { describe, expect, it } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { basel } from "../../src/index.js";
import { refusal } from "../book/helpers.js";
import { expectWithinError } from "../support/assert.js";

const QUICK = { scenarios: 500, threads: 1 };
const LOAN = { ead: 100, pd: 0.01, lgd: 0.45 };

const weightsOf = async (rows) =>
  (
    await basel(
      rows.map((row) => ({ ...LOAN, ...row })),
      QUICK,
    )
  ).rows.map(({ riskWeight }) => 100 * riskWeight);
const codesOf = ({ notices }) => notices.map(({ code }) => code);

describe("risk weights", () => {
  // Basel Committee on Banking Supervision (2006), Annex 5: illustrative IRB risk weights, at 2.5 years.
  const PDS = [0.001, 0.0025, 0.01, 0.05, 0.2];
  it.each([
    [{ asset_class: "corporate" }, [29.65, 49.47, 92.32, 149.86, 238.23]],
    [{ asset_class: "sovereign" }, [29.65, 49.47, 92.32, 149.86, 238.23]],
    [{ asset_class: "sme", turnover: 5 }, [23.3, 39.01, 72.4, 112.27, 188.42]],
    [{ asset_class: "mortgage" }, [10.69, 21.3, 56.4, 148.22, 253.12]],
    [{ asset_class: "mortgage", lgd: 0.25 }, [5.94, 11.83, 31.33, 82.35, 140.62]],
    [{ asset_class: "retail" }, [11.16, 21.15, 45.77, 66.42, 100.28]],
    [{ asset_class: "retail", lgd: 0.85 }, [21.08, 39.96, 86.46, 125.45, 189.41]],
    [{ asset_class: "revolving" }, [2.71, 5.76, 17.22, 54.75, 117.99]],
    [{ asset_class: "revolving", lgd: 0.85 }, [5.12, 10.88, 32.53, 103.41, 222.86]],
  ])("are the published ones, to their last digit: %o", async (kind, published) => {
    const found = await weightsOf(PDS.map((pd) => ({ ...kind, pd })));
    published.forEach((weight, at) => expect(Math.abs(found[at] - weight)).toBeLessThan(0.01));
  });

  // The table has no financial institutions. These are CRE31's formula, worked out with SciPy.
  it("have the multiplier for financial institutions", async () => {
    const found = await weightsOf([0.001, 0.01, 0.05].map((pd) => ({ asset_class: "financial", pd })));
    [40.0675, 117.9494, 179.6415].forEach((weight, at) => expect(found[at]).toBeCloseTo(weight, 3));
  });

  it("floor the PD at the published rows for 0.05% and 0.1%, but not a sovereign's", async () => {
    const classes = ["corporate", "mortgage", "retail", "revolving", "sovereign"];
    const found = await weightsOf(classes.map((asset_class) => ({ asset_class, pd: 0.0003 })));
    [19.65, 6.23, 6.63, 2.71, 14.44].forEach((weight, at) => expect(found[at]).toBeCloseTo(weight, 2));
  });

  it("hold the maturity and the turnover within their limits", async () => {
    const [overdue, one, five, long, missing] = await weightsOf(
      [-1, 1, 5, 30, ""].map((maturity) => ({ maturity })),
    );
    expect([overdue, long]).toEqual([one, five]);
    // The adjustment is linear in the maturity.
    expect(missing).toBeCloseTo(one + (1.5 / 4) * (five - one), 9);
    const [tiny, small, large, huge, unknown] = await weightsOf(
      [1, 5, 50, 80, ""].map((turnover) => ({ asset_class: "sme", turnover })),
    );
    expect([tiny, large, huge, unknown]).toEqual([small, missing, missing, missing]);
  });

  it("are 0 for a loan in default and for a riskless sovereign, which add nothing to the granularity adjustment", async () => {
    const result = await basel(
      [LOAN, { ...LOAN, pd: 1 }, { ...LOAN, pd: 0, asset_class: "sovereign" }],
      QUICK,
    );
    expect(result.rows.slice(1).map(({ riskWeight }) => riskWeight)).toEqual([0, 0]);
    expect(result.assumptions.join()).toMatch(/Rows in default \(1\) have no IRB capital/);
    expect(result.granularityAdjustment).toBe((await basel([LOAN], QUICK)).granularityAdjustment);
  });
});

describe("asset classes", () => {
  const SPELT = {
    corporate: ["Corporates", "Large corporate", "Corporate - Other", "CORP"],
    sme: ["SMEs", "Corporate SME", "Small and medium-sized enterprises"],
    financial: ["Financial institutions", "Bank", "Institutions", "FI"],
    sovereign: ["Sovereigns", "Government", "Central governments and central banks"],
    mortgage: ["Residential mortgages", "Retail - Mortgage", "Home loans"],
    revolving: ["QRRE", "Qualifying revolving retail exposures", "Credit cards"],
    retail: ["Other retail", "Retail SME", "Consumer loans"],
  };

  it("are known by their usual spellings", async () => {
    const rows = Object.values(SPELT).flatMap((names) =>
      names.map((name) => ({ ...LOAN, "Exposure class": name })),
    );
    expect((await basel(rows, QUICK)).rows.map(({ assetClass }) => assetClass)).toEqual(
      Object.entries(SPELT).flatMap(([known, names]) => names.map(() => known)),
    );
  });

  it("are refused if unknown, but only where they are used", async () => {
    const rows = [LOAN, { ...LOAN, asset_class: "Equity" }];
    expect((await refusal(basel(rows))).problems).toMatchObject([{ row: 2, column: "asset_class" }]);
    expect((await refusal(() => resolveBook(rows, { assetCorrelation: "irb" }))).message).toMatch(
      /"mortgage"/,
    );
    expect(codesOf(resolveBook(rows))).not.toContain("asset-class");
  });

  it("give their correlations under irb, and a notice without it", () => {
    const rows = ["mortgage", "revolving", "corporate"].map((asset_class) => ({ ...LOAN, asset_class }));
    const correlations = (book) => [...book.loadings.value].map((loading) => +(loading ** 2).toFixed(4));
    const [byClass, plain] = [resolveBook(rows, { assetCorrelation: "IRB" }), resolveBook(rows)];
    expect(correlations(byClass)).toEqual([0.15, 0.04, 0.1928]);
    expect(correlations(plain)).toEqual([0.1928, 0.1928, 0.1928]);
    expect(plain.notices.find(({ code }) => code === "asset-class")).toMatchObject({
      option: "assetCorrelation",
    });
    expect(codesOf(byClass)).not.toContain("asset-class");
  });

  it("leave two columns that could be the maturity alone, until it is needed", async () => {
    const rows = [{ ...LOAN, term: 3, tenor: 4, sales: 1, revenue: 2 }];
    expect(resolveBook(rows).size).toBe(1);
    expect((await refusal(basel(rows))).message).toMatch(/could each be the maturity/);
  });
});

describe("the bridge", () => {
  const MORTGAGES = { asset_class: "mortgage", ead: 1, pd: 0.01, lgd: 1, count: 100 };

  it("steps from the formula to the exact quantiles of a pool", async () => {
    const result = await basel([{ ...MORTGAGES, loading: 0.6 }], { threads: 1 });
    const [irb, oneYear, names, model] = result.bridge.map(({ capital }) => capital);
    expect(oneYear).toBeCloseTo(irb, 12);
    // The 99.9% quantiles of the two binomial mixtures, by quadrature, less the expected loss of 1.
    expectWithinError(names, 13 - 1);
    expectWithinError(model, 29 - 1);
    expect(result.granularityAdjustment).toBeCloseTo((4.8336 * (irb + 1) - irb) / (2 * irb), 9);
  });

  it("has no last step where the model is the formula's", async () => {
    const { bridge } = await basel([MORTGAGES], { ...QUICK, assetCorrelation: "irb" });
    expect(bridge[3].capital).toEqual(bridge[2].capital);
  });

  it("keeps the user's model out of the step for names", async () => {
    const run = async (options) =>
      (await basel([{ ...MORTGAGES, loading: 0.6 }], { ...QUICK, ...options })).bridge;
    const [plain, fat] = [await run({}), await run({ copula: "t", df: 4 })];
    expect(fat.slice(0, 3)).toEqual(plain.slice(0, 3));
    expect(fat[3].capital.low).toBeGreaterThan(plain[3].capital.high);
  });

  it("takes the granularity adjustment by obligor, with the variance of the LGD", async () => {
    const adjustment = async (rows) => (await basel(rows, QUICK)).granularityAdjustment;
    const whole = await adjustment([LOAN]);
    const half = { ...LOAN, ead: 50 };
    expect(await adjustment([half, half])).toBeCloseTo(whole / 2, 9);
    expect(await adjustment([half, half].map((row) => ({ ...row, obligor: "A" })))).toBeCloseTo(whole, 9);
    expect(await adjustment([{ ...LOAN, lgd_sd: 0.225 }])).toBeCloseTo(1.25 * whole, 9);
  });

  it("sums rows into segments and totals, at 99.9% whatever else is asked for", async () => {
    const rows = ["North", "South", "North"].map((desk, at) => ({ ...LOAN, desk, count: 10 + at }));
    const result = await basel(rows, { ...QUICK, by: ["desk"], levels: [0.99] });
    const [first, second, third] = result.rows.map(({ capital }) => capital);
    expect(result.segments.desk).toMatchObject([
      { id: "North", exposure: 2200, capital: first + third },
      { id: "South", exposure: 1100, capital: second },
    ]);
    expect(result.riskWeightedAssets / 3300).toBeCloseTo(0.9232, 4);
    expect(result.model.levels.map(({ level }) => level)).toEqual([0.999, 0.99]);
    expect(result.bridge[3].capital).toEqual(result.model.levels[0].economicCapital);
  });
});

it.each([
  [[LOAN], { horizon: 5 }, /IRB capital is for one year/],
  [[LOAN], { transitions: { A: { A: 0.99, D: 0.01 } } }, /--pd-table/],
  [[LOAN, { ...LOAN, ead: -5 }], { shorts: true }, /row 2, column "ead": the IRB formula has no short/],
  [[{ ...LOAN, maturity: "soon" }], {}, /row 1, column "maturity"/],
])("refuses what the formula cannot take: %o %o", async (rows, options, cure) => {
  expect((await refusal(basel(rows, options))).message).toMatch(cure);
});

it.each([
  [{ maturity: 36 }, /if they are months/],
  [{ asset_class: "sme", turnover: 12e6 }, /millions of euros/],
  [{ asset_class: "sovereign", pd: 3e-6 }, /breaks down/],
])("warns of %o", async (row, message) => {
  expect((await basel([{ ...LOAN, ...row }], QUICK)).warnings.join()).toMatch(message);
});
