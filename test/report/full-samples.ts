// Results made by hand that hold every field, and those of what-if and Basel.
import type { BaselResult, BaselShare, Result, WhatIfResult } from "../../src/result.js";
import { contribution, estimate, sampleResult } from "./samples.js";

const beyond = (loss: number) => 1e-3 ** (loss / 960_000);

export function driver(factor: string, mean: number, inWorstPercent: number) {
  return { factor, mean: estimate(mean, 0.011), inWorstPercent: estimate(inWorstPercent, 0.004) };
}

function tranche(attachment: number, detachment: number) {
  const [from, to] = [20e6 * attachment, 20e6 * detachment];
  const mean = ((beyond(from) - beyond(to)) * 960_000) / Math.log(1000) / (to - from);
  return {
    attachment,
    detachment,
    amounts: { attachment: from, detachment: to },
    expectedLoss: estimate(mean, mean / 100),
    probability: estimate(beyond(from), from && beyond(from) / 100),
  };
}

/** A stressed and hedged book with tranches, at two levels. Its hedge takes 200,000 off the ES at 99.9%. */
export function fullResult(): Result {
  const saved = sampleResult();
  const [first] = saved.levels;
  const rows = saved.contributions!.rows;
  rows[0] = contribution("Hedge", -5e6, -200_000);
  rows[14] = { ...contribution("L15", 7e6, 360_000), name: "Acme Holdings" };
  const segments = {
    sector: [
      contribution("Retail", 1e7, 5e5),
      contribution("Energy", 1e7, 9e5),
      contribution("Index", -5e6, -2e5),
    ],
  };
  const lower = (all: typeof rows) =>
    all.map(({ id, exposure, es }) => contribution(id, exposure, 0.65 * es.value));
  const atFirst = { ...saved.contributions!, rows, segments };
  return {
    ...saved,
    exposures: { long: 20e6, short: -5e6, net: 15e6 },
    horizon: 1,
    asOf: "2026-12-31",
    rateRisk: false,
    stress: { Energy: -2.33, Transport: { worst: 0.1 } },
    standardDeviation: estimate(139_000, 1500),
    concentration: { herfindahl: 0.125, effectiveNames: 8 },
    largest: [
      { id: "L15", exposure: 7e6, share: 0.35, expectedLoss: 70_000 },
      { id: "Loan 2", exposure: 1e6, share: 0.05, expectedLoss: 10_000 },
    ],
    levels: [
      {
        ...first,
        largePortfolioVar: undefined,
        drivers: [driver("Energy", -2.33, 1), driver("Transport", -2.1, 0.31), driver("Retail", -2.9, 0.86)],
      },
      {
        level: 0.99,
        var: estimate(640_000, 800),
        es: estimate(780_000, 700),
        economicCapital: estimate(490_000, 800),
        drivers: [driver("Energy", -2.33, 1), driver("Transport", -1.9, 0.2), driver("Retail", -2.2, 0.44)],
        diagnostics: first.diagnostics,
      },
    ],
    histogram: Array.from({ length: 50 }, (_, band) => {
      const [low, high] = [32_000 * band, 32_000 * (band + 1)];
      return { low, high, probability: beyond(low) - beyond(high) };
    }),
    tranches: [tranche(0, 0.01), tranche(0.01, 0.03), tranche(0.03, 0.06), tranche(0.06, 1)],
    contributions: {
      ...atFirst,
      otherLevels: [
        { ...atFirst, level: 0.99, rows: lower(rows), segments: { sector: lower(segments.sector) } },
      ],
    },
    run: {
      ...saved.run,
      factors: ["Energy", "Transport", "Retail"],
      options: { ...saved.run.options, lgdModel: "frye-jacobs" },
      input: {
        ...saved.run.input!,
        sideTables: [{ option: "pdTable", name: "pds.csv", sha256: "cd".repeat(32) }],
      },
    },
  };
}

export function sampleWhatIf(firstName = "small loan"): WhatIfResult {
  const base = { ...sampleResult(), contributions: undefined };
  const [figures] = base.levels;
  const shifted = (name: string, exposure: number, es: number, se: number, own: Partial<Result> = {}) => {
    const [expectedLoss, atRisk] = [exposure / 100, 0.8 * es];
    const changes = { var: [atRisk, 3 * se], es: [es, se], economicCapital: [atRisk - expectedLoss, 3 * se] };
    const each = (make: (figure: string, value: number, se: number) => unknown) =>
      Object.fromEntries(
        Object.entries(changes).map(([figure, [value, se]]) => [figure, make(figure, value, se)]),
      );
    const result = {
      ...base,
      exposure: base.exposure + exposure,
      expectedLoss: base.expectedLoss + expectedLoss,
      levels: [{ ...figures, ...each((figure, value) => estimate(figures[figure].value + value, 1100)) }],
      ...own,
    };
    const levels = [{ level: 0.999, ...each((_, value, se) => estimate(value, se)) }];
    return { name, result, change: { exposure, expectedLoss, levels } };
  };
  return {
    base,
    cases: [
      shifted(firstName, 200_000, 12_340, 150),
      shifted("without Energy", -5e6, -410_000, 6000),
      shifted("slump", 0, 650_000, 12_000, {
        stress: { Energy: -2 },
        warnings: [...base.warnings, "Few scenarios reach the tail."],
      }),
      shifted("swap", 0, 900, 700),
      shifted("nothing", 0, 0, 0),
    ],
  };
}

export function sampleBasel(firstName = "Retail"): BaselResult {
  const share = (id: string, exposure: number, capital: number, economic: number): BaselShare => ({
    id,
    exposure,
    riskWeight: (12.5 * capital) / exposure,
    riskWeightedAssets: 12.5 * capital,
    capital,
    economicCapital: estimate(economic, economic / 400),
  });
  return {
    exposure: 15e6,
    capital: 1_080_000,
    riskWeightedAssets: 13.5e6,
    granularityAdjustment: 109_400,
    bridge: [
      { step: "irb", capital: 1_080_000 },
      { step: "one-year", capital: 763_300 },
      { step: "names", capital: estimate(901_200, 1500) },
      { step: "model", capital: estimate(810_000, 1200) },
    ],
    rows: Array.from({ length: 15 }, (_, at) =>
      share(`Loan ${at + 1}`, 1e6, 9000 * (at + 1), 6750 * (at + 1)),
    ),
    segments: { sector: [share(firstName, 1e7, 480_000, 210_000), share("Energy", 5e6, 600_000, 600_000)] },
    model: { ...sampleResult(), contributions: undefined },
    notices: [],
    assumptions: ["Rows without a maturity have 2.5 years."],
    warnings: ["One row is in default."],
  };
}
