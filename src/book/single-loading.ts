// One loading for each row: from a column, the option or Basel's formula.

import type { BookOptions } from "../input/options.js";
import { listOf, quote, rounded, theOption, TheOption } from "../input/wording.js";
import { corporateCorrelation, irbCorrelation, otherClasses, readClasses } from "./asset-classes.js";
import type { Book } from "./book.js";
import { ofLargestRow } from "./obligors.js";
import { ASSET_CORRELATION, LOADING } from "./quantities.js";
import type { TableReader } from "./reader.js";

/** What the formulas need to know of the rows. The PDs are those of one year. */
export type Borrowers = Pick<Book, "pd" | "exposure" | "obligor">;

/** A loading and its square may each have been rounded to two decimals. */
const SQUARE_TOLERANCE = 0.015;

function byClass(reader: TableReader, pd: Float64Array): Float64Array {
  reader.findings.assume(
    "asset-correlation",
    "Asset correlations follow the IRB formula of each row's asset class.",
    "assetCorrelation",
  );
  const { assetClass, turnover } = readClasses(reader);
  return pd.map((chance, row) => irbCorrelation(assetClass[row], chance, turnover[row]));
}

function asCorporates(reader: TableReader, pd: Float64Array, isAskedFor: boolean): Float64Array {
  const why = isAskedFor ? "" : " The portfolio has no loading or asset correlation.";
  reader.findings.assume(
    "asset-correlation",
    `Asset correlations follow the Basel corporate formula, from 0.24 at low PDs to 0.12 at high ones.${why}`,
    "assetCorrelation",
  );
  const others = otherClasses(reader);
  if (others.length > 0) {
    reader.findings.assume(
      "asset-class",
      `The corporate formula was also used for the classes ${listOf(others)}. To give each its own, set ${theOption("assetCorrelation", "irb")}.`,
    );
  }
  return pd.map(corporateCorrelation);
}

export function warnIfOptionUnused(reader: TableReader, options: BookOptions, column: number): void {
  if (options.assetCorrelation === undefined) return;
  reader.findings.warn(
    "unused-option",
    `${TheOption("assetCorrelation")} was not used, because the portfolio has the column ${quote(reader.table.headers[column])}.`,
  );
}

export function singleLoading(reader: TableReader, options: BookOptions, borrowers: Borrowers): Float64Array {
  const { pd } = borrowers;
  const [own, squared] = [reader.column("loading"), reader.column("asset_correlation")];
  const loading = own === undefined ? undefined : reader.numbers(own, LOADING);
  const correlation = squared === undefined ? undefined : reader.numbers(squared, ASSET_CORRELATION);
  for (let row = 0; loading && correlation && row < pd.length; row++) {
    if (!(Math.abs(loading[row] ** 2 - correlation[row]) > SQUARE_TOLERANCE)) continue;
    const cure = `Correct one, or leave this column out with ${theOption("columns", "asset_correlation=")}`;
    reader.refuse(
      row,
      squared,
      () => `the asset correlation is not the square of the loading, ${loading[row]}. ${cure}.`,
    );
  }
  const given = loading ?? correlation?.map(Math.sqrt);
  if (given) {
    warnIfOptionUnused(reader, options, (own ?? squared)!);
    return given;
  }
  const { assetCorrelation } = options;
  if (typeof assetCorrelation === "number") {
    reader.findings.assume(
      "asset-correlation",
      `Every row has an asset correlation of ${assetCorrelation}, which is a loading of ${rounded(Math.sqrt(assetCorrelation), 4)}.`,
      "assetCorrelation",
    );
    return new Float64Array(pd.length).fill(Math.sqrt(assetCorrelation));
  }
  const byRow =
    assetCorrelation === "irb" ? byClass(reader, pd) : asCorporates(reader, pd, assetCorrelation === "basel");
  const byObligor = ofLargestRow(byRow, borrowers);
  if (byObligor.some((value, row) => Math.abs(value - byRow[row]) > 1e-12))
    reader.findings.assume(
      "several-pds",
      "An obligor with several PDs or asset classes has the asset correlation of its largest row.",
    );
  return byObligor.map(Math.sqrt);
}
