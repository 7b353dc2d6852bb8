// Matrices as R, numpy and MATLAB write them: without names down the side, along the top, or either.

import type { Findings } from "../input/findings.js";
import { fileError } from "../input/findings.js";
import type { Table } from "../input/table.js";
import { listOf } from "../input/wording.js";
import { cellText, gridRow } from "../read/cells.js";
import { looksNumeric, parseNumeral } from "../read/numeral.js";
import type { TableReader } from "./reader.js";
import { withHeaderAsRow } from "./side-table.js";

const LETTERS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];
const NOTCHES = ["AAA", ...LETTERS.slice(1, -1).flatMap((grade) => [`${grade}+`, grade, `${grade}-`]), "CCC"];
/** R's names for the columns of a matrix that has none. */
const PLACEHOLDER = /^(?:V\d+|X\d+|\[,\d+\])$/;

/** 1, 2, 3 or 0, 1, 2, perhaps in R's [1,]. */
function isNumbering(cells: string[]): boolean {
  const numbers = cells.map((cell) => Number(/^\[?(\d+),?\]?$/.exec(cell)?.[1]));
  return numbers.length > 1 && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
}

/** Whether the first column holds the rows' names, their mere numbers, or already figures. */
export function firstColumnOf(
  reader: TableReader,
  keyOf: (name: string) => string,
): "names" | "numbers" | "figures" {
  const { rows, headers } = reader.table;
  const cells = Array.from(rows, (_, row) => reader.text(row, 0));
  const keys = headers.slice(1).map(keyOf);
  const known = cells.filter((cell) => keys.includes(keyOf(cell))).length;
  if (isNumbering(cells)) return known === cells.length ? "names" : "numbers";
  const isFigure = (cell: string): boolean => looksNumeric(cell) || /^[-–—]*$/.test(cell);
  const areNames = known > cells.length / 2 && new Set(cells).size === cells.length;
  return cells.every(isFigure) && !areNames ? "figures" : "names";
}

export function noteUnnamedRows({ findings, table }: TableReader): void {
  findings.assume(
    "unnamed-rows",
    `The rows of ${table.name} have no names, and were taken in the order of its columns.`,
  );
}

/** Grades may be numbered, but then they do not add up to a whole as probabilities do. */
function areProbabilities(cells: string[]): boolean {
  const values = cells.map((cell) => parseNumeral(cell || "0")?.value ?? NaN);
  const sum = values.reduce((total, value) => total + value, 0);
  const isWhole = [1, 100].some((whole) => sum > 0.7 * whole && sum < 1.02 * whole);
  return isWhole && !isNumbering(cells) && (sum < 2 || values[0] > sum / 2);
}

/** Gives a transition matrix the header that it lacks: from its rows' names, or the agencies' scale by its size. */
export function withStateHeaders(table: Table, findings: Findings): Table {
  const header = gridRow(table.grid, table.headerRow);
  const cells = table.columns.map((column) => header[column] ?? "");
  const hasSide = !looksNumeric(cells[0]) && areProbabilities(cells.slice(1));
  if (hasSide && cells[0]) {
    const whole = withHeaderAsRow(table);
    const names = Array.from(whole.rows, (_, row) => cellText(whole, row, 0));
    const states = names.length === cells.length - 2 ? [...names, "Default"] : names;
    if (states.length !== cells.length - 1) return table;
    const message = `The columns of ${table.name} have no names, and were taken as ${listOf(states)}.`;
    findings.assume("unnamed-rows", message);
    return { ...whole, headers: ["from", ...states] };
  }
  // pandas numbers the columns from 0, beside an empty corner.
  const isFromPandas = cells[0] === "" && cells[1] === "0" && isNumbering(cells.slice(1));
  const width = isFromPandas
    ? cells.length - 1
    : table.headers.filter((text) => PLACEHOLDER.test(text)).length;
  const corner = table.headers.slice(0, -width);
  const hasPlaceholders = width > 0 && corner.length <= 1;
  if (!hasPlaceholders && !areProbabilities(cells)) return table;
  const scale = [LETTERS, NOTCHES].find(({ length }) => length + 1 === (width || cells.length));
  if (!scale && hasPlaceholders) return table;
  if (!scale) {
    const message = `the matrix has no names, and its ${cells.length} columns are not the agencies' 8 or 18. Put the ratings and "Default" along the top.`;
    throw fileError(table.name, message);
  }
  findings.assume(
    "unnamed-rows",
    `The columns of ${table.name} have no names, and were taken as ${scale.join(", ")} and default.`,
  );
  if (hasPlaceholders) return { ...table, headers: [...corner, ...scale, "Default"] };
  return { ...withHeaderAsRow(table), headers: [...scale, "Default"] };
}
