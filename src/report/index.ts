// The subpath "credit-tail/report". It stands apart so that importing `risk` brings no charts.
import type { BaselResult, Comparison, Result, WhatIfResult } from "../result.js";
import { baselDigestOf } from "./basel-digest.js";
import { digestOf } from "./digest.js";
import { baselDocument, comparisonDocument, riskDocument, whatIfDocument } from "./html/document.js";

/**
 * One self-contained HTML file for what `risk`, `whatIf`, `basel` or `compare` returned. In a browser it
 * needs `document`.
 */
export function htmlReport(result: Result | WhatIfResult | BaselResult | Comparison): string {
  if ("figures" in result) return comparisonDocument(result);
  if ("cases" in result) return whatIfDocument(result);
  if ("bridge" in result) return baselDocument(baselDigestOf(result));
  return riskDocument(digestOf(result));
}
