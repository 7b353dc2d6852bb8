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

/**
 * Every combination of states of a few obligors { chances, losses, loadings }, worst state first, on
 * independent factors. Gives the figures at a level, and each obligor's contributions to them.
 */
export function enumerate(obligors, level, df) {
  const barriers = obligors.map(({ chances }) =>
    chances.slice(0, -1).map((_, state) =>
      barrierOf(
        chances.slice(0, state + 1).reduce((a, b) => a + b),
        df,
      ),
    ),
  );
  const points = obligors[0].loadings.reduce(
    (grid) =>
      grid.flatMap(({ at, weight }) =>
        normalNodes(0.3, 7).map((node) => ({ at: [...at, node.at], weight: weight * node.weight })),
      ),
    [{ at: [], weight: 1 }],
  );
  const masses = mix(shockNodes(df, 0.4), (shock) =>
    mix(points, (factors) =>
      obligors.reduce(
        (joint, { loadings }, which) => {
          const common = loadings.reduce((sum, loading, at) => sum + loading * factors[at], 0);
          const noise = Math.sqrt(loadings.reduce((rest, loading) => rest - loading ** 2, 1));
          const upTo = [0, ...barriers[which].map((barrier) => cdf((barrier * shock - common) / noise)), 1];
          return joint.flatMap((mass) => upTo.slice(1).map((chance, state) => mass * (chance - upTo[state])));
        },
        [1],
      ),
    ),
  );
  const outcomes = obligors.reduce(
    (joint, { losses }) => joint.flatMap((parts) => losses.map((loss) => [...parts, loss])),
    [[]],
  );
  const totals = outcomes.map((parts) => Number(parts.reduce((a, b) => a + b).toFixed(9)));
  const figures = figuresAt(
    totals.map((loss, at) => [loss, masses[at]]).sort((a, b) => a[0] - b[0]),
    level,
  );
  const sumWhere = (holds, value) =>
    totals.reduce((sum, loss, at) => (holds(loss) ? sum + masses[at] * value(at) : sum), 0);
  const [onAtom, beyond] = [(loss) => loss === figures.var, (loss) => loss > figures.var];
  const contributions = obligors.map((_, which) => {
    const atVar = sumWhere(onAtom, (at) => outcomes[at][which]) / sumWhere(onAtom, () => 1);
    return { var: atVar, es: atVar + sumWhere(beyond, (at) => outcomes[at][which] - atVar) / (1 - level) };
  });
  return {
    ...figures,
    expectedLoss: sumWhere(
      () => true,
      (at) => totals[at],
    ),
    contributions,
  };
}
