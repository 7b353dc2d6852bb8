import type { Labels } from "../../book/book.js";
import type { BaselShare } from "../../result.js";
import { type Column, rowsFile } from "./rows.js";
import type { Piece, TableFormat } from "./table-file.js";

/** Every row's regulatory capital beside its economic capital. */
export function capitalFile(
  format: TableFormat,
  rows: BaselShare[],
  labels: Map<string, Labels>,
): Promise<Iterable<Piece>> {
  const figures: Column[] = [
    ["irb_class", (place) => rows[place].assetClass],
    ["exposure", (place) => rows[place].exposure],
    ["risk_weight", (place) => rows[place].riskWeight],
    ["risk_weighted_assets", (place) => rows[place].riskWeightedAssets],
    ["irb_capital", (place) => rows[place].capital],
    ["economic_capital", (place) => rows[place].economicCapital.value],
    ["economic_capital_se", (place) => rows[place].economicCapital.se],
  ];
  return rowsFile(format, "Capital", rows, labels, figures);
}
