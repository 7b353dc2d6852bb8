import { direction, norm, scaled } from "../math/vector.js";
import type { Method } from "./method.js";
import { TailBound } from "./tail-bound.js";

const DEFAULT_SHIFT = -2;

/**
 * A fixed shift of the factors (Parrini 2013, 3.3). Several factors move together by that distance, in
 * the direction in which the expected loss grows fastest. The shock of the t copula is no factor, and stays.
 */
export const shift: Method = async (brief) => {
  const slopes = new TailBound(brief)
    .lossSlopes()
    .map((slope, axis) => (axis < brief.model.law.coordinates.length ? slope / (brief.range.total || 1) : 0));
  const distance = norm(slopes) > 1e-12 ? -(brief.settings.shift ?? DEFAULT_SHIFT) : 0;
  return { components: [{ share: 1, mean: scaled(direction(slopes), distance) }] };
};
