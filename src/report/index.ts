// The subpath "credit-tail/report". It stands apart so that importing `risk` brings no charts.
import type { Comparison, Result } from "../result.js";
import { digestOf } from "./digest.js";
import { comparisonDocument, riskDocument } from "./html/document.js";

/** One self-contained HTML file for what `risk` or `compare` returned. In a browser it needs `document`. */
export function htmlReport(result: Result | Comparison): string {
  return "figures" in result ? comparisonDocument(result) : riskDocument(digestOf(result));
}
