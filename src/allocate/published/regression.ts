// Parrini (2013), 3.4.4: the idiosyncratic terms of a pilot's scenarios near the VaR are regressed on Z and
// Z², and then drawn around the fit. With several factors, Z is the distance along the plan's mean shift.

import { Matrix, pseudoInverse } from "ml-matrix";
import { normalCdf, normalPdf, quickNormalCdf } from "../../math/normal.js";
import { clamp, direction, dot, sum } from "../../math/vector.js";
import type { Context } from "../allocation.js";
import { factorPlan } from "./factors.js";
import { nearestWindow } from "./nearest.js";
import { Obligors } from "./obligors.js";
import { meanRatio, plainDefaults, type Proposal } from "./proposals.js";
import { NORMAL_RESIDUALS, studentResiduals } from "./residuals.js";
import { scenarioWalk } from "./second-phase.js";

const PILOT_SCENARIOS = 10_000;
const NEAREST = 500;
/** Below √½, a normal proposal's ratios have no finite variance. */
const LEAST_SCALE = 0.75;
const FARTHEST = 8;

interface Fit {
  /** The regressors at a point: 1, Z and Z². */
  termsAt(point: Float64Array): number[];
  /** By cohort. */
  coefficients: number[][];
  scale: Float64Array;
}

/** The mean of a cohort's idiosyncratic terms, given the share of them that lie below `barrier`. */
function meanNoise(share: number, barrier: number): number {
  return normalPdf(barrier) * ((1 - share) / normalCdf(-barrier) - share / normalCdf(barrier));
}

async function fitNoise(context: Context, centre: number): Promise<Fit> {
  const { model } = context;
  const { plan, range } = context.simulation.setup;
  const { components } = factorPlan(plan);
  const axis = direction(
    components[0].mean.map((_, at) => sum(components.map(({ share, mean }) => share * mean[at]))),
  );
  const obligors = new Obligors(model, plainDefaults());
  const walk = scenarioWalk(context);
  const losses = new Float64Array(PILOT_SCENARIOS);
  let index = 0;
  await walk("pilot", PILOT_SCENARIOS, (draw) => (losses[index++] = obligors.draw(draw)));
  const tolerance = range.tolerance(centre);
  const { low, high } = nearestWindow(losses, centre, tolerance, NEAREST);

  const design: number[][] = [];
  const products = Array.from(model.count, () => [0, 0, 0]);
  const squares = new Float64Array(model.cohorts);
  index = 0;
  await walk("pilot", PILOT_SCENARIOS, (draw) => {
    const loss = losses[index++];
    if (loss < low - tolerance || loss > high + tolerance) return;
    obligors.draw(draw);
    const z = dot(axis, draw.point);
    const terms = [1, z, z * z];
    design.push(terms);
    // A pool has no single term, so each cohort gives the first two moments that its defaults imply.
    products.forEach((sums, cohort) => {
      const barrier = clamp(obligors.distance[cohort], -FARTHEST, FARTHEST);
      const noise = meanNoise(obligors.defaults[cohort] / model.count[cohort], barrier);
      terms.forEach((term, at) => (sums[at] += term * noise));
      squares[cohort] += 1 + barrier * noise;
    });
  });

  const matrix = new Matrix(design);
  const inverse = pseudoInverse(matrix.transpose().mmul(matrix)).to2DArray();
  const coefficients = products.map((sums) => inverse.map((row) => dot(row, sums)));
  const scale = squares.map((total, cohort) => {
    const variance = (total - dot(coefficients[cohort], products[cohort])) / design.length;
    return Math.sqrt(Math.max(variance, LEAST_SCALE ** 2));
  });
  const [least, most] = [matrix.minColumn(1), matrix.maxColumn(1)];
  function termsAt(point: Float64Array): number[] {
    // A parabola is not to be trusted beyond its data.
    const z = clamp(dot(axis, point), least, most);
    return [1, z, z * z];
  }
  return { termsAt, coefficients, scale };
}

export async function regressedNoise(context: Context, atRisk: number): Promise<Proposal> {
  const { residualDf } = context.settings;
  const residuals = residualDf === undefined ? NORMAL_RESIDUALS : await studentResiduals(residualDf);
  const fit = await fitNoise(context, atRisk);
  let terms: number[] = [];
  let [centre, scale, chance] = [0, 1, 0];
  function ratioAt(score: number): number {
    const noise = centre + scale * residuals.valueAt(score);
    return scale * residuals.slopeAt(score) * Math.exp((score * score - noise * noise) / 2);
  }
  return {
    enter: (point) => void (terms = fit.termsAt(point)),
    chance(cohort, distance) {
      // A fit above 0 would make defaults rarer.
      centre = Math.min(0, dot(terms, fit.coefficients[cohort]));
      scale = fit.scale[cohort];
      return (chance = quickNormalCdf(residuals.scoreOf((distance - centre) / scale)));
    },
    ratio: (defaults, stream) => meanRatio(defaults, chance, stream, ratioAt),
  };
}
