import type { ColumnReading } from "./book/book.js";
import type { AllocationName, KernelName, MethodName } from "./input/settings.js";

/** A simulated figure, with its standard error and its 95% interval. */
export interface Estimate {
  value: number;
  se: number;
  low: number;
  high: number;
}

/** How well the scenarios cover the tail beyond one loss. */
export interface Diagnostics {
  /** The number of equally weighted tail scenarios that would be worth as much. */
  effectiveSampleSize: number;
  /** The heaviest scenario's share of the tail's weight. */
  heaviestShare: number;
}

/** Where a factor stands in the worst years, weighted as the ES is. */
export interface Driver {
  factor: string;
  /** In standard deviations. */
  mean: Estimate;
  /** How often the factor is in its own lowest 1%. */
  inWorstPercent: Estimate;
}

export interface LevelResult {
  level: number;
  var: Estimate;
  es: Estimate;
  economicCapital: Estimate;
  /** Vasicek's VaR for infinitely many small loans. Only with one Gaussian factor, in default mode. */
  largePortfolioVar?: number;
  drivers?: Driver[];
  diagnostics: Diagnostics;
}

export interface ThresholdResult {
  loss: number;
  /** Of a loss strictly above `loss`. */
  probability: Estimate;
  diagnostics: Diagnostics;
}

export interface TrancheResult {
  /** As they were asked for: shares of the exposure, or amounts. */
  attachment: number;
  detachment: number;
  /** The same two points, always as amounts. */
  amounts: { attachment: number; detachment: number };
  /** As a share of the tranche. */
  expectedLoss: Estimate;
  /** Of a loss strictly above the attachment. */
  probability: Estimate;
}

/** The share of a row, or of a segment, in the portfolio's figures. */
export interface Contribution {
  id: string;
  /** The borrower's name, where the input has one beside the id. */
  name?: string;
  exposure: number;
  expectedLoss: number;
  var: Estimate;
  es: Estimate;
  economicCapital: Estimate;
}

export interface LevelContributions {
  level: number;
  allocation: AllocationName;
  /** The losses that counted as "at the VaR". Both ends are the VaR where it sits on an atom. */
  window: { low: number; high: number };
  /** In the order of the input. */
  rows: Contribution[];
  segments: Record<string, Contribution[]>;
}

/** The contributions at the first level. */
export interface Contributions extends LevelContributions {
  /** Those at the other levels, in their order. Absent with one level. */
  otherLevels?: LevelContributions[];
  /** The rows' labels, by column: each row's `index` points into `values`. */
  labels?: Record<string, { values: string[]; index: number[] }>;
}

export interface CurvePoint {
  loss: number;
  /** Of a loss strictly above `loss`. */
  probability: Estimate;
  /** The probability of exactly this loss, where the curve drops at it. */
  atom?: number;
}

/** The losses above `low` and up to `high`. The first band holds its lower end too. */
export interface Band {
  low: number;
  high: number;
  probability: number;
}

export interface Obligor {
  id: string;
  /** The borrower's name, where the input has one beside the id. */
  name?: string;
  exposure: number;
  share: number;
  expectedLoss: number;
}

/** The Herfindahl index of obligors' exposures, and its inverse. */
export interface Concentration {
  herfindahl: number;
  effectiveNames: number;
}

/** A file's name and the SHA-256 of its bytes, and the same for each side table. */
export interface InputRecord {
  name: string;
  sha256: string;
  sideTables?: { option: string; name: string; sha256: string }[];
}

/** An assumption or a warning, with a stable code. */
export interface ResultNotice {
  code: string;
  severity: "assumption" | "warning";
  message: string;
  /** The option that it concerns. */
  option?: string;
}

export interface RunRecord {
  version: string;
  method: MethodName;
  kernel: KernelName;
  threads: number;
  seed: number | string;
  scenarios: number;
  pilotScenarios: number;
  /** The factor means that scenarios were drawn around, one list for each, in the order of `factors`. */
  shifts: number[][];
  factors: string[];
  /** The options that decide the figures, as a model file takes them. Tables appear by name. */
  options: Record<string, unknown>;
  input?: InputRecord;
  /** Every method has `auto` survey the book, to place the bins. Under another, that is `survey` and no part of `plan`. */
  seconds: { read: number; plan: number; simulate: number; contributions?: number; survey?: number };
}

/** Every run gives `horizon`, `standardDeviation`, `drivers`, `notices` and the like. A result saved earlier may lack them. */
export interface Result {
  mode: "default" | "migration";
  rows: number;
  obligors: number;
  exposure: number;
  /** Where the book has short positions. `exposure` is then the net one, and `short` is negative. */
  exposures?: { long: number; short: number; net: number };
  /** Exact, not simulated. */
  expectedLoss: number;
  /** In years. */
  horizon?: number;
  /** The day that dates were counted from, as 2026-12-31. */
  asOf?: string;
  /** Migration mode: whether the losses include the moves of a random short rate. */
  rateRisk?: boolean;
  /** What every figure is conditional on. */
  stress?: Record<string, number | { worst: number }>;
  standardDeviation?: Estimate;
  /** The ten largest obligors. */
  largest?: Obligor[];
  concentration?: Concentration;
  levels: LevelResult[];
  thresholds: ThresholdResult[];
  /** The exceedance curve, by rising loss, from the body of the distribution to past the farthest figure. */
  curve: CurvePoint[];
  /** Even bands from the least loss to the curve's end. What they lack of 1 lies beyond them. */
  histogram?: Band[];
  tranches?: TrancheResult[];
  contributions?: Contributions;
  run: RunRecord;
  notices?: ResultNotice[];
  assumptions: string[];
  warnings: string[];
}

/** How a portfolio was read, without any simulation. */
export interface CheckResult {
  mode: "default" | "migration";
  rows: number;
  obligors: number;
  exposure: number;
  expectedLoss: number;
  /** Migration mode: the horizon value that losses are measured from. */
  horizonValue?: number;
  columns: ColumnReading[];
  factors: string[];
  /** The ten largest obligors. */
  largest: Obligor[];
  concentration: Concentration;
  exposures?: Result["exposures"];
  horizon?: number;
  notices?: ResultNotice[];
  input?: InputRecord;
  assumptions: string[];
  warnings: string[];
}

/** One method's record on one figure, over repeated seeds. */
export interface MethodComparison {
  method: MethodName;
  /** The mean over the runs. */
  estimate: number;
  /** The standard deviation over the runs. */
  spread: number;
  /** The root mean square of the standard errors that the runs stated. */
  statedError: number;
  /** Crude variance over this method's. Null where either is zero. */
  varianceRatio: number | null;
  /** The variance ratio, times crude's seconds over this method's. */
  efficiency: number | null;
  /** A run's mean, planning included. */
  seconds: number;
}

export interface FigureComparison {
  figure: "var" | "es" | "probability";
  /** The level of a VaR or ES, or the loss of a probability. */
  at: number;
  methods: MethodComparison[];
}

/** One allocation's record on the VaR contributions, over repeated seeds. */
export interface AllocationComparison {
  allocation: AllocationName;
  /** Each row's spread over its mean, averaged over the rows. */
  meanCoefficientOfVariation: number;
  /** The same, from the stated errors. */
  meanStatedError: number;
  /** As a share of the VaR. */
  windowWidth: number;
  /** The summed absolute gaps to `conditional`'s contributions, as a share of the VaR. */
  distance: number;
  seconds: number;
}

export interface Comparison {
  runs: number;
  scenarios: number;
  figures: FigureComparison[];
  allocations: AllocationComparison[];
  /** Methods and allocations that do not apply to this model. */
  skipped: { name: string; reason: string }[];
  run: Pick<RunRecord, "version" | "kernel" | "seed" | "options" | "input">;
  notices?: ResultNotice[];
  assumptions: string[];
  warnings: string[];
}

/** A case less the base. Each error is that of the difference. */
export interface Change {
  expectedLoss: number;
  exposure: number;
  levels: { level: number; var: Estimate; es: Estimate; economicCapital: Estimate }[];
}

export interface WhatIfResult {
  base: Result;
  cases: { name: string; result: Result; change: Change }[];
}

/** Regulatory capital beside economic capital, for a row or a segment. */
export interface BaselShare {
  id: string;
  name?: string;
  /** Rows only. */
  assetClass?: string;
  exposure: number;
  /** 12.5 times the capital per unit of exposure, as a fraction. */
  riskWeight: number;
  riskWeightedAssets: number;
  capital: number;
  /** Its share of the `model` step. */
  economicCapital: Estimate;
}

/** Capital at 99.9%, less expected loss. */
export type BridgeStep =
  { step: "irb" | "one-year"; capital: number } | { step: "names" | "model"; capital: Estimate };

export interface BaselResult {
  exposure: number;
  capital: number;
  riskWeightedAssets: number;
  /** Gordy and Lütkebohmert's (2013) estimate of the step from `one-year` to `names`. */
  granularityAdjustment: number;
  bridge: BridgeStep[];
  rows: BaselShare[];
  segments: Record<string, BaselShare[]>;
  /** The run behind the `model` step, without its contributions. */
  model: Result;
  notices: ResultNotice[];
  assumptions: string[];
  warnings: string[];
}
