// The simulated part of a result.

import { shifted } from "../estimate/batches.js";
import { exceedanceCurve, histogramOf } from "../estimate/curve.js";
import { diagnose, standardDeviation, tailProbability, trancheLoss } from "../estimate/figures.js";
import { largePortfolioVar } from "../estimate/large-portfolio.js";
import type { Wishes } from "../estimate/wishes.js";
import type { Settings } from "../input/settings.js";
import type { Result } from "../result.js";
import type { Simulation } from "../run/simulation.js";
import type { Subject } from "./subject.js";

export type Figures = Pick<
  Result,
  "standardDeviation" | "levels" | "thresholds" | "tranches" | "curve" | "histogram"
>;

export function figuresOf(
  simulation: Simulation,
  { model, range, totals }: Subject,
  settings: Settings,
  { layers }: Wishes,
): Figures {
  const { distribution } = simulation;
  const levels = simulation.levels.map(({ level, var: atRisk, es }, at) => {
    const limit = totals.mode === "default" ? largePortfolioVar(model, level) : undefined;
    return {
      level,
      var: atRisk,
      es,
      economicCapital: shifted(atRisk, -totals.expectedLoss),
      ...(limit !== undefined && { largePortfolioVar: limit }),
      drivers: simulation.drivers.driversAt(distribution, level, model.law.factors),
      diagnostics: diagnose(distribution, at),
    };
  });
  const thresholds = settings.thresholds.map((loss, at) => ({
    loss,
    probability: tailProbability(distribution, range, loss),
    diagnostics: diagnose(distribution, levels.length + at),
  }));
  const tranches = layers.map((layer, at) => ({
    attachment: settings.tranches[at].attachment,
    detachment: settings.tranches[at].detachment,
    amounts: layer,
    expectedLoss: trancheLoss(distribution, range, layer),
    probability: tailProbability(distribution, range, layer.attachment),
  }));
  const chances = [
    ...levels.map(({ level }) => 1 - level),
    ...[...thresholds, ...tranches].map(({ probability }) => probability.value),
  ];
  const curve = exceedanceCurve(distribution, range, Math.min(...chances.filter((chance) => chance > 0)));
  return {
    standardDeviation: standardDeviation(distribution, range),
    levels,
    thresholds,
    ...(tranches.length > 0 && { tranches }),
    curve,
    histogram: histogramOf(distribution, range, curve[curve.length - 1].loss),
  };
}
