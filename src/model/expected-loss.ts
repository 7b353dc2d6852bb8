// Exact expected losses. They need a quadrature only under a stress, or where prices move with the rate.

import { bivariateCdf } from "../math/bivariate.js";
import { curveAt } from "../math/curve.js";
import { normalCdf, normalPdf, normalQuantile } from "../math/normal.js";
import { clamp, dot } from "../math/vector.js";
import { confinedValue, type FactorLaw } from "./law.js";
import { barrierGiven, hasSystematicLgd, type Model } from "./model.js";
import type { Pricing } from "./pricing.js";
import { risklessPrice } from "./vasicek.js";

interface Node {
  at: number;
  weight: number;
}

const CERTAIN: Node[] = [{ at: 0, weight: 1 }];
const MOST_HALVINGS = 9;

/** The trapezoid rule under a normal density, which is exact to rounding for smooth functions. */
function normalNodes(step: number, valueAt: (score: number) => number): Node[] {
  const reach = Math.ceil(8 / step);
  return Array.from({ length: 2 * reach + 1 }, (_, index) => {
    const score = (index - reach) * step;
    return { at: valueAt(score), weight: normalPdf(score) * step };
  });
}

function shockNodes({ shock }: FactorLaw, halvings: number): Node[] {
  if (!shock) return CERTAIN;
  const step = (0.2 * Math.min(1, Math.max(shock.df, 0.1))) / 2 ** halvings;
  return normalNodes(step, (score) => curveAt(shock.logByScore, score));
}

function rateNodes({ factors, mixing, mean, confined }: FactorLaw, { basis }: Pricing): Node[] {
  const row = mixing?.[factors.length - 1];
  if (row?.every((part) => part === 0)) return [{ at: mean![factors.length - 1], weight: 1 }];
  // A call close to expiry has a kink, which needs finer steps.
  const step = basis.some(({ kind }) => kind === "call") ? 0.02 : 0.25;
  return normalNodes(step, (score) =>
    confined && row![confined.coordinate] ? confinedValue(confined.share, score) : score,
  );
}

/** A latent variable is `mean` + `onRate` × the rate factor + `onConfined` × the confined normal + a free normal. */
interface Latent {
  mean: number;
  onRate: number;
  onConfined: number;
  /** Of the last two terms together, before the confinement. */
  spread: number;
}

function latentOf({ law, loadings, noise, pricing }: Model, cohort: number): Latent {
  const parts = new Float64Array(law.mean ? law.coordinates.length : 0);
  let [mean, onRate] = [0, 0];
  for (let entry = loadings.start[cohort]; entry < loadings.start[cohort + 1]; entry++) {
    const factor = loadings.factor[entry];
    const loading = loadings.value[entry];
    if (pricing && factor === law.factors.length - 1) onRate = loading;
    else if (law.mean) {
      mean += loading * law.mean[factor];
      for (let axis = 0; axis < parts.length; axis++) parts[axis] += loading * law.mixing![factor][axis];
    }
  }
  const variance = law.mean ? noise[cohort] ** 2 + dot(parts, parts) : Math.max(1 - onRate ** 2, 1e-12);
  return {
    mean,
    onRate,
    onConfined: law.confined ? parts[law.confined.coordinate] : 0,
    spread: Math.sqrt(variance),
  };
}

/** Gives the chance of falling below a barrier, at one value of the rate factor. */
function chanceFinder({ law, steps }: Model): (latent: Latent, barrier: number, rate: number) => number {
  const shocks: Node[][] = [];
  const share = law.confined?.share ?? 1;
  const limit = normalQuantile(share);
  return ({ mean, onRate, onConfined, spread }, barrier, rate) => {
    let total = 0;
    // The less a stress leaves to chance, the more abruptly the shock decides, and the finer its steps must be.
    const halvings = clamp(Math.ceil(Math.log2(Math.abs(mean) / spread / 2)) || 0, 0, MOST_HALVINGS);
    for (const { at, weight } of (shocks[halvings] ??= shockNodes(law, halvings))) {
      const score = (barrierGiven(steps, barrier, at) - mean - onRate * rate) / spread;
      total +=
        weight * (onConfined ? bivariateCdf(score, limit, onConfined / spread) / share : normalCdf(score));
    }
    return total;
  };
}

/** Gives E[price × 1(taken)] for a cohort's steps. Obligors of one rating mostly share their quadratures. */
function pricedChances(model: Model, pricing: Pricing): (cohort: number) => (step: number) => number {
  const { steps } = model;
  const { width, flowStart, flowBasis, flowRow } = pricing;
  const chanceOf = chanceFinder(model);
  const rates = rateNodes(model.law, pricing);
  const riskless = pricing.basis.map((basis) =>
    rates.map(({ at, weight }) => weight * risklessPrice(basis, at)),
  );
  let last = "";
  const known = new Map<number, { byRate: number[]; byBasis: number[] }>();
  return (cohort) => {
    const latent = latentOf(model, cohort);
    const key = model.law.mean ? Object.values(latent).join() : "";
    if (key !== last) known.clear();
    last = key;
    return (step) => {
      if (!known.has(steps.chance[step]))
        known.set(steps.chance[step], {
          byRate: rates.map(({ at }) => chanceOf(latent, step, at)),
          byBasis: [],
        });
      const { byRate, byBasis } = known.get(steps.chance[step])!;
      const holding = Math.floor(steps.price![step] / width);
      let total = 0;
      for (let flow = flowStart[holding]; flow < flowStart[holding + 1]; flow++) {
        const basis = flowBasis[flow];
        total +=
          flowRow[flow * width + (steps.price![step] % width)] *
          (byBasis[basis] ??= dot(byRate, riskless[basis]));
      }
      return total;
    };
  };
}

/** Gives a cohort's steps' expected losses for each unit of size. */
function unitLosses(model: Model): (cohort: number) => (step: number) => number {
  const { steps, pricing } = model;
  const lgdOf = (step: number): number => steps.lgd?.[step] ?? 1;
  if (pricing) {
    const priced = pricedChances(model, pricing);
    return (cohort) => {
      const ofStep = priced(cohort);
      return (step) => lgdOf(step) * ofStep(step);
    };
  }
  const unstressed = (step: number): number => lgdOf(step) * steps.chance[step];
  if (!model.law.mean) return () => unstressed;
  const chanceOf = chanceFinder(model);
  return (cohort) => {
    const latent = latentOf(model, cohort);
    // A systematic LGD makes the loss rate the chance of falling below the second barrier.
    if (hasSystematicLgd(model)) return (step) => chanceOf(latent, steps.size.length + step, 0);
    return (step) => lgdOf(step) * (steps.chance[step] === 1 ? 1 : chanceOf(latent, step, 0));
  };
}

/** Each position's expected loss, over its whole cohort. */
export function expectedLosses(model: Model): Float64Array {
  const { steps, count } = model;
  const losses = new Float64Array(model.positions);
  const ofCohort = unitLosses(model);
  for (let cohort = 0; cohort < model.cohorts; cohort++) {
    const unitLoss = ofCohort(cohort);
    for (let step = steps.start[cohort]; step < steps.start[cohort + 1]; step++)
      losses[steps.position[step]] += count[cohort] * steps.size[step] * unitLoss(step);
  }
  return losses;
}
