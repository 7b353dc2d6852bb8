import { normalCdf, normalQuantile } from "../math/normal.js";
import { factorsAt } from "../model/law.js";
import { hasSystematicLgd, type Model, systematic } from "../model/model.js";

/**
 * Vasicek's (2002) VaR of a book of loans: the mean loss with the one factor at its quantile. It needs every
 * step's loss to lean one way.
 */
export function largePortfolioVar(model: Model, level: number): number | undefined {
  const { law, steps, count, noise } = model;
  if (law.coordinates.length !== 1 || law.shock || law.mean || steps.size.some((size) => size < 0))
    return undefined;
  const unit = factorsAt(law, [1]);
  const loadings = count.map((_, cohort) => systematic(model, cohort, unit));
  const rising = loadings.some((loading) => loading < 0);
  if (rising && loadings.some((loading) => loading > 0)) return undefined;
  const factor = normalQuantile(rising ? level : 1 - level);
  const second = hasSystematicLgd(model) ? steps.size.length : 0;
  let loss = 0;
  for (let cohort = 0, step = 0; cohort < model.cohorts; cohort++) {
    for (; step < steps.start[cohort + 1]; step++) {
      const chance = normalCdf((steps.barrier[second + step] - loadings[cohort] * factor) / noise[cohort]);
      loss += count[cohort] * steps.size[step] * (second ? 1 : (steps.lgd?.[step] ?? 1)) * chance;
    }
  }
  return loss;
}
