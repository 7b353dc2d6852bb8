// A correlation matrix between obligors, not sectors. It states their asset correlations, so loadings
// below 1 would dilute it.

import type { BookOptions } from "../input/options.js";
import { quote, theOption } from "../input/wording.js";
import { guessRole } from "../read/roles.js";
import type { CorrelationMatrix } from "./correlation.js";
import { factorKey, indexer } from "./names.js";
import type { TableReader } from "./reader.js";

const NAMING_ROLES = ["obligor", "id"];

/** The column of borrowers that the matrix is by, if it is. Where some are missing, most will do. */
export function obligorColumn(reader: TableReader, { names }: CorrelationMatrix): number | undefined {
  const { table } = reader;
  const sector = reader.column("sector");
  const placeOf = indexer(names, factorKey);
  const shareKnown = (column: number): number => {
    // The matrix is small, so a few rows tell a tape's ids from its names.
    const rows = Array.from({ length: Math.min(table.size, 2 * names.length) }, (_, row) => row);
    return rows.filter((row) => placeOf(reader.text(row, column)) >= 0).length / rows.length;
  };
  if (reader.column("count") !== undefined) return undefined;
  const naming = table.headers.flatMap((header, column) =>
    NAMING_ROLES.includes(reader.roles[column]) ||
    NAMING_ROLES.includes(guessRole(header, "default")?.role ?? "")
      ? column
      : [],
  );
  if (sector === undefined || shareKnown(sector) === 0)
    return naming.find((column) => shareKnown(column) > 0.5);
  const isAlike = (column: number): boolean =>
    table.rows.every((_, row) => factorKey(reader.text(row, column)) === factorKey(reader.text(row, sector)));
  return naming.some(isAlike) ? sector : undefined;
}

/** Each obligor is its own factor, with a loading of 1 unless the user gives another. */
export function loadingsByObligor(
  reader: TableReader,
  { assetCorrelation }: BookOptions,
  { column, source }: { column: number; source: string },
  given: () => Float64Array,
): Float64Array {
  const { table, findings } = reader;
  const own = reader.column("loading") ?? reader.column("asset_correlation");
  const between = `The matrix ${source} is between the obligors of column ${quote(table.headers[column])}`;
  if (own === undefined && assetCorrelation === undefined) {
    const message = `${between}, so its entries are their asset correlations, with loadings of 1.`;
    findings.assume("obligor-matrix", message, "factorCorrelation");
    return new Float64Array(table.size).fill(1);
  }
  const loading = given();
  if (loading.some((value) => value < 1)) {
    const cause = own === undefined ? theOption("assetCorrelation") : `column ${quote(table.headers[own])}`;
    findings.warn(
      "obligor-matrix",
      `${between}, but each entry is diluted by the two loadings from ${cause}. If the entries are asset correlations, leave that out.`,
    );
  }
  return loading;
}
