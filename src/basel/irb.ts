// The IRB formulas of the Basel framework (CRE31 and CRE32), without the former factor of 1.06.

import { type AssetClass, irbCorrelation } from "../book/asset-classes.js";
import { normalCdf, normalQuantile } from "../math/normal.js";

export const IRB_LEVEL = 0.999;
/** Capital is 8% of risk-weighted assets. */
export const ASSETS_PER_CAPITAL = 12.5;
/** In years. */
export const MATURITY = { least: 1, usual: 2.5, most: 5 };

export interface Loan {
  assetClass: AssetClass;
  pd: number;
  lgd: number;
  /** In years. NaN where it is not given. */
  maturity: number;
  /** In millions of euros. NaN where it is not given. */
  turnover: number;
}

export function pdFloor(assetClass: AssetClass): number {
  return assetClass === "sovereign" ? 0 : assetClass === "revolving" ? 0.001 : 0.0005;
}

export function hasMaturityAdjustment(assetClass: AssetClass): boolean {
  return assetClass !== "mortgage" && assetClass !== "revolving" && assetClass !== "retail";
}

/** Per unit of exposure: the 99.9% loss of infinitely many such loans, less their expected loss. */
export function oneYearCapital({ assetClass, pd, lgd, turnover }: Loan): number {
  if (pd === 0 || pd === 1) return 0;
  const correlation = irbCorrelation(assetClass, pd, turnover);
  const barrier = normalQuantile(pd) + Math.sqrt(correlation) * normalQuantile(IRB_LEVEL);
  return lgd * (normalCdf(barrier / Math.sqrt(1 - correlation)) - pd);
}

function maturityAdjustment(pd: number, maturity: number): number {
  const { least, usual, most } = MATURITY;
  const years = Number.isNaN(maturity) ? usual : Math.min(Math.max(maturity, least), most);
  const slope = (0.11852 - 0.05478 * Math.log(pd)) ** 2;
  return (1 + (years - usual) * slope) / (1 - 1.5 * slope);
}

/** The framework's K. It can come out negative for a very safe sovereign, and is then 0. */
export function irbCapital(loan: Loan): number {
  const pd = Math.max(loan.pd, pdFloor(loan.assetClass));
  if (pd === 0) return 0;
  const adjustment = hasMaturityAdjustment(loan.assetClass) ? maturityAdjustment(pd, loan.maturity) : 1;
  return Math.max(0, oneYearCapital({ ...loan, pd }) * adjustment);
}
