import { countBelow } from "../../math/vector.js";

/**
 * The range of the `wanted` losses nearest the VaR, half on each side (Parrini 2013, 3.4.1). Ties at its ends
 * are inside. Where that many lie on the VaR itself, the window is that atom.
 */
export function nearestWindow(
  losses: Float64Array,
  centre: number,
  tolerance: number,
  wanted: number,
): { low: number; high: number } {
  const rising = losses.slice().sort();
  const below = countBelow(rising, centre - tolerance);
  const above = rising.length - below;
  if (rising[below + wanted - 1] <= centre + tolerance) return { low: centre, high: centre };
  // More on one side than the other has to offer would only pull the window off centre.
  const half = Math.min(Math.ceil(wanted / 2), below || Infinity, above || Infinity);
  return {
    low: below > 0 ? rising[below - half] : centre,
    high: above > 0 ? Math.max(centre, rising[below + half - 1]) : centre,
  };
}
