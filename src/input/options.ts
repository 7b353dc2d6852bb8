import type {
  AllocationName,
  KernelName,
  LgdModel,
  MethodName,
  Progress,
  ScenarioChunk,
  Tranche,
} from "./settings.js";
import type { Table } from "./table.js";

export { parseModelFile, type ModelFile } from "./model-file.js";
export { parseCompareSettings, parseSettings, type CompareSettings } from "./parse-settings.js";

/**
 * A table from `readTable`; rows, as objects or as arrays below a header; or a record by name, such as
 * `{ BBB: 0.002 }` or `{ A: { A: 1, B: 0.3 }, B: { A: 0.3, B: 1 } }`.
 */
export type TableInput =
  | Table
  | readonly object[]
  | Readonly<Record<string, number | string | readonly number[] | Readonly<Record<string, number | string>>>>;

/** What the columns mean, where their headers and cells do not say. */
export interface ColumnOptions {
  /** The header for a role, such as `{ ead: "Drawn amount" }`. An empty header means "no such column". */
  columns?: Record<string, string>;
  /** Columns, by role or header, whose bare numbers are percentages: 1.5 for 1.5%. */
  percent?: readonly string[];
  /** The decimal mark. By default it is worked out for each column. */
  decimal?: "." | ",";
}

/** How bytes become a table. */
export interface ReadOptions extends ColumnOptions {
  /** The file's name, for messages and reports. */
  name?: string;
  /** A workbook's sheet, by name or by number from 1. Needed if several hold data. */
  sheet?: string | number;
  /** Such as "windows-1250". By default it is detected. */
  encoding?: string;
  /** One character, or "tab". By default it is detected. */
  separator?: string;
}

/** Vasicek's short rate. Rates are yearly fractions. */
export interface ShortRateOptions {
  initial: number;
  mean: number;
  /** The speed at which the rate returns to its mean. */
  reversion: number;
  volatility: number;
  /** Default 0. */
  marketPriceOfRisk?: number;
  /** Every obligor's loading on the rate factor. Default 0. */
  assetCorrelation?: number;
}

/** What the portfolio's own columns leave open. */
export interface BookOptions extends ColumnOptions {
  /** The loss given default of every row, for a portfolio without that column. */
  lgd?: number;
  /** With a count column: whether an amount is each obligor's or the pool's total. By default the header says. */
  poolAmount?: "each" | "total";
  /** For a portfolio without loadings. "basel", the default, is the corporate formula, and "irb" that of each row's class. */
  assetCorrelation?: number | "basel" | "irb";
  /** PD by rating, for a portfolio without PDs. */
  pdTable?: TableInput;
  /** Between sectors or factors: a matrix matched by name, or one number for all pairs. */
  factorCorrelation?: number | TableInput;
  /** One-year rating transition probabilities. They select migration mode. */
  transitions?: TableInput;
  /** Continuously compounded credit spreads by rating, over `shortRate`. */
  spreads?: TableInput;
  /** Yearly compounded zero rates from the horizon, by rating and term. */
  forwardCurves?: TableInput;
  shortRate?: ShortRateOptions;
  /** What a recovery rate is a share of: face value (the default), or the value of a riskless twin. */
  recoveryOf?: "face" | "treasury";
  /** Default mode: a negative exposure is a short position, which gains on default. */
  shorts?: boolean;
  /** Default mode, in years. A one-year PD becomes 1 − (1 − pd)^horizon. Default 1. */
  horizon?: number;
  /** The day that maturities and expiries are counted from where they are dates, such as "2026-12-31". */
  asOf?: string | Date;
}

/** As "3%-6%" or "1e6-5e6". Bare numbers are amounts, unless `unit` says otherwise. */
export type TrancheInput =
  | string
  | readonly [attachment: number | string, detachment: number | string]
  | { attachment: number | string; detachment: number | string; unit?: Tranche["unit"] };

export interface RiskOptions extends BookOptions {
  /** Each as 0.999, 99.9 or "99.9%". Default 0.999, or none if only thresholds are asked for. */
  levels?: readonly (number | string)[];
  /** Losses x for which to estimate P(L > x). */
  thresholds?: readonly number[];
  /** Slices of the loss, for which to estimate the expected loss and the probability of being hit. */
  tranches?: readonly TrancheInput[];
  /** The same as `tranches`, under the flag's name. */
  tranche?: string | readonly TrancheInput[];
  /** Fixes factors, in standard deviations, or confines one to its worst years: `{ Energy: -2.33, Retail: { worst: 0.01 } }`. */
  stress?:
    Readonly<Record<string, number | string | { worst: number | string }>> | string | readonly string[];
  /** Default "independent". With "frye-jacobs", LGDs rise with the default rate. */
  lgdModel?: LgdModel;
  /** Each row's share of the figures at each level. */
  contributions?: boolean;
  /** Label columns to sum contributions by. Implies `contributions`. */
  by?: readonly string[];
  /** Default "auto". */
  method?: MethodName;
  /** Default "conditional". */
  allocation?: AllocationName;
  /** A fixed count, in place of `precision`. Pilot runs come on top. */
  scenarios?: number;
  /** Run until every figure has this relative standard error. */
  precision?: number;
  /** Where a run to a precision gives up, with a warning. */
  maxScenarios?: number;
  /** Default 1. */
  seed?: number | string;
  /** By default every core, if the job is large enough to gain from them. */
  threads?: number;
  /** Default "wasm". */
  kernel?: KernelName;
  /** A redis:// URL, to run on the workers of that queue. */
  queue?: string;
  /** Default "gaussian". */
  copula?: "gaussian" | "t";
  /** The t copula's degrees of freedom: any number above 0. */
  df?: number;
  /** Method `shift`: how far the factors move. */
  shift?: number;
  /** Method `two-step`: solve the twist in every scenario, or take it from a line fitted to a pilot. */
  theta?: "solved" | "linear";
  /** Method `mixture`: equation 24 or 25 of Glasserman, Kang and Shahabuddin (2008). */
  parameterisation?: 24 | 25;
  /** Allocation `regression`: degrees of freedom of t residuals; normal ones without it. */
  residualDf?: number;
  onProgress?: (progress: Progress) => void;
  /** Receives the scenarios a chunk at a time. The run waits for it, so a slow writer costs no memory. */
  onScenarios?: (chunk: ScenarioChunk) => void | Promise<void>;
  /** Aborting it stops the run. */
  signal?: AbortSignal;
}

export interface CompareOptions extends RiskOptions {
  /** How many seeds each method runs with. Default 20. */
  runs?: number;
  methods?: readonly MethodName[];
  allocations?: readonly AllocationName[];
}
