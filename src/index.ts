export { check } from "./engine/check.js";
export { compare } from "./engine/compare.js";
export { risk } from "./engine/risk.js";
export { InputError } from "./input/error.js";
export { readPortfolio, readTable } from "./read/index.js";

export type { PortfolioInput } from "./book/index.js";
export type { Problem } from "./input/error.js";
export type { BookOptions, CompareOptions, ReadOptions, RiskOptions } from "./input/options.js";
export type { Progress } from "./input/settings.js";
export type { Portfolio, Table } from "./read/index.js";
export type { CheckResult, Comparison, Contribution, Estimate, Result } from "./result.js";
