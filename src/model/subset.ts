import type { Model } from "./model.js";
import type { Pricing } from "./pricing.js";

/** The entries of the given groups, one after the other, and where each group now starts. */
function gather(start: Int32Array, groups: number[]): { start: Int32Array; entries: number[] } {
  const entries: number[] = [];
  const ends = groups.map((group) => {
    for (let entry = start[group]; entry < start[group + 1]; entry++) entries.push(entry);
    return entries.length;
  });
  return { start: Int32Array.of(0, ...ends), entries };
}

const picked = (values: ArrayLike<number>, entries: number[]): Float64Array =>
  Float64Array.from(entries, (at) => values[at]);

/** The distinct values, and each one's place among them. */
function renumber(values: number[]): { kept: number[]; places: number[] } {
  const known = new Map([...new Set(values)].map((value, place) => [value, place]));
  return { kept: [...known.keys()], places: values.map((value) => known.get(value)!) };
}

function pricingOf(pricing: Pricing, prices: number[]): { pricing: Pricing; price: Int32Array } {
  const { width, flowRow } = pricing;
  const holdings = renumber(prices.map((price) => Math.floor(price / width)));
  const flows = gather(pricing.flowStart, holdings.kept);
  const bases = renumber(flows.entries.map((flow) => pricing.flowBasis[flow]));
  return {
    price: Int32Array.from(prices, (price, step) => holdings.places[step] * width + (price % width)),
    pricing: {
      width,
      basis: bases.kept.map((basis) => pricing.basis[basis]),
      flowStart: flows.start,
      flowBasis: Int32Array.from(bases.places),
      flowRow: Float64Array.from(
        flows.entries.flatMap((flow) => [...flowRow.subarray(flow * width, (flow + 1) * width)]),
      ),
      reference: picked(pricing.reference, holdings.kept),
    },
  };
}

/** A model of some of the cohorts, with new counts. */
export function subsetOf(model: Model, cohorts: number[], count: number[]): Model {
  const { steps, loadings } = model;
  const [ownSteps, ownLoadings] = [gather(steps.start, cohorts), gather(loadings.start, cohorts)];
  const { entries } = ownSteps;
  const barriers =
    steps.barrier.length > steps.size.length
      ? [...entries, ...entries.map((step) => step + steps.size.length)]
      : entries;
  const priced =
    model.pricing &&
    pricingOf(
      model.pricing,
      entries.map((step) => steps.price![step]),
    );
  return {
    cohorts: cohorts.length,
    count: Float64Array.from(count),
    noise: picked(model.noise, cohorts),
    loadings: {
      start: ownLoadings.start,
      factor: Int32Array.from(ownLoadings.entries, (at) => loadings.factor[at]),
      value: picked(loadings.value, ownLoadings.entries),
    },
    steps: {
      start: ownSteps.start,
      chance: picked(steps.chance, entries),
      barrier: picked(steps.barrier, barriers),
      barrierLog: steps.barrierLog && picked(steps.barrierLog, barriers),
      size: picked(steps.size, entries),
      lgd: steps.lgd && picked(steps.lgd, entries),
      concentration: steps.concentration && picked(steps.concentration, entries),
      price: priced?.price,
      position: Int32Array.from(entries, (step) => steps.position[step]),
    },
    positions: model.positions,
    law: model.law,
    pricing: priced?.pricing,
  };
}
