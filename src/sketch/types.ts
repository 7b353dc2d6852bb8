// Merges similar cohorts into a few types, each a pool of equal obligors with the same mean and variance of loss.

import { quickNormalQuantile } from "../math/normal.js";
import { clamp, dot } from "../math/vector.js";
import type { Latents, Model } from "../model/model.js";
import { Valuation } from "../model/valuation.js";
import { cluster } from "./cluster.js";

/** Losses are tabulated at these values of the rate factor. */
export const RATE_NODES = [-8, -5, -3.5, -2.5, -1.5, -0.5, 0, 0.5, 1.5, 2.5, 3.5, 5, 8];

export interface Types extends Latents {
  /** Not whole numbers, in general. */
  count: Float64Array;
  pd: Float64Array;
  /** For each rate node, or just one without a rate factor: one obligor's loss at `type × states + state`. */
  losses: Float64Array[];
}

export const lossesAtMeanRate = ({ losses }: Types): Float64Array => losses[losses.length >> 1];

/** Each cohort's loss of greatest size, with its sign. */
function sizesOf(model: Model, valuations: Valuation[]): Float64Array {
  return model.count.map((_, cohort) => {
    let size = 0;
    for (const valuation of valuations) {
      for (const state of [0, model.states - 1]) {
        const loss = valuation.obligorLoss(cohort, state);
        if (Math.abs(loss) > Math.abs(size)) size = loss;
      }
    }
    return size;
  });
}

function groupCohorts(model: Model, sizes: Float64Array, weights: Float64Array, most: number): Int32Array[] {
  const { start, factor, value } = model.loadings;
  const own = model.factors.length;
  // A feature is scaled by what it does to the distance to default, at a factor about 3 deviations out.
  const scores = model.pd.map((pd) => quickNormalQuantile(clamp(pd, 1e-12, 1 - 1e-12)));
  const logSizes = sizes.map((size) => 0.3 * Math.log(Math.abs(size) || 1));
  return cluster(
    weights,
    own + 3,
    (cohort, visit) => {
      for (let at = start[cohort]; at < start[cohort + 1]; at++) visit(factor[at], 3 * value[at]);
      visit(own, scores[cohort]);
      visit(own + 1, logSizes[cohort]);
      if (sizes[cohort] < 0) visit(own + 2, 10);
    },
    most,
  );
}

function lgdVariance({ positions }: Model, valuation: Valuation, cohort: number): number {
  let variance = 0;
  for (let at = positions.start[cohort]; at < positions.start[cohort + 1]; at++) {
    const spread =
      (positions.lgd[at] * (1 - positions.lgd[at])) / (positions.alpha[at] + positions.beta[at] + 1);
    if (positions.alpha[at] > 0) variance += valuation.stake(at) ** 2 * spread;
  }
  return variance;
}

/** A group's mean loadings. What they leave out becomes noise, so that the PD holds. */
function meanLoadings(
  model: Model,
  group: Int32Array,
  weights: Float64Array,
): { loadings: Float64Array; noise: number } {
  const { start, factor, value } = model.loadings;
  const loadings = new Float64Array(model.factors.length);
  const total = group.reduce((sum, cohort) => sum + weights[cohort], 0);
  for (const cohort of group) {
    for (let at = start[cohort]; at < start[cohort + 1]; at++)
      loadings[factor[at]] += (value[at] * weights[cohort]) / total;
  }
  const independent = model.mixing ? new Float64Array(model.dimensions) : loadings;
  loadings.forEach((loading, named) => {
    if (loading !== 0) model.mixing?.[named].forEach((part, axis) => (independent[axis] += loading * part));
  });
  return { loadings, noise: Math.sqrt(Math.max(1e-12, 1 - dot(independent, independent))) };
}

/** The member whose PD is nearest the group's mean lends the type its barriers. */
function typicalMember({ pd, count }: Model, group: Int32Array, sizes: Float64Array): number {
  const weigh = (values: (cohort: number) => number): number =>
    group.reduce((sum, at) => sum + count[at] * Math.abs(sizes[at]) * values(at), 0);
  const mean = weigh((cohort) => pd[cohort]) / (weigh(() => 1) || 1);
  return group.reduce((best, cohort) =>
    Math.abs(pd[cohort] - mean) < Math.abs(pd[best] - mean) ? cohort : best,
  );
}

/** Exact where the model has no more than `most` cohorts and no random LGD, apart from the rate nodes. */
export function mergeIntoTypes(model: Model, most: number): Types {
  const { states, shock } = model;
  const nodes = model.pricing?.rateFactor === undefined ? [0] : RATE_NODES;
  const atMeanRate = new Valuation(model).atRate(0);
  const sizes = sizesOf(
    model,
    nodes.length > 1 ? [atMeanRate, new Valuation(model).atRate(-3)] : [atMeanRate],
  );
  const weights = sizes.map(
    (size, cohort) => model.count[cohort] * Math.abs(size) * Math.sqrt(model.pd[cohort] + 1e-6) || 1e-300,
  );
  const groups =
    model.cohorts <= most
      ? Array.from(sizes, (_, cohort) => Int32Array.of(cohort))
      : groupCohorts(model, sizes, weights, most);

  const count = Float64Array.from(groups, (group) => {
    const first = group.reduce((sum, at) => sum + model.count[at] * Math.abs(sizes[at]), 0);
    const second = group.reduce(
      (sum, at) => sum + model.count[at] * (sizes[at] ** 2 + lgdVariance(model, atMeanRate, at)),
      0,
    );
    return first > 0 ? (first * first) / second : 1;
  });
  const losses = nodes.map((node) => {
    const valuation = new Valuation(model).atRate(node);
    return new Float64Array(groups.length * states).map((_, at) => {
      const type = Math.floor(at / states);
      return (
        groups[type].reduce(
          (sum, cohort) => sum + model.count[cohort] * valuation.obligorLoss(cohort, at % states),
          0,
        ) / count[type]
      );
    });
  });

  const members = groups.map((group) => typicalMember(model, group, sizes));
  const borrow = (values: Float64Array): Float64Array =>
    new Float64Array(groups.length * (states - 1)).map(
      (_, at) => values[Math.floor(at / groups.length) * model.cohorts + members[at % groups.length]],
    );
  const means = groups.map((group) => meanLoadings(model, group, weights));
  const [start, factor, value]: number[][] = [[0], [], []];
  for (const { loadings } of means) {
    loadings.forEach((loading, named) => loading !== 0 && factor.push(named) && value.push(loading));
    start.push(factor.length);
  }
  return {
    cohorts: groups.length,
    count,
    losses,
    pd: Float64Array.from(members, (member) => model.pd[member]),
    barrier: borrow(model.barrier),
    shock: shock && { ...shock, barrierLog: borrow(shock.barrierLog) },
    loadings: {
      start: Int32Array.from(start),
      factor: Int32Array.from(factor),
      value: Float64Array.from(value),
    },
    noise: Float64Array.from(means, ({ noise }) => noise),
  };
}
