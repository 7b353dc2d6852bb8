// Exact loss distributions, by quadrature over the factors. A distribution is a rising list of [loss, mass].

import { barrierOf, binomialMasses, cdf, normalNodes, shockNodes } from "./special.js";

/** Adds `step` times an independent count to a loss on the whole numbers. */
function convolve(masses, counts, step = 1) {
  const result = new Float64Array(masses.length + (counts.length - 1) * step);
  counts.forEach((chance, count) => {
    if (chance > 1e-40)
      for (let loss = 0; loss < masses.length; loss++) result[loss + count * step] += chance * masses[loss];
  });
  return result;
}

function mix(nodes, massesAt) {
  let total;
  for (const { at, weight } of nodes) {
    const masses = massesAt(at);
    total ??= new Float64Array(masses.length);
    for (let loss = 0; loss < masses.length; loss++) total[loss] += weight * masses[loss];
  }
  return total;
}

/** Independent markets, each a list of groups { count, ead, pd, loading } with whole exposures on one factor. */
export function latticeDistribution(markets, df) {
  const barriers = new Map(markets.flat().map((group) => [group, barrierOf(group.pd, df)]));
  const marketAt = (groups, shock) =>
    mix(
      groups.some(({ loading }) => loading !== 0) ? normalNodes(df ? 0.1 : 0.02) : [{ at: 0, weight: 1 }],
      (factor) =>
        groups.reduce(
          (masses, group) => {
            const pd = cdf(
              (barriers.get(group) * shock - group.loading * factor) / Math.sqrt(1 - group.loading ** 2),
            );
            return convolve(masses, binomialMasses(group.count, pd), group.ead);
          },
          [1],
        ),
    );
  const masses = mix(shockNodes(df), (shock) => {
    const known = new Map([...new Set(markets)].map((groups) => [groups, marketAt(groups, shock)]));
    return markets.reduce((total, groups) => convolve(total, known.get(groups)), [1]);
  });
  return Array.from(masses, (mass, loss) => [loss, mass]);
}

/** The same markets as rows: one for each obligor, or one for each group where it is `pooled`. */
export function rowsOfMarkets(markets) {
  return markets.flatMap((groups, market) =>
    groups.flatMap(({ count, ead, pd, loading, pooled }) => {
      const loadings = Object.fromEntries(
        markets.map((_, which) => [`loading_m${which}`, which === market ? loading : 0]),
      );
      const row = { ead, pd, lgd: 1, count: pooled ? count : 1, ...loadings };
      return pooled ? [row] : Array.from({ length: count }, () => row);
    }),
  );
}

export function tailAbove(distribution, threshold) {
  return distribution.reduce((sum, [loss, mass]) => (loss > threshold ? sum + mass : sum), 0);
}

export function figuresAt(distribution, level) {
  let at = distribution.length - 1;
  for (let tail = 0; at > 0 && tail + distribution[at][1] <= 1 - level; at--) tail += distribution[at][1];
  const valueAtRisk = distribution[at][0];
  const excess = distribution.reduce((sum, [loss, mass]) => sum + mass * Math.max(0, loss - valueAtRisk), 0);
  return { var: valueAtRisk, es: valueAtRisk + excess / (1 - level) };
}
