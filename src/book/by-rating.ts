// Lookups by rating: PDs and spreads.

import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import type { Table } from "../input/table.js";
import { listOf, quote } from "../input/wording.js";
import { looksNumeric } from "../read/numeral.js";
import { bareKey, guessRole } from "../read/roles.js";
import { ratingKey } from "./names.js";
import { findRatings } from "./notches.js";
import { oneYearPd } from "./pd-horizon.js";
import { PD, SPREAD } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { openTable, rowNames, sideTable, termOf, turnedOver, withHeaderAsRow } from "./side-table.js";
import { isDefaultName } from "./states.js";
import { readTransitions } from "./transitions.js";

/** As fractions, rates beyond this are less likely than percentages below 1. */
export const HIGHEST_BARE_RATE = 0.5;

export interface PdTable {
  ratings: string[];
  /** Of one year. */
  pd: Float64Array;
  source: string;
}

const isPdHeader = (header: string): boolean => guessRole(header, "default")?.role === "pd";

/** A lookup may lack its header, or lie in one row below its ratings. */
function openLookup(
  table: Table,
  option: string,
  findings: Findings,
  isFigures: (header: string) => boolean,
): TableReader {
  const { headers, size } = table;
  if (headers.length === 2 && looksNumeric(headers[1]) && !/^\d$/.test(headers[1]))
    return openTable({ ...withHeaderAsRow(table), headers: ["rating", "value"] }, option, findings);
  const isAcross = size === 1 && headers.length > 2 && !headers.some(isFigures);
  return openTable(isAcross ? turnedOver(table) : table, option, findings);
}

/** The column of ratings and the column of figures: by header, or by place if there are just two. */
function twoColumns(reader: TableReader, what: string, named: number[]): [number, number] {
  const { headers } = reader.table;
  const figures = named.length === 1 ? named[0] : headers.length === 2 ? 1 : -1;
  if (figures < 0)
    reader.refuseTable(
      `expected one column headed "rating" and one headed "${what}", got ${listOf(headers)}.`,
    );
  reader.findings.stopIfRefused();
  const ratings = headers.findIndex((header) => guessRole(header, "default")?.role === "rating");
  return [ratings >= 0 && ratings !== figures ? ratings : Number(figures === 0), figures];
}

const columnsWhere = ({ table }: TableReader, holds: (header: string) => boolean): number[] =>
  table.headers.flatMap((header, column) => (holds(header) ? column : []));

/** For each rating of the transition matrix, its place among the names of a table. */
export function placesFor(
  reader: TableReader,
  ratings: string[],
  names: string[],
  what: "row" | "column",
): number[] {
  const places = findRatings(ratings, names, reader.table.name!, reader.findings);
  const missing = ratings.filter((_, at) => places[at] < 0);
  if (missing.length > 0)
    reader.refuseTable(
      `there is no ${what} for ${listOf(missing)}. Every rating of the transition matrix needs one.`,
    );
  reader.findings.stopIfRefused();
  return places;
}

function pdsOfMatrix(table: Table, findings: Findings): PdTable {
  const { ratings, transitions, source, defaults } = readTransitions(table, findings, "pdTable");
  findings.assume(
    "pd-from-ratings",
    `${source} is a transition matrix, whose default column gives the PDs.`,
    "pdTable",
  );
  const pd = [...transitions.map((row) => row[ratings.length]), ...defaults.map(() => 1)];
  return { ratings: [...ratings, ...defaults], pd: Float64Array.from(pd), source };
}

function isMatrix({ headers, size }: Table): boolean {
  if (headers.length < 3 || headers.some(isPdHeader)) return false;
  const isSquare = size >= headers.length - 2 && size <= headers.length;
  return (
    size > 1 && (headers.some(isDefaultName) || (isSquare && !headers.some((header) => termOf(header) === 1)))
  );
}

/** Of several spans, as in an agency's cumulative default rates, the one-year column. */
function pdColumns(reader: TableReader): number[] {
  const named = columnsWhere(reader, isPdHeader);
  const plain = named.filter((column) => !guessRole(reader.table.headers[column], "default")!.isLastResort);
  if (named.length > 0) return plain.length > 0 ? plain : named;
  const byTerm = columnsWhere(reader, (header) => termOf(header) === 1);
  if (byTerm.length === 1) {
    const message = `Column ${quote(reader.table.headers[byTerm[0]])} of ${reader.table.name} was read as the one-year PD.`;
    reader.findings.assume("column-role", message);
  }
  return byTerm;
}

export function readPdTable(input: TableInput, findings: Findings, horizon = 1): PdTable {
  const table = sideTable(input, "pdTable");
  if (isMatrix(table)) return pdsOfMatrix(table, findings);
  const reader = openLookup(table, "pdTable", findings, isPdHeader);
  const [names, figures] = twoColumns(reader, "pd", pdColumns(reader));
  reader.roles[figures] = "pd";
  const ratings = rowNames(reader, names, ratingKey);
  const pd = oneYearPd(reader, figures, reader.numbers(figures, PD), horizon);
  findings.stopIfRefused();
  return { ratings, pd, source: table.name! };
}

export function readSpreads(input: TableInput, ratings: string[], findings: Findings): number[] {
  const isSpread = (header: string): boolean => /^(?:credit)?spreads?$/.test(bareKey(header));
  const reader = openLookup(sideTable(input, "spreads"), "spreads", findings, isSpread);
  const [names, figures] = twoColumns(reader, "spread", columnsWhere(reader, isSpread));
  reader.roles[figures] = "spread";
  const rows = placesFor(reader, ratings, rowNames(reader, names, ratingKey), "row");
  const given = reader.numbers(figures, { ...SPREAD, high: Infinity }, (row) => rows.includes(row));
  const spreads = rows.map((row) => given[row]);
  const isBare = reader.units.get(figures) === "fraction";
  const highest = Math.max(...spreads);
  if (highest > (isBare ? HIGHEST_BARE_RATE : SPREAD.high)) {
    const message = isBare
      ? `a spread of ${highest} is too large for a fraction. Say what it is in, with a header such as "spread (bp)" or "spread (%)".`
      : "a spread above 100% is not credible. Check the unit in the header.";
    reader.refuse(rows[spreads.indexOf(highest)], figures, () => message);
  }
  findings.stopIfRefused();
  return spreads;
}
