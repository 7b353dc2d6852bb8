export { basel } from "./engine/basel.js";
export { check } from "./engine/check.js";
export { compare } from "./engine/compare.js";
export { risk } from "./engine/risk.js";
export { whatIf } from "./engine/what-if.js";
export { InputError } from "./input/error.js";
export { readPortfolio, readTable } from "./read/index.js";

export type { PortfolioInput } from "./book/index.js";
export type { WhatIfCase, WhatIfCases, WhatIfOptions } from "./cases/case.js";
export type { Problem } from "./input/error.js";
export type { BookOptions, CompareOptions, ReadOptions, RiskOptions } from "./input/options.js";
export type { Progress, ScenarioChunk } from "./input/settings.js";
export type { Portfolio, Table } from "./read/index.js";
export type {
  BaselResult,
  CheckResult,
  Comparison,
  Contribution,
  Estimate,
  Result,
  WhatIfResult,
} from "./result.js";
