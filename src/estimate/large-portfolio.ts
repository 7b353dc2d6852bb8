import { normalCdf, normalQuantile } from "../math/normal.js";
import { dot } from "../math/vector.js";
import { type Model, namedFactors, systematic } from "../model/model.js";
import { Valuation } from "../model/valuation.js";

/** Vasicek's (2002) VaR: the mean loss with the one factor at its quantile. It needs every obligor to lean one way. */
export function largePortfolioVar(model: Model, level: number): number | undefined {
  if (model.dimensions - model.giants !== 1 || model.shock || model.pricing) return undefined;
  // Several named factors with one dimension behind them are all the same factor, or its opposite.
  const named = namedFactors(model).length;
  const first = model.mixing?.[0];
  const unit = model.factors.map((_, at) =>
    at >= named ? 0 : first ? Math.sign(dot(first, model.mixing![at])) : 1,
  );
  const loadings = model.count.map((_, cohort) => systematic(model, cohort, unit));
  const rising = loadings.some((loading) => loading < 0);
  if (rising && loadings.some((loading) => loading > 0)) return undefined;
  const factor = normalQuantile(rising ? level : 1 - level);
  const valuation = new Valuation(model);
  return loadings.reduce((total, loading, cohort) => {
    const pd = normalCdf(
      (model.barrier[cohort] - loading * factor) / Math.sqrt(Math.max(1e-12, 1 - loading ** 2)),
    );
    return total + model.count[cohort] * valuation.obligorLoss(cohort, 0) * pd;
  }, 0);
}
