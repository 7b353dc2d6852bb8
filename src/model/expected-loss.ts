import { curveAt } from "../math/curve.js";
import { normalCdf, normalPdf } from "../math/normal.js";
import { sum } from "../math/vector.js";
import { barrierGiven, type Model, type Pricing } from "./model.js";
import { risklessPrice } from "./vasicek.js";

interface Node {
  at: number;
  weight: number;
}

/** The trapezoid rule under a normal density, which is exact to rounding for smooth functions. */
function normalNodes(step: number): Node[] {
  const reach = Math.ceil(8 / step);
  return Array.from({ length: 2 * reach + 1 }, (_, index) => {
    const at = (index - reach) * step;
    return { at, weight: normalPdf(at) * step };
  });
}

function rateLoadingOf({ loadings, pricing }: Model, cohort: number): number {
  const last = loadings.start[cohort + 1] - 1;
  return last >= loadings.start[cohort] && loadings.factor[last] === pricing?.rateFactor
    ? loadings.value[last]
    : 0;
}

/** For each node of the rate factor, the chance of each state together with that node. */
function jointChances(model: Model, cumulative: Float64Array, cohort: number, rates: Node[]): number[][] {
  const { shock, states, cohorts } = model;
  const loading = rateLoadingOf(model, cohort);
  const rest = Math.max(Math.sqrt(1 - loading ** 2), 1e-6);
  const shocks = shock
    ? normalNodes(0.2 * Math.min(1, Math.max(shock.df, 0.1))).map(({ at, weight }) => ({
        at: curveAt(shock.logByScore, at),
        weight,
      }))
    : [{ at: 0, weight: 1 }];
  const upTo = (state: number, rate: number): number => {
    const index = state * cohorts + cohort;
    if (state < 0 || state === states - 1) return state < 0 ? 0 : 1;
    if (loading === 0) return cumulative[index];
    return sum(
      shocks.map(
        ({ at, weight }) => weight * normalCdf((barrierGiven(model, index, at) - loading * rate) / rest),
      ),
    );
  };
  return rates.map(({ at, weight }) => {
    const below = Array.from({ length: states + 1 }, (_, state) => upTo(state - 1, at));
    return below.slice(1).map((chance, state) => weight * (chance - below[state]));
  });
}

/** E[riskless price × 1(state)], for each state. It depends on a cohort only through its rating. */
function pricedChances(
  model: Model,
  pricing: Pricing,
  cumulative: Float64Array,
): (cohort: number) => (basis: number) => number[] {
  // A call close to expiry has a kink, which needs finer steps.
  const step = pricing.basis.some((basis) => basis.kind === "call") ? 0.02 : 0.25;
  const rates = pricing.rateFactor === undefined ? [{ at: 0, weight: 1 }] : normalNodes(step);
  const byRating = new Map<string, (basis: number) => number[]>();
  const forRating = (cohort: number): ((basis: number) => number[]) => {
    const chances = jointChances(model, cumulative, cohort, rates);
    const known: number[][] = [];
    return (basis) =>
      (known[basis] ??= rates.reduce(
        (totals, { at }, node) => {
          const price = risklessPrice(pricing.basis[basis], at);
          return totals.map((total, state) => total + price * chances[node][state]);
        },
        chances[0].map(() => 0),
      ));
  };
  return (cohort) => {
    const rating = Array.from(
      { length: model.states - 1 },
      (_, state) => cumulative[state * model.cohorts + cohort],
    ).join();
    if (!byRating.has(rating)) byRating.set(rating, forRating(cohort));
    return byRating.get(rating)!;
  };
}

/** Each position's expected loss, over its whole cohort. */
export function expectedLosses(model: Model, cumulative: Float64Array): Float64Array {
  const { positions, pricing, states } = model;
  const losses = new Float64Array(positions.size.length);
  const chancesOf = pricing && pricedChances(model, pricing, cumulative);
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    const chances = chancesOf?.(cohort);
    for (let position = positions.start[cohort]; position < positions.start[cohort + 1]; position++) {
      const lgd = positions.lgd[position];
      const instrument = positions.instrument[position];
      let perUnit = chances ? 0 : model.pd[cohort] * lgd;
      for (
        let flow = pricing?.flowStart[instrument] ?? 0;
        pricing && chances && flow < pricing.flowStart[instrument + 1];
        flow++
      ) {
        const row = pricing.flowRow.subarray(flow * (states + 1));
        const priced = chances(pricing.flowBasis[flow]);
        perUnit += sum(priced.map((chance, state) => chance * row[state])) + priced[0] * row[states] * lgd;
      }
      losses[position] = model.count[cohort] * positions.size[position] * perUnit;
    }
  }
  return losses;
}
