import type { Settings } from "../input/settings.js";

/** A tranche's two points, as amounts. */
export interface Layer {
  attachment: number;
  detachment: number;
}

/** The figures that a run is to find, and how well. */
export interface Wishes extends Pick<
  Settings,
  "levels" | "thresholds" | "scenarios" | "precision" | "maxScenarios"
> {
  layers: Layer[];
  /** Of a VaR or ES, where no precision is asked for and the default is not wanted. */
  usualPrecision?: number;
}

/** The fixed losses at which something is asked. */
export function marksOf({ thresholds, layers }: Wishes): number[] {
  return [...thresholds, ...layers.flatMap(({ attachment, detachment }) => [attachment, detachment])];
}

/** Those whose probability of being passed is asked: each threshold, and then each attachment. */
export function lossesToPass({ thresholds, layers }: Wishes): number[] {
  return [...thresholds, ...layers.map(({ attachment }) => attachment)];
}
