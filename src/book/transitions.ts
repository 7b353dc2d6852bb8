import { roundingError } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { listOf, nameKey, quote, rounded } from "../input/wording.js";
import { refuseAbove } from "../read/size.js";
import { indexer, ratingKey } from "./names.js";
import { bestFirst } from "./rating-order.js";
import type { TableReader } from "./reader.js";
import { columnNames, fromPercent, openMatrix, readFigures, rowNames } from "./side-table.js";

const WITHDRAWN = /^(?:nr|wr|wd|withdrawn|withdrawals?|ratingwithdrawn|notrated|unrated)$/;
const DEFAULT = /^(?:default|defaults|defaulted|def|dflt|ausfall|defaut)$/;
const DEFAULT_GRADE = /^(?:d|sd|dsd|sdd)$/;
const ROW_SUM = /^(?:total|sum)$/;
/** How far from 1 a row may always be, and how far at most however coarsely it was rounded. */
const [LEAST_TOLERANCE, MOST_TOLERANCE] = [0.001, 0.0101];

export interface Transitions {
  ratings: string[];
  /** A column for each rating, then default. */
  transitions: number[][];
  source: string;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const named = (pattern: RegExp) => (name: string) => pattern.test(nameKey(name));

export function isDefaultName(name: string): boolean {
  return named(DEFAULT)(name) || named(DEFAULT_GRADE)(name);
}

/** The columns of the matrix, by kind. D is a rating like any other if another column says Default. */
function classify(
  reader: TableReader,
  names: string[],
): { rated: number[]; defaulted: number[]; withdrawn: number[] } {
  const where = (holds: (name: string) => boolean): number[] =>
    names.flatMap((name, at) => (holds(name) ? [at] : []));
  const isDefault = named(names.some(named(DEFAULT)) ? DEFAULT : DEFAULT_GRADE);
  const rated = where((name) => !isDefault(name) && !named(WITHDRAWN)(name) && !named(ROW_SUM)(name));
  if (!names.some(isDefault))
    reader.refuseTable(
      `there is no column for default. Head it "D" or "Default". The columns are ${listOf(names)}.`,
    );
  else if (rated.length === 0) reader.refuseTable("there is no column for any rating.");
  return { rated, defaulted: where(isDefault), withdrawn: where(named(WITHDRAWN)) };
}

/** For each rating, its row. Rows for default and for withdrawn ratings are not needed. */
function matchRows(reader: TableReader, ratings: string[]): number[] {
  const inRows = rowNames(reader, 0, ratingKey);
  const rows = ratings.map(indexer(inRows, ratingKey));
  const rowless = ratings.filter((_, at) => rows[at] < 0);
  if (rowless.length > 0)
    reader.refuseTable(`there is a column but no row for ${listOf(rowless)}. Add the row.`);
  inRows.forEach((name, row) => {
    if (rows.includes(row) || name === "" || isDefaultName(name) || named(WITHDRAWN)(name)) return;
    if (ratings.some((rating) => ratingKey(rating) === ratingKey(name))) return;
    reader.refuse(
      row,
      0,
      () => `there is a row but no column for ${quote(name)}. Add the column, or delete the row.`,
    );
  });
  return rows;
}

function checkSums(reader: TableReader, probabilities: number[][], ratings: string[], rows: number[]): void {
  const reach = probabilities[0].length * roundingError(probabilities.flat());
  const tolerance = Math.min(Math.max(reach, LEAST_TOLERANCE), MOST_TOLERANCE);
  const isOff = (row: number[]): boolean => Math.abs(sum(row) - 1) > tolerance;
  const cure =
    probabilities.filter(isOff).length > probabilities.length / 2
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

export function readTransitions(input: TableInput, findings: Findings): Transitions {
  const reader = openMatrix(input, "transitions", findings);
  const source = reader.table.name!;
  refuseAbove("ratings", Math.max(reader.table.size, reader.table.headers.length) - 3, source);
  const names = columnNames(reader, 1, ratingKey);
  const { rated, defaulted, withdrawn } = classify(reader, names);
  findings.stopIfRefused();
  refuseAbove("ratings", rated.length, source);
  const ratings = rated.map((column) => names[column]);
  const rows = matchRows(reader, ratings);
  const { cells } = readFigures(reader, 1);

  const columns = [...rated, ...defaulted, ...withdrawn];
  const figures = rows.map((row) => columns.map((column) => cells[row][column]));
  if (figures.flat().some(Number.isNaN))
    findings.assume("empty-cells", `Empty cells and dashes in ${source} were read as 0.`);
  const filled = figures.map((row) => row.map((cell) => cell || 0));
  const isPercent = filled.filter((row) => sum(row) > 10).length >= filled.length / 2;
  const probabilities = isPercent ? fromPercent(reader, filled) : filled;
  checkSums(reader, probabilities, ratings, rows);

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
  return { ratings: order.map((at) => ratings[at]), transitions, source };
}
