import type { Notice } from "../input/notice.js";
import type { Settings } from "../input/settings.js";
import type { Model } from "../model/model.js";
import type { Rider, Simulation } from "../run/simulation.js";

/** Adds up values by position into values by segment. */
export type Folding = (byPosition: Float64Array) => Float64Array;

/** Contributions and their standard errors, by position or by segment. */
export interface Shares {
  var: Float64Array;
  varError: Float64Array;
  es: Float64Array;
  esError: Float64Array;
}

/** The contributions at one level. */
export interface Allocated {
  window: { low: number; high: number };
  /** By the model's positions, each over its whole cohort; then by each segmentation. */
  shares: Shares[];
  /** The number of independent sums that the errors come from. */
  groups: number;
  notices: Notice[];
}

export interface Context {
  model: Model;
  mode: "default" | "migration";
  settings: Settings;
  simulation: Simulation;
  /** By position. */
  expectedLoss: Float64Array;
  segmentations: Folding[];
}

/** An allocation that does not apply to the model throws an InputError that says so. */
export interface Allocation {
  /** What the next round should also sum, if anything. */
  readonly rider?: Rider;
  /** Its error over the one wanted, as last seen. */
  readonly shortfall: number;
  /** Looks at the run so far, whose own figures have this shortfall. Returns how many more scenarios it wants. */
  review(shortfall: number): number;
  /** One for each level. */
  finish(): Promise<Allocated[]>;
}
