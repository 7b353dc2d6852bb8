// What `risk` should give for a small book, from the same rows and options. It shares no code with the product.

import { convolution } from "./convolution.js";
import { figuresAt, tailAbove } from "./exact.js";
import { nodesOf, WORST_PERCENT } from "./quadrature.js";
import { barrierOf, cdf, sum } from "./special.js";

/** Under Frye–Jacobs the loss is continuous, so the grid must be fine, and losses can be rounded. */
const CONTINUOUS = { width: { gaussian: 0.02, t: 0.1 }, perUnit: 1000 };

/** Far less than the gap between two atoms of a test's book, and far more than a kernel's rounding. */
const SAME_ATOM = 1e-3;

/** For an unconditional probability, the function that gives it at a node. */
function conditional(p, loadings, { df, factorCorrelation = 0 }) {
  const squares = sum(loadings.map((loading) => loading ** 2));
  const noise = Math.sqrt(1 - squares - factorCorrelation * (sum(loadings) ** 2 - squares));
  const barrier = barrierOf(p, df);
  return ({ factors, shock }) =>
    cdf(loadings.reduce((rest, loading, at) => rest - loading * factors[at], barrier * shock) / noise);
}

/** `cuts` are the rising probabilities at which the states end, the worst state first. */
function statesBetween(cuts, partsAt, loadings, options) {
  const below = cuts.map((cut) => conditional(cut, loadings, options));
  return (node) => {
    const upTo = [0, ...below.map((chanceAt) => chanceAt(node)), 1];
    return partsAt(node, upTo).map((parts, state) => ({ chance: upTo[state + 1] - upTo[state], parts }));
  };
}

function defaultStates(rows, loadings, options) {
  const pds = rows.map(({ pd }) => (options.horizon ? 1 - (1 - pd) ** options.horizon : pd));
  const cuts = [...new Set(pds)].sort((a, b) => a - b);
  const lgds = rows.map(({ lgd }, at) => {
    if (options.lgdModel !== "frye-jacobs") return () => lgd;
    const lossRate = conditional(pds[at] * lgd, loadings, options);
    return (node, upTo) => lossRate(node) / upTo[cuts.indexOf(pds[at]) + 1] || 0;
  });
  const partsAt = (node, upTo) => {
    const losses = rows.map(({ ead }, at) => ead * lgds[at](node, upTo));
    return [...cuts, Infinity].map((cut) => losses.map((loss, at) => (pds[at] >= cut ? loss : 0)));
  };
  return statesBetween(cuts, partsAt, loadings, options);
}

const cutsOf = (chances) => chances.slice(0, -1).map((_, state) => sum(chances.slice(0, state + 1)));

/** The matrix is rows below a header, with default last. The positions have `value_<rating>` columns. */
function migrationStates(rows, loadings, options) {
  const [[, ...ratings], ...matrix] = options.transitions;
  const [own, ...chances] = matrix.find(([rating]) => rating === rows[0].rating);
  const parts = [...ratings.slice(0, -1), "default"]
    .map((rating) => rows.map((row) => row[`value_${own}`] - row[`value_${rating}`]))
    .reverse();
  return statesBetween(cutsOf(chances.reverse()), () => parts, loadings, options);
}

/** The factors' names, and a row's loadings on them. */
function factorsOf(rows, { factorCorrelation }) {
  const columns = Object.keys(rows[0]).filter((column) => column.startsWith("loading_"));
  if (columns.length > 0)
    return [columns.map((column) => column.slice("loading_".length)), (row) => columns.map((at) => row[at])];
  if (factorCorrelation === undefined) return [["market"], (row) => [row.loading]];
  const sectors = [...new Set(rows.map(({ sector }) => sector))];
  return [sectors, (row) => sectors.map((sector) => (sector === row.sector ? row.loading : 0))];
}

function solve(obligors, nodes, factors, perUnit) {
  const { distribution, weighted } = convolution(obligors, nodes, perUnit);
  const meanOf = (g) => sum(distribution.map(([loss, mass]) => mass * g(loss)));
  const expectedLoss = meanOf((loss) => loss);

  function at(level) {
    const figures = figuresAt(distribution, level);
    const atom = meanOf((loss) => Number(loss === figures.var));
    const ofAtomInTail = (1 - level - tailAbove(distribution, figures.var)) / atom;
    const [atVar, inTail] = weighted(
      (loss) => (loss === figures.var ? 1 / atom : 0),
      (loss) => (loss === figures.var ? ofAtomInTail : Number(loss > figures.var)) / (1 - level),
    );
    const tailMean = (of) => sum(nodes.map((node, which) => inTail.byNode[which] * of(node.factors)));
    return {
      ...figures,
      contributions: inTail.byRow.map((es, row) => ({ var: atVar.byRow[row], es })),
      drivers: factors.map((factor, which) => ({
        factor,
        mean: tailMean((z) => z[which]),
        inWorstPercent: tailMean((z) => Number(z[which] < WORST_PERCENT)),
      })),
    };
  }

  const known = new Map();
  return {
    distribution,
    expectedLoss,
    standardDeviation: Math.sqrt(meanOf((loss) => (loss - expectedLoss) ** 2)),
    /** VaR, ES, contributions and drivers. The VaR contributions hold only where the loss has atoms. */
    at: (level) => known.get(level) ?? known.set(level, at(level)).get(level),
    /** Each row's mean loss where the total is this one, or nothing if that is no atom. */
    sharesAt(total) {
      const [loss, mass] = distribution.find(([loss]) => Math.abs(loss - total) < SAME_ATOM) ?? [];
      return mass && weighted((other) => Number(other === loss) / mass)[0].byRow;
    },
    above: (threshold) => tailAbove(distribution, threshold),
    /** Between two amounts, as a share of the tranche. */
    trancheLoss: (from, to) => meanOf((loss) => Math.min(Math.max((loss - from) / (to - from), 0), 1)),
  };
}

/** `factorCorrelation` must be one number. */
export function exactOf(rows, options = {}) {
  const [factors, loadingsOf] = factorsOf(rows, options);
  const groups = new Map();
  rows.forEach(({ obligor }, at) => groups.set(obligor ?? at, [...(groups.get(obligor ?? at) ?? []), at]));
  const statesOf = options.transitions ? migrationStates : defaultStates;
  const obligors = [...groups.values()].map((places) => {
    const own = places.map((at) => rows[at]);
    return { rows: places, count: own[0].count, statesAt: statesOf(own, loadingsOf(own[0]), options) };
  });
  const grid = options.lgdModel === "frye-jacobs" ? CONTINUOUS : undefined;
  // The more names, the more sharply the loss follows the factors.
  const width =
    grid?.width[options.copula ?? "gaussian"] ??
    Math.min(0.75, 3 / Math.sqrt(sum(obligors.map(({ count = 1 }) => count))));
  const nodes = nodesOf(
    factors.map((factor) => options.stress?.[factor]),
    { correlation: options.factorCorrelation, df: options.df, width },
  );
  return solve(obligors, nodes, factors, grid?.perUnit);
}

/** The figures at a level for obligors { chances, losses, loadings }, worst state first, on independent factors. */
export function enumerate(given, level, df) {
  const obligors = given.map(({ chances, losses, loadings }, row) => ({
    rows: [row],
    statesAt: statesBetween(cutsOf(chances), () => losses.map((loss) => [loss]), loadings, { df }),
  }));
  const nodes = nodesOf(
    given[0].loadings.map(() => undefined),
    { df },
  );
  const { at, expectedLoss } = solve(obligors, nodes, []);
  return { ...at(level), expectedLoss };
}
