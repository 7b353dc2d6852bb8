import { roundingError } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { listOf, quote, rounded } from "../input/wording.js";
import { wordsOf } from "../read/roles.js";
import { refuseAbove } from "../read/size.js";
import { spanOf } from "../read/span.js";
import { indexer, ratingKey } from "./names.js";
import { bestFirst } from "./rating-order.js";
import type { TableReader } from "./reader.js";
import { asMatrix, columnNames, fromPercent, readFigures, rowNames, sideTable } from "./side-table.js";
import { classifyStates, isDefaultName, isRowSum, isWithdrawn } from "./states.js";
import { firstColumnOf, noteUnnamedRows, withStateHeaders } from "./unnamed-matrix.js";

/** How far from 1 a row may always be, and how far at most however coarsely it was rounded. */
const [LEAST_TOLERANCE, MOST_TOLERANCE] = [0.001, 0.0101];
/** No agency withdraws more of a grade in a year. */
const MOST_WITHDRAWN = 0.3;

export interface Transitions {
  ratings: string[];
  /** A column for each rating, then default. */
  transitions: number[][];
  /** What the matrix calls default. */
  defaults: string[];
  source: string;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Rows without names follow the columns. Those of default and of withdrawn ratings may be left out. */
function namesByOrder(reader: TableReader, names: string[]): string[] {
  const states = names.filter((name) => !isRowSum(name));
  const kept = states.filter((name) => !isWithdrawn(name));
  const inDefault = kept.findLast(isDefaultName);
  const rows = [states, kept, kept.filter((name) => name !== inDefault)].find(
    ({ length }) => length === reader.table.size,
  );
  if (!rows) {
    reader.refuseTable(
      `the ${reader.table.size} rows have no names, and are not one for each of ${listOf(kept)}. Put each row's rating in the first column.`,
    );
    reader.findings.stopIfRefused();
  }
  noteUnnamedRows(reader);
  return rows!;
}

/** For each rating, its row. Rows for default and for withdrawn ratings are not needed. */
function matchRows(reader: TableReader, inRows: string[], ratings: string[], names: string[]): number[] {
  const rows = ratings.map(indexer(inRows, ratingKey));
  const rowless = ratings.filter((_, at) => rows[at] < 0);
  if (rowless.length > 0)
    reader.refuseTable(`there is a column but no row for ${listOf(rowless)}. Add the row.`);
  const columnOf = indexer(names, ratingKey);
  inRows.forEach((name, row) => {
    if (columnOf(name) >= 0 || name === "" || isDefaultName(name) || isWithdrawn(name)) return;
    const message = `there is a row but no column for ${quote(name)}. Add the column, or delete the row.`;
    reader.refuse(row, 0, () => message);
  });
  reader.findings.stopIfRefused();
  return rows;
}

function checkSums(
  reader: TableReader,
  probabilities: number[][],
  ratings: string[],
  rows: number[],
  hasWithdrawn: boolean,
): void {
  const reach = probabilities[0].length * roundingError(probabilities.flat());
  const tolerance = Math.min(Math.max(reach, LEAST_TOLERANCE), MOST_TOLERANCE);
  const isOff = (row: number[]): boolean => Math.abs(sum(row) - 1) > tolerance;
  const sums = probabilities.map(sum);
  const isMostlyOff = probabilities.filter(isOff).length > probabilities.length / 2;
  const mayLackWithdrawn = (row: number[]): boolean =>
    sum(row) <= 1 + tolerance &&
    sum(row) >= 1 - MOST_WITHDRAWN &&
    row.every((probability) => probability >= 0);
  // One short row is a misprint. Most of them are a study printed without its last column.
  if (!hasWithdrawn && isMostlyOff && probabilities.every(mayLackWithdrawn)) {
    const [least, most] = [Math.min(...sums), Math.max(...sums)].map((share) => rounded(100 * share, 4));
    return reader.findings.warn(
      "withdrawn-ratings",
      `The rows of ${reader.table.name} add up to between ${least}% and ${most}%. The rest was taken as withdrawn ratings, and spread pro rata. If a rating's column is missing instead, add it.`,
    );
  }
  const cure = isMostlyOff
    ? "Each row must be a rating today, and each column a rating in a year, withdrawn ones included."
    : "Check it against its source.";
  probabilities.forEach((row, at) => {
    const refuse = (message: string): void =>
      reader.refuse(rows[at], undefined, () => `the ${ratings[at]} row ${message}`);
    if (row.some((probability) => probability < 0))
      refuse("has a negative probability. Give one-year probabilities, not a generator.");
    else if (isOff(row)) refuse(`adds up to ${rounded(100 * sum(row))}%, not 100%. ${cure}`);
    else if (Math.abs(sum(row) - 1) > 1e-9) {
      reader.findings.assume(
        "rows-rescaled",
        `Rows of ${reader.table.name} that miss 100% by rounding were scaled to add up to it.`,
      );
    }
  });
}

export function readTransitions(input: TableInput, findings: Findings, option = "transitions"): Transitions {
  const reader = asMatrix(withStateHeaders(sideTable(input, option), findings), option, findings);
  const source = reader.table.name!;
  refuseAbove("ratings", Math.max(reader.table.size, reader.table.headers.length) - 3, source);
  const [corner] = reader.table.headers;
  if (spanOf(wordsOf(corner)) !== 1) {
    const message = `${source} is headed ${quote(corner)}, but was read as the transitions of one year, which is the horizon.`;
    findings.warn("pd-span", message);
  }
  const side = firstColumnOf(reader, ratingKey);
  const first = side === "figures" ? 0 : 1;
  const names = columnNames(reader, first, ratingKey);
  const inRows = side === "names" ? rowNames(reader, 0, ratingKey) : namesByOrder(reader, names);
  const { cells } = readFigures(reader, first);
  const staying = names.map(indexer(inRows, ratingKey)).map((row, column) => {
    const own = (cells[row] ?? []).map((cell, at) => (isRowSum(names[at]) ? 0 : cell || 0));
    return own[column] / sum(own);
  });
  const { rated, defaulted, withdrawn } = classifyStates(reader, names, staying);
  refuseAbove("ratings", rated.length, source);
  const ratings = rated.map((column) => names[column]);
  const rows = matchRows(reader, inRows, ratings, names);

  const columns = [...rated, ...defaulted, ...withdrawn];
  const figures = rows.map((row) => columns.map((column) => cells[row][column]));
  if (figures.flat().some(Number.isNaN))
    findings.assume("empty-cells", `Empty cells and dashes in ${source} were read as 0.`);
  const filled = figures.map((row) => row.map((cell) => cell || 0));
  const isPercent = filled.filter((row) => sum(row) > 10).length >= filled.length / 2;
  const probabilities = isPercent ? fromPercent(reader, filled) : filled;
  checkSums(reader, probabilities, ratings, rows, withdrawn.length > 0);

  const kept = probabilities.map((row, at) => {
    const states = [
      ...row.slice(0, rated.length),
      sum(row.slice(rated.length, rated.length + defaulted.length)),
    ];
    if (sum(states) === 0 && sum(row) > 0)
      reader.refuse(
        rows[at],
        undefined,
        () => `every ${ratings[at]} rating is withdrawn. Delete that rating.`,
      );
    return states;
  });
  findings.stopIfRefused();
  if (withdrawn.length > 0) {
    findings.assume(
      "withdrawn-ratings",
      `Withdrawn ratings (${listOf(withdrawn.map((column) => names[column]))} in ${source}) were spread pro rata over the other columns.`,
    );
  }
  const order = bestFirst(
    ratings,
    kept.map((row) => row[rated.length] / sum(row)),
  );
  if (order.some((place, at) => place !== at)) {
    findings.assume(
      "ratings-reordered",
      `The ratings of ${source} were put in order, best first: ${order.map((at) => ratings[at]).join(", ")}.`,
    );
  }
  const transitions = order.map((from) => {
    const row = [...order, rated.length].map((to) => kept[from][to]);
    const total = sum(row);
    return row.map((probability) => probability / total);
  });
  return {
    ratings: order.map((at) => ratings[at]),
    transitions,
    defaults: defaulted.map((column) => names[column]),
    source,
  };
}
