// All of a Basel result that needs no simulation.

import { type AssetClass, irbCorrelation } from "../book/asset-classes.js";
import type { Book } from "../book/book.js";
import { openPortfolio, type PortfolioInput } from "../book/index.js";
import { ofLargestRow } from "../book/obligors.js";
import { sparseFromOne } from "../book/sparse.js";
import type { Notice } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import { sum } from "../math/vector.js";
import { granularityAdjustment } from "./granularity.js";
import { irbCapital, oneYearCapital } from "./irb.js";
import { readIrbLoans } from "./loans.js";

export interface RegulatoryCapital {
  classOf(row: number): AssetClass;
  /** Each row's K, per unit of exposure. */
  irb: Float64Array;
  /** The whole book's capital without the maturity adjustment and the floors. */
  oneYear: number;
  granularityAdjustment: number;
  /** The same loans in the model that the formula stands for: one factor, and each class's correlation. */
  oneFactorBook: Book;
  notices: Notice[];
}

export function regulatoryCapital(
  input: PortfolioInput,
  options: BookOptions,
  book: Book,
): RegulatoryCapital {
  const reader = openPortfolio(input, options, ["asset_class", "turnover", "maturity"]);
  const loanAt = readIrbLoans(reader, book);
  const byRow = (figure: (row: number) => number) => new Float64Array(book.size).map((_, row) => figure(row));
  const oneYear = byRow((row) => oneYearCapital(loanAt(row)));
  const own = byRow((row) => irbCorrelation(loanAt(row).assetClass, book.pd[row], loanAt(row).turnover));
  const correlation = ofLargestRow(own, book);
  if (correlation.some((value, row) => value !== own[row])) {
    reader.findings.assume(
      "asset-class",
      "In the step for name concentration, an obligor whose rows differ in class or PD has the asset correlation of its largest row.",
    );
  }
  return {
    classOf: (row) => loanAt(row).assetClass,
    irb: byRow((row) => irbCapital(loanAt(row))),
    oneYear: sum(byRow((row) => oneYear[row] * book.exposure[row] * book.count[row])),
    granularityAdjustment: granularityAdjustment(book, oneYear),
    oneFactorBook: {
      ...book,
      factors: ["market"],
      factorCorrelation: undefined,
      loadings: sparseFromOne(correlation.map(Math.sqrt), () => 0),
      notices: [],
    },
    notices: reader.findings.notices,
  };
}
