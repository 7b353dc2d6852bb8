import { checkOptions } from "../input/check-options.js";
import { isoDate } from "../input/dates.js";
import { InputError } from "../input/error.js";
import { Findings } from "../input/findings.js";
import type { BookOptions } from "../input/options.js";
import { BOOK_SHAPE, COMPARE_SHAPE } from "../input/schema.js";
import { isTable, type Table, TABLE_OPTIONS } from "../input/table.js";
import { didYouMean, listOf, nameKey, quote, theOption } from "../input/wording.js";
import { assignRoles } from "../read/assign.js";
import type { Portfolio } from "../read/portfolio.js";
import type { Role } from "../read/roles.js";
import { tableFromRows } from "../read/rows.js";
import type { Book } from "./book.js";
import { readPdTable } from "./by-rating.js";
import { readCorrelation } from "./correlation.js";
import { readLoans } from "./default-mode.js";
import { BLANK, labelColumns } from "./labels.js";
import { readFactors } from "./loadings.js";
import { readMarket } from "./market.js";
import { checkRateLoading, readBonds } from "./migration-mode.js";
import { borrowerNames, checkObligors, readObligors, rowIds, warnOfRepeatedIds } from "./obligors.js";
import { pdOverHorizon } from "./pd-horizon.js";
import { readPools } from "./pools.js";
import { TableReader } from "./reader.js";
import { warnOfUnreadColumns } from "./unread-columns.js";

export { findLabels } from "./labels.js";

/** What `readPortfolio` or `readTable` returns, or rows such as `{ ead: 100, pd: 0.02, lgd: 0.45 }`. */
export type PortfolioInput = Portfolio | Table | readonly object[];

const TEXT_ROLES = ["id", "obligor", "sector", "rating", "instrument", "asset_class"];
const MIGRATION_OPTIONS = ["spreads", "forwardCurves", "shortRate", "recoveryOf"] as const;

export function unpack(input: PortfolioInput): Pick<Portfolio, "table"> & Partial<Portfolio> {
  if (Array.isArray(input)) return { table: tableFromRows(input) };
  if (isTable(input)) return { table: input };
  if (isTable((input as Portfolio | undefined)?.table)) return input as Portfolio;
  const hint =
    input instanceof Promise
      ? "Await readPortfolio first."
      : "For a file's contents, call readPortfolio first.";
  throw new InputError(
    `expected a portfolio: an array of rows such as { ead: 100, pd: 0.02, lgd: 0.45 }. ${hint}`,
  );
}

/** The options given now over those given when the portfolio was read. */
export function bookOptions(input: PortfolioInput, options: BookOptions = {}): BookOptions {
  const earlier = (input as Partial<Portfolio> | undefined)?.options;
  const later = checkOptions<BookOptions>(options, BOOK_SHAPE, { known: COMPARE_SHAPE });
  const columns = earlier?.columns && later.columns && { columns: { ...earlier.columns, ...later.columns } };
  return { ...earlier, ...later, ...columns };
}

/** The roles that only some runs read. Elsewhere, two columns that could have one are just labels. */
function optionalRoles(options: BookOptions): Partial<Record<Role, boolean>> {
  const { factorCorrelation, transitions, pdTable, assetCorrelation } = options;
  return {
    sector: factorCorrelation !== undefined,
    rating: Boolean(transitions ?? pdTable),
    maturity: Boolean(transitions),
    asset_class: assetCorrelation === "irb",
    turnover: assetCorrelation === "irb",
  };
}

/** The portfolio's columns with their roles. `alsoNeeded` are those that the caller is going to read. */
export function openPortfolio(
  input: PortfolioInput,
  given: BookOptions,
  alsoNeeded: Role[] = [],
): TableReader {
  const { table } = unpack(input);
  const options = bookOptions(input, given);
  const findings = new Findings();
  const { columns = {}, decimal = table.decimal, percent = table.percent, transitions } = options;
  const isNeeded = (role: Role): boolean =>
    alsoNeeded.includes(role) || (optionalRoles(options)[role] ?? true);
  const roles = assignRoles(table, columns, transitions ? "migration" : "default", findings, isNeeded);
  const reader = new TableReader({ ...table, decimal, percent }, findings, roles);
  reader.asOf = options.asOf;
  for (const name of percent ?? []) {
    if (table.headers.some((_, column) => reader.matches(name, column))) continue;
    const choice = `${didYouMean(name, table.headers)} The columns are ${listOf(table.headers)}.`;
    reader.refuseTable(
      `${theOption("percent")} names ${quote(name)}, which is no column or role here.${choice}`,
    );
  }
  for (const name of MIGRATION_OPTIONS) {
    if (transitions || options[name] === undefined) continue;
    findings.refuseOption(
      `${theOption(name)} is for migration mode, which needs ${theOption("transitions", "FILE")}.`,
    );
  }
  if (transitions && (options.horizon ?? 1) !== 1) {
    findings.refuseOption(
      `${theOption("horizon")} is for default mode. With ${theOption("transitions")} the horizon is the matrix's one year, so leave it out.`,
    );
  }
  findings.stopIfRefused();
  return reader;
}

function warnOfCurrencies(reader: TableReader): void {
  const column = reader.table.headers.findIndex((header) =>
    /^(?:currency|ccy|currencycode|wahrung)$/.test(nameKey(header)),
  );
  const currencies = column < 0 ? [] : reader.labels(column).values.filter((name) => name !== BLANK);
  if (currencies.length < 2) return;
  reader.findings.warn(
    "mixed-currencies",
    `The rows are in several currencies (${listOf(currencies, 5)}). Their amounts were added up as they stand, so they must already be converted to one.`,
  );
}

function sideTablesOf(options: BookOptions): Book["sideTables"] {
  return TABLE_OPTIONS.flatMap((option) => {
    const table = options[option];
    return isTable(table) && table.sha256 ? { option, name: table.name ?? option, sha256: table.sha256 } : [];
  });
}

/** Applies the options and checks every value. Throws one InputError that lists all the bad rows. */
export function resolveBook(input: PortfolioInput, given: BookOptions = {}): Book {
  const { table, source } = unpack(input);
  const options = bookOptions(input, given);
  const reader = openPortfolio(table, options);
  const { findings } = reader;

  // The small tables go first: while one of them is wrong, the rows cannot be judged.
  const { transitions, pdTable, factorCorrelation } = options;
  const market = transitions && readMarket(transitions, options, findings);
  const pdByRating = pdTable && readPdTable(pdTable, findings, options.horizon);
  const correlation =
    typeof factorCorrelation === "object" ? readCorrelation(factorCorrelation, findings) : factorCorrelation;

  const positions = market ? readBonds(reader, options, market) : readLoans(reader, options, pdByRating);
  const id = rowIds(reader);
  const obligor = readObligors(reader, id);
  const factors = readFactors(reader, options, { ...positions, obligor }, correlation);
  if (positions.migration) checkRateLoading(reader, positions.migration, factors);
  const pools = readPools(reader, options, positions.exposure);
  const rows = { size: table.size, id, obligor, ...positions, ...pools, ...factors };
  checkObligors(reader, rows);
  findings.stopIfRefused();

  warnOfRepeatedIds(reader);
  warnOfCurrencies(reader);
  warnOfUnreadColumns(reader, options, positions);
  const columns = reader.readings(TEXT_ROLES);
  const { horizon = 1 } = options;
  return {
    ...rows,
    name: borrowerNames(reader),
    pd: pdOverHorizon(rows.pd, horizon, findings),
    horizon,
    asOf: isoDate(options.asOf),
    labels: labelColumns(table, columns),
    columns,
    source,
    sideTables: sideTablesOf(options),
    notices: findings.notices,
  };
}
