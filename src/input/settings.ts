export const METHODS = [
  "auto",
  "crude",
  "shift",
  "twist",
  "two-step",
  "pilot-normal",
  "mixture",
  "three-step",
] as const;
export type MethodName = (typeof METHODS)[number];

export const ALLOCATIONS = [
  "conditional",
  "window",
  "twist",
  "min-variance",
  "noise-shift",
  "regression",
] as const;
export type AllocationName = (typeof ALLOCATIONS)[number];

export const LGD_MODELS = ["independent", "frye-jacobs"] as const;
export type LgdModel = (typeof LGD_MODELS)[number];

/** By factor: a fixed value in standard deviations, or the share of its worst years that it is confined to. */
export type Stress = Record<string, number | { worst: number }>;

export interface Tranche {
  attachment: number;
  detachment: number;
  /** Whether the two points are shares of the exposure, or amounts. */
  unit: "share" | "amount";
}

export type KernelName = "wasm" | "js";

export interface Progress {
  stage: "plan" | "simulate" | "contributions";
  /** Scenarios done in this stage, and the present guess at how many it needs. */
  done: number;
  total: number;
}

/** Some of a run's weighted outcomes, row after row. The weights of all its chunks are probabilities. */
export interface ScenarioChunk {
  /** `weight`, `loss`, each factor, and then each segment of `by`. */
  columns: string[];
  values: Float64Array;
}

/** The options that steer a run, checked and with their defaults filled in. */
export interface Settings {
  /** Fractions strictly between 0 and 1, in the order given. */
  levels: number[];
  thresholds: number[];
  tranches: Tranche[];
  /** Never empty, and at most one factor has `worst`. The names are as given, and not yet checked. */
  stress?: Stress;
  lgdModel: LgdModel;
  contributions: boolean;
  by: string[];
  method: MethodName;
  allocation: AllocationName;
  /** A fixed count. Without one, the run goes on to `precision` or `maxScenarios`. */
  scenarios?: number;
  precision?: number;
  maxScenarios?: number;
  seed: number | string;
  /** Absent means every core, if the job is large enough to gain from them. */
  threads?: number;
  kernel: KernelName;
  queue?: string;
  copula: "gaussian" | "t";
  /** Present under the t copula, and only there. */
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
  onScenarios?: (chunk: ScenarioChunk) => void | Promise<void>;
  signal?: AbortSignal;
}
