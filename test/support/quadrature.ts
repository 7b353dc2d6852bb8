// Nodes { factors, shock, weight } for correlated factors under a stress, and for the t copula's shock.

import { inverse, Matrix } from "ml-matrix";
import { quantile, shockNodes, sum } from "./special.js";

/** Where a factor's worst 1% of years ends. A panel ends there too, so that the share below it is exact. */
export const WORST_PERCENT = quantile(0.01);
const REACH = 8.5;
const NEGLIGIBLE_WEIGHT = 1e-16;
/** The four-point Gauss–Legendre rule on [0, 1]. */
const RULE = [-1, 1].flatMap((side) =>
  [-1, 1].map((pair) => ({
    at: (1 + side * Math.sqrt(3 / 7 + ((pair * 2) / 7) * Math.sqrt(6 / 5))) / 2,
    weight: (18 - pair * Math.sqrt(30)) / 72,
  })),
);

function panels(low, high, width) {
  const count = Math.max(0, Math.ceil((high - low) / width));
  const size = (high - low) / count;
  return Array.from({ length: count }).flatMap((_, panel) =>
    RULE.map(({ at, weight }) => ({ at: low + (panel + at) * size, weight: weight * size })),
  );
}

/** `condition` is a fixed value, `{ worst }` or nothing. */
function axisOf(condition, width) {
  if (typeof condition === "number") return [{ at: condition, weight: 1 }];
  const end = condition ? quantile(condition.worst) : REACH;
  return [...panels(-REACH, Math.min(end, WORST_PERCENT), width), ...panels(WORST_PERCENT, end, width)];
}

/** One condition for each factor, and one correlation for all pairs. The grid is weighted by the joint density. */
export function nodesOf(conditions, { correlation = 0, df, width = 1 }) {
  const precision = inverse(
    new Matrix(conditions.map((_, row) => conditions.map((_, column) => (row === column ? 1 : correlation)))),
  ).to2DArray();
  const density = (z) =>
    Math.exp(-sum(precision.flatMap((row, i) => row.map((entry, j) => entry * z[i] * z[j]))) / 2);
  const grid = conditions
    .map((condition) => axisOf(condition, width))
    .reduce(
      (points, axis) =>
        points.flatMap(({ factors, weight }) =>
          axis.map((node) => ({ factors: [...factors, node.at], weight: weight * node.weight })),
        ),
      [{ factors: [], weight: 1 }],
    )
    .map(({ factors, weight }) => ({ factors, weight: weight * density(factors) }));
  const total = sum(grid.map(({ weight }) => weight));
  return shockNodes(df, 0.4)
    .flatMap((shock) =>
      grid.map(({ factors, weight }) => ({
        factors,
        shock: shock.at,
        weight: (shock.weight * weight) / total,
      })),
    )
    .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
}
