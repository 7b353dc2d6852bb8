// Groups obligors into types that share their loadings, few enough for every index set to be searched.

import { dot, filled, sum } from "../../math/vector.js";
import type { Model } from "../../model/model.js";
import { amountsAt } from "../../model/states.js";
import { cluster } from "./cluster.js";
import { principalSubspace, type Subspace } from "./subspace.js";

/** Before the projection, and after it. */
const MOST_GROUPS = 256;
const MOST_TYPES = 100;
/** A type's highest PD stands for all of it, so it may be at most this many times the mean. */
const WIDEST_PD = 4;

interface ObligorType {
  /** In the subspace. */
  loadings: number[];
  noise: number;
  /** The expected loss if all its obligors default. */
  exposure: number;
  /** The cohort with the highest PD. */
  riskiest: number;
}

export interface Typology extends Subspace {
  types: ObligorType[];
  /** Of those that may or may not default. */
  obligors: number;
  /** What the others lose for certain. */
  certainLoss: number;
}

/** The number of index sets with at most `size` members. */
function indexSets(types: number, size: number): number {
  let [total, ways] = [0, 1];
  for (let members = 1; members <= size; members++) total += ways *= (types - members + 1) / members;
  return total;
}

class Grouping {
  constructor(
    private readonly model: Model,
    private readonly exposure: Float64Array,
    private readonly pd: Float64Array,
  ) {}

  exposureOf(group: number[]): number {
    return sum(group.map((cohort) => this.exposure[cohort]));
  }

  average(group: number[], values: Float64Array): number {
    return sum(group.map((cohort) => this.exposure[cohort] * values[cohort])) / this.exposureOf(group);
  }

  riskiest(group: number[]): number {
    return group.reduce((a, b) => (this.pd[b] > this.pd[a] ? b : a));
  }

  /** The group's mean loadings on the independent normals. */
  loadingsOf(group: number[]): number[] {
    const { loadings } = this.model;
    const { factors, mixing, coordinates } = this.model.law;
    const named = filled(factors.length, 0);
    const total = this.exposureOf(group);
    for (const cohort of group) {
      for (let at = loadings.start[cohort]; at < loadings.start[cohort + 1]; at++)
        named[loadings.factor[at]] += (loadings.value[at] * this.exposure[cohort]) / total;
    }
    if (!mixing) return named;
    return coordinates.map((_, axis) => sum(named.map((value, at) => value * mixing[at][axis])));
  }

  byLoadings(cohorts: number[]): number[][] {
    const { start, factor, value } = this.model.loadings;
    return cluster(
      Float64Array.from(cohorts, (cohort) => this.exposure[cohort]),
      this.model.law.factors.length,
      (item, visit) => {
        for (let at = start[cohorts[item]]; at < start[cohorts[item] + 1]; at++) visit(factor[at], value[at]);
      },
      MOST_GROUPS,
    ).map((items) => Array.from(items, (item) => cohorts[item]));
  }

  /** Merges groups whose projected loadings are the same, and then those that are close. */
  byProjection(groups: number[][], projected: number[][], most: number): number[][] {
    return cluster(
      Float64Array.from(groups, (group) => this.exposureOf(group)),
      projected[0].length,
      (item, visit) => projected[item].forEach((value, axis) => visit(axis, Number(value.toFixed(8)))),
      most,
    ).map((items) => Array.from(items).flatMap((item) => groups[item]));
  }

  /** Splits groups of very unequal PDs at their mean, while there is room. */
  byPd(groups: number[][], most: number): number[][] {
    const { pd } = this;
    const [open, done] = [[...groups], [] as number[][]];
    for (let group; (group = open.shift());) {
      const mean = this.average(group, pd);
      if (pd[this.riskiest(group)] <= WIDEST_PD * mean || open.length + done.length + 2 > most) {
        done.push(group);
        continue;
      }
      const [safe, risky] = [group.filter((at) => pd[at] <= mean), group.filter((at) => pd[at] > mean)];
      if (safe.length > 0) open.push(risky, safe);
      else done.push(group);
    }
    return done;
  }
}

/** With types few enough to make no more than `mostSets` index sets. */
export function findTypes(model: Model, mostSets: number): Typology {
  const { start, chance } = model.steps;
  const amounts = amountsAt(model);
  const exposure = model.count.map(
    (count, cohort) => count * sum(amounts.subarray(start[cohort], start[cohort + 1])),
  );
  // An obligor with several PDs counts with its highest.
  const pd = model.count.map((_, cohort) => (exposure[cohort] > 0 ? chance[start[cohort + 1] - 1] : 0));
  const certainLoss = sum(exposure.filter((_, cohort) => pd[cohort] >= 1));
  const cohorts = [...exposure.keys()].filter((at) => exposure[at] > 0 && pd[at] > 0 && pd[at] < 1);
  const obligors = sum(cohorts.map((cohort) => model.count[cohort]));
  if (cohorts.length === 0 || model.law.factors.length === 0)
    return { basis: [], explained: 1, types: [], obligors, certainLoss };

  const grouping = new Grouping(model, exposure, pd);
  const groups = grouping.byLoadings(cohorts);
  const subspace = principalSubspace(groups.map((group) => grouping.loadingsOf(group)));
  const project = (group: number[]): number[] => {
    const loadings = grouping.loadingsOf(group);
    return subspace.basis.map((vector) => dot(vector, loadings));
  };
  let most = MOST_TYPES;
  while (indexSets(most, subspace.basis.length) > mostSets) most--;
  // Where PDs vary widely, most of the room goes to them.
  const classes = Math.min(
    grouping.byPd([cohorts], most).length,
    Math.floor(most / (subspace.basis.length + 1)),
  );
  const merged = grouping.byProjection(groups, groups.map(project), Math.floor(most / classes));
  const types = grouping.byPd(merged, most).map((group) => ({
    loadings: project(group),
    noise: grouping.average(group, model.noise),
    exposure: grouping.exposureOf(group),
    riskiest: grouping.riskiest(group),
  }));
  return { ...subspace, types, obligors, certainLoss };
}
