// The factors, and each row's loadings on them: one market, a factor a sector, or a column a factor.

import type { BookOptions } from "../input/options.js";
import { didYouMean, listOf, quote, rounded, theOption, TheOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import { refuseAbove } from "../read/size.js";
import type { Book, Loadings } from "./book.js";
import { type CorrelationMatrix, uniformCorrelation } from "./correlation.js";
import { BLANK } from "./labels.js";
import { factorKey, indexer, lookUp } from "./names.js";
import { loadingsByObligor, obligorColumn } from "./obligor-matrix.js";
import { LOADING, OFFSET_LOADING } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { type Borrowers, singleLoading, warnIfOptionUnused } from "./single-loading.js";
import { sparseFromColumns, sparseFromOne, systematicVariance } from "./sparse.js";

/** Lets loadings that are meant to explain everything, such as 0.70711 twice, be rounded. */
const VARIANCE_TOLERANCE = 1e-4;

export type Factors = Pick<Book, "factors" | "factorCorrelation" | "loadings">;
type Correlation = number | CorrelationMatrix | undefined;

const submatrix = ({ matrix }: CorrelationMatrix, places: number[]): number[][] =>
  places.map((row) => places.map((column) => matrix[row][column]));

/** Factors come in the order in which the portfolio names them, so the matrix's own order changes nothing. */
function bySector(
  reader: TableReader,
  column: number,
  loading: Float64Array,
  correlation: number | CorrelationMatrix,
  what: "sector" | "obligor" = "sector",
): Factors {
  const isUniform = typeof correlation === "number";
  const spellings = isUniform
    ? reader.labels(column).values.filter((name) => name !== BLANK)
    : correlation.names;
  const names = [...new Map(spellings.map((name) => [factorKey(name), name])).values()];
  refuseAbove("factors", names.length, reader.table.name);
  const place = lookUp(reader, column, {
    what,
    names,
    find: (given) => given.map(indexer(names, factorKey)),
    source: isUniform ? "" : correlation.source,
  });
  const used = [...new Set(place)].filter((at) => at >= 0);
  const factorOf = new Map(used.map((at, factor) => [at, factor]));
  if (what === "sector")
    reader.findings.assume(
      "sector-factors",
      `Each row loads on the factor of its sector (column ${quote(reader.table.headers[column])}); ` +
        (isUniform
          ? `every two sectors have a correlation of ${correlation}.`
          : `their correlations are from ${correlation.source}.`) +
        // With a sector each, the user may have meant the correlations to be the obligors' own.
        (used.length === reader.table.size && used.length > 1
          ? " Two rows' asset correlation is that times both their loadings."
          : ""),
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
  borrowers: Borrowers,
  correlation: Correlation,
): Factors {
  const given = (): Float64Array => singleLoading(reader, options, borrowers);
  if (typeof correlation === "object") {
    const column = obligorColumn(reader, correlation);
    if (column !== undefined) {
      const loading = loadingsByObligor(reader, options, { column, source: correlation.source }, given);
      return bySector(reader, column, loading, correlation, "obligor");
    }
  }
  const loading = given();
  const sector = reader.column("sector");
  if (correlation !== undefined && sector !== undefined)
    return bySector(reader, sector, loading, correlation);
  if (correlation !== undefined) {
    reader.findings.refuse(
      missingColumn(
        reader.table,
        "sector",
        `${theOption("factorCorrelation")} needs it, or loading_<factor> columns`,
      ),
    );
  } else if (sector !== undefined) {
    reader.findings.assume(
      "one-factor",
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
  if (correlation !== undefined && series.length === 1) {
    reader.findings.warn(
      "unused-option",
      `${TheOption("factorCorrelation")} has no effect: the only factor is ${quote(series[0].name)}. For a factor to each sector, head the column "loading".`,
    );
  }
  if (typeof correlation === "number") return uniformCorrelation(correlation, series.length);
  if (!correlation) {
    if (series.length > 1)
      reader.findings.assume("independent-factors", `The ${series.length} factors are independent.`);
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
  borrowers: Borrowers,
  correlation: Correlation,
): Factors {
  return reader.series("loading_").length > 0
    ? several(reader, options, correlation)
    : oneEach(reader, options, borrowers, correlation);
}
