// Each row's loadings, from columns, sectors, the option or Basel's formula.

import type { BookOptions } from "../input/options.js";
import { didYouMean, listOf, quote, rounded, theOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import { refuseAbove } from "../read/size.js";
import type { Book, Loadings } from "./book.js";
import { type CorrelationMatrix, uniformCorrelation } from "./correlation.js";
import { BLANK } from "./labels.js";
import { factorKey, indexer, lookUp } from "./names.js";
import { ASSET_CORRELATION, LOADING, OFFSET_LOADING } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { sparseFromColumns, sparseFromOne, systematicVariance } from "./sparse.js";

/** Lets loadings that are meant to explain everything, such as 0.70711 twice, be rounded. */
const VARIANCE_TOLERANCE = 1e-4;
const SQUARE_TOLERANCE = 0.0101;

export type Factors = Pick<Book, "factors" | "factorCorrelation" | "loadings">;
type Correlation = number | CorrelationMatrix | undefined;

/** Basel Framework, CRE31.5. */
function baselCorrelation(pd: number): number {
  const weight = Math.expm1(-50 * pd) / Math.expm1(-50);
  return 0.12 * weight + 0.24 * (1 - weight);
}

function warnIfOptionUnused(reader: TableReader, options: BookOptions, column: number): void {
  if (options.assetCorrelation === undefined) return;
  reader.findings.warn(
    `The assetCorrelation option was not used, because the portfolio has the column ${quote(reader.table.headers[column])}.`,
  );
}

function singleLoading(reader: TableReader, options: BookOptions, pd: Float64Array): Float64Array {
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
      `Every row has an asset correlation of ${assetCorrelation}, which is a loading of ${rounded(Math.sqrt(assetCorrelation), 4)}.`,
    );
    return new Float64Array(pd.length).fill(Math.sqrt(assetCorrelation));
  }
  const why = assetCorrelation ? "" : " The portfolio has no loading or asset correlation.";
  reader.findings.assume(
    `Asset correlations follow the Basel corporate formula, from 0.24 at low PDs to 0.12 at high ones.${why}`,
  );
  return pd.map((probability) => Math.sqrt(baselCorrelation(probability)));
}

const submatrix = ({ matrix }: CorrelationMatrix, places: number[]): number[][] =>
  places.map((row) => places.map((column) => matrix[row][column]));

/** Factors come in the order in which the portfolio names them, so the matrix's own order changes nothing. */
function bySector(
  reader: TableReader,
  column: number,
  loading: Float64Array,
  correlation: number | CorrelationMatrix,
): Factors {
  const isUniform = typeof correlation === "number";
  const spellings = isUniform
    ? reader.labels(column).values.filter((name) => name !== BLANK)
    : correlation.names;
  const names = [...new Map(spellings.map((name) => [factorKey(name), name])).values()];
  refuseAbove("factors", names.length, reader.table.name);
  const place = lookUp(reader, column, {
    what: "sector",
    names,
    keyOf: factorKey,
    source: isUniform ? "" : correlation.source,
  });
  const used = [...new Set(place)].filter((at) => at >= 0);
  const factorOf = new Map(used.map((at, factor) => [at, factor]));
  reader.findings.assume(
    `Each row loads on the factor of its sector (column ${quote(reader.table.headers[column])}); ` +
      (isUniform
        ? `every two sectors have a correlation of ${correlation}.`
        : `their correlations are from ${correlation.source}.`),
  );
  return {
    factors: used.map((at) => names[at]),
    factorCorrelation: isUniform
      ? uniformCorrelation(correlation, used.length)
      : submatrix(correlation, used),
    loadings: sparseFromOne(
      loading.map((value, row) => (place[row] < 0 ? NaN : value)),
      (row) => factorOf.get(place[row]) ?? 0,
    ),
  };
}

function oneEach(
  reader: TableReader,
  options: BookOptions,
  pd: Float64Array,
  correlation: Correlation,
): Factors {
  const loading = singleLoading(reader, options, pd);
  const sector = reader.column("sector");
  if (correlation !== undefined && sector !== undefined)
    return bySector(reader, sector, loading, correlation);
  if (correlation !== undefined) {
    reader.findings.refuse(
      missingColumn(
        reader.table,
        "sector",
        "the factorCorrelation option needs it, or loading_<factor> columns",
      ),
    );
  } else if (sector !== undefined) {
    reader.findings.assume(
      `All sectors share one factor. To give each its own, set ${theOption("factorCorrelation")}.`,
    );
  }
  return { factors: ["market"], loadings: sparseFromOne(loading, () => 0) };
}

function correlationOf(
  reader: TableReader,
  series: { name: string; column: number }[],
  correlation: Correlation,
): number[][] | undefined {
  if (typeof correlation === "number") return uniformCorrelation(correlation, series.length);
  if (!correlation) {
    if (series.length > 1) reader.findings.assume(`The ${series.length} factors are independent.`);
    return undefined;
  }
  const { names, source } = correlation;
  const places = series
    .map(({ name }) => name)
    .map(
      indexer(
        names.map((name) => name.replace(/^loading[_ ]/i, "")),
        factorKey,
      ),
    );
  series.forEach(({ name, column }, at) => {
    if (places[at] >= 0) return;
    const message = `the factor ${quote(name)} is not in ${source}, which has ${listOf(names)}.${didYouMean(name, names) || " Add it there."}`;
    reader.refuseTable(message, { column: reader.table.headers[column] });
  });
  return places.includes(-1) ? undefined : submatrix(correlation, places);
}

function several(reader: TableReader, options: BookOptions, correlation: Correlation): Factors {
  const { table } = reader;
  const series = reader.series("loading_");
  const factors = series.map(({ name }) => name);
  refuseAbove("factors", factors.length, table.name);
  warnIfOptionUnused(reader, options, series[0].column);
  for (const role of ["loading", "asset_correlation"]) {
    const column = reader.column(role);
    if (column === undefined) continue;
    const cure = `Rename it loading_<factor>, or leave it out with ${theOption("columns", `${role}=`)}`;
    reader.refuseTable(
      `this column is for one factor, but there are loading_<factor> columns too. ${cure}.`,
      { column: table.headers[column] },
    );
  }
  const keys = factors.map(factorKey);
  const twice = series.find((_, at) => keys.indexOf(keys[at]) < at);
  if (twice)
    reader.refuseTable("this factor has two columns. Keep one.", { column: table.headers[twice.column] });

  const factorCorrelation = correlationOf(reader, series, correlation);
  const quantity = correlation === undefined ? LOADING : OFFSET_LOADING;
  const loadings: Loadings = sparseFromColumns(table.size, factors.length, (factor) =>
    reader.numbers(series[factor].column, quantity),
  );
  for (let row = 0; row < table.size; row++) {
    const variance = systematicVariance(loadings, row, factorCorrelation);
    if (!(variance > 1 + VARIANCE_TOLERANCE)) continue;
    const cure =
      "Scale them down until it is at most 100%; each is a loading, not an asset correlation or a weight";
    reader.refuse(
      row,
      undefined,
      () => `the loadings explain ${rounded(100 * variance, 5)}% of the variance. ${cure}.`,
    );
  }
  return { factors, factorCorrelation, loadings };
}

export function readFactors(
  reader: TableReader,
  options: BookOptions,
  pd: Float64Array,
  correlation: Correlation,
): Factors {
  return reader.series("loading_").length > 0
    ? several(reader, options, correlation)
    : oneEach(reader, options, pd, correlation);
}
