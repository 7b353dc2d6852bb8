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

export interface LevelResult {
  level: number;
  var: Estimate;
  es: Estimate;
  economicCapital: Estimate;
  /** Vasicek's VaR for infinitely many small loans. Only with one Gaussian factor, in default mode. */
  largePortfolioVar?: number;
  diagnostics: Diagnostics;
}

export interface ThresholdResult {
  loss: number;
  /** Of a loss strictly above `loss`. */
  probability: Estimate;
  diagnostics: Diagnostics;
}

/** The share of a row, or of a segment, in the portfolio's figures. */
export interface Contribution {
  id: string;
  exposure: number;
  expectedLoss: number;
  var: Estimate;
  es: Estimate;
  economicCapital: Estimate;
}

export interface Contributions {
  level: number;
  allocation: AllocationName;
  /** The losses that counted as "at the VaR". Both ends are the VaR where it sits on an atom. */
  window: { low: number; high: number };
  /** In the order of the input. */
  rows: Contribution[];
  segments: Record<string, Contribution[]>;
}

export interface CurvePoint {
  loss: number;
  /** Of a loss strictly above `loss`. */
  probability: Estimate;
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
  input?: { name: string; sha256: string };
  seconds: { read: number; plan: number; simulate: number; contributions?: number };
}

export interface Result {
  mode: "default" | "migration";
  rows: number;
  obligors: number;
  exposure: number;
  /** Exact, not simulated. */
  expectedLoss: number;
  levels: LevelResult[];
  thresholds: ThresholdResult[];
  /** The exceedance curve, by rising loss, from the body of the distribution to past the farthest figure. */
  curve: CurvePoint[];
  contributions?: Contributions;
  run: RunRecord;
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
  largest: { id: string; exposure: number; share: number; expectedLoss: number }[];
  /** The Herfindahl index of obligors' exposures, and its inverse. */
  concentration: { herfindahl: number; effectiveNames: number };
  input?: { name: string; sha256: string };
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
  assumptions: string[];
  warnings: string[];
}
