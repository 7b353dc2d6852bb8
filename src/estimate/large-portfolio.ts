import { normalCdf, normalQuantile } from "../math/normal.js";
import { distanceTo, factorsAt, type Model, systematic } from "../model/model.js";
import { Valuation } from "../model/valuation.js";

/** Vasicek's (2002) VaR: the mean loss with the one factor at its quantile. It needs every obligor to lean one way. */
export function largePortfolioVar(model: Model, level: number): number | undefined {
  if (model.dimensions !== 1 || model.shock || model.pricing) return undefined;
  const unit = factorsAt(model, [1]);
  const loadings = model.count.map((_, cohort) => systematic(model, cohort, unit));
  const rising = loadings.some((loading) => loading < 0);
  if (rising && loadings.some((loading) => loading > 0)) return undefined;
  const factors = factorsAt(model, [normalQuantile(rising ? level : 1 - level)]);
  const valuation = new Valuation(model);
  return model.count.reduce(
    (total, count, cohort) =>
      total + count * valuation.obligorLoss(cohort, 0) * normalCdf(distanceTo(model, cohort, 0, factors, 0)),
    0,
  );
}
