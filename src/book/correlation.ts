import { roundingError } from "../input/decimal.js";
import { InputError } from "../input/error.js";
import { fileError, type Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { listOf, quote, rounded, theOption } from "../input/wording.js";
import { looksNumeric } from "../read/numeral.js";
import { refuseAbove } from "../read/size.js";
import { eigenvaluesExceed, lowestEigenvalue } from "./eigenvalue.js";
import { factorKey, indexer } from "./names.js";
import type { TableReader } from "./reader.js";
import { asMatrix, columnNames, fromPercent, readFigures, rowNames, sideTable } from "./side-table.js";
import { firstColumnOf, noteUnnamedRows } from "./unnamed-matrix.js";

/** Two halves of a matrix may have been rounded apart in the fourth decimal. */
const ENTRY_TOLERANCE = 1.1e-4;
const MOST_FORGIVEN_EIGENVALUE = 0.05;

export interface CorrelationMatrix {
  names: string[];
  matrix: number[][];
  source: string;
}

/** For each column's name, the row that has it. */
function matchRows(reader: TableReader, names: string[]): number[] {
  const inRows = rowNames(reader, 0, factorKey);
  const rows = names.map(indexer(inRows, factorKey));
  const [rowless, columnless] = [
    names.filter((_, at) => rows[at] < 0),
    inRows.filter((_, row) => !rows.includes(row)),
  ];
  const cure = "A correlation matrix has the same names along the top and down the side.";
  if (rowless.length > 0) reader.refuseTable(`there is a column but no row for ${listOf(rowless)}. ${cure}`);
  if (columnless.length > 0)
    reader.refuseTable(`there is a row but no column for ${listOf(columnless)}. ${cure}`);
  reader.findings.stopIfRefused();
  return rows;
}

function symmetrise(
  reader: TableReader,
  given: number[][],
  names: string[],
  rows: number[],
  first: number,
): number[][] {
  const matrix = given.map((row) => row.map(() => 1));
  given.forEach((entries, i) => {
    const refuse = (j: number, message: string): void => reader.refuse(rows[i], first + j, () => message);
    if (Math.abs(entries[i] - 1) > ENTRY_TOLERANCE) {
      refuse(
        i,
        `expected 1 on the diagonal, got ${entries[i]}. Give correlations between the factors, not covariances or asset correlations.`,
      );
    }
    for (let j = 0; j < i; j++) {
      const halves = [entries[j], given[j][i]].filter((entry) => !Number.isNaN(entry));
      const pair = `${quote(names[i])} with ${quote(names[j])}`;
      matrix[i][j] = matrix[j][i] = (halves[0] + halves[halves.length - 1]) / 2;
      if (halves.length === 1)
        reader.findings.assume(
          "empty-cells",
          `Empty cells of ${reader.table.name} were filled from across the diagonal.`,
        );
      if (halves.length === 0)
        refuse(j, `the correlation of ${pair} is missing. Fill it in, with 0 if they are independent.`);
      else if (Math.abs(halves[0] - halves[1]) > ENTRY_TOLERANCE) {
        refuse(
          j,
          `the matrix is not symmetric: ${pair} is ${halves[0]} here and ${halves[1]} across the diagonal. Make them equal.`,
        );
      } else if (Math.abs(matrix[i][j]) > 1 + 1e-12)
        refuse(j, `expected a correlation from -1 to 1, got ${matrix[i][j]}.`);
    }
  });
  reader.findings.stopIfRefused();
  return matrix;
}

function checkSemiDefinite(matrix: number[][], source: string, findings: Findings): void {
  if (eigenvaluesExceed(matrix, -1e-9)) return;
  const lowest = lowestEigenvalue(matrix);
  // Independent errors of e in the entries move an eigenvalue by (n − 1)·e at worst, and seldom by 2·√n·e.
  const reach = Math.min(matrix.length - 1, 2 * Math.sqrt(matrix.length)) * roundingError(matrix.flat());
  if (-lowest > Math.min(reach, MOST_FORGIVEN_EIGENVALUE)) {
    const cure =
      "No factors can have all these correlations at once: correct them, or use the nearest correlation matrix.";
    throw fileError(
      source,
      `the matrix is not positive semi-definite: its lowest eigenvalue is ${rounded(lowest, 3)}. ${cure}`,
    );
  }
  findings.assume(
    "eigenvalue-rounded",
    `The lowest eigenvalue of ${source} is ${rounded(lowest, 3)}, which rounding can explain. It was taken as 0.`,
  );
}

export function readCorrelation(input: TableInput, findings: Findings): CorrelationMatrix {
  const reader = asMatrix(sideTable(input, "factorCorrelation"), "factorCorrelation", findings);
  const { size, headers, name: source = "" } = reader.table;
  refuseAbove("factors", size, source);
  if (headers.every(looksNumeric) && Number(headers[0].replace(",", ".")) === 1 && size < headers.length) {
    throw fileError(
      source,
      "the matrix has no names. Put the sectors or factors along the top and down the side.",
    );
  }
  const isBare = headers.length === size && looksNumeric(reader.text(0, 0));
  const isNumbered = headers.length === size + 1 && firstColumnOf(reader, factorKey) === "numbers";
  const hasRowNames = !isBare && !isNumbered;
  const first = isBare ? 0 : 1;
  const names = columnNames(reader, first, factorKey);
  if (!hasRowNames) noteUnnamedRows(reader);
  const rows = hasRowNames ? matchRows(reader, names) : names.map((_, row) => row);
  const { cells } = readFigures(reader, first);
  const ordered = rows.map((row) => cells[row]);
  const given = ordered.every((entries, at) => entries[at] === 100) ? fromPercent(reader, ordered) : ordered;
  const matrix = symmetrise(reader, given, names, rows, first);
  checkSemiDefinite(matrix, source, findings);
  return { names, matrix, source };
}

export function uniformCorrelation(correlation: number, size: number): number[][] {
  const lowest = 1 + (size - 1) * correlation;
  if (lowest < -1e-9) {
    const reason = `the matrix would not be positive semi-definite (its lowest eigenvalue is ${rounded(lowest, 3)})`;
    const message = `${theOption("factorCorrelation")}: ${size} factors cannot all have a correlation of ${correlation}: ${reason}. The least is ${rounded(-1 / (size - 1), 3)}.`;
    throw new InputError([{ code: "bad-option", message }]);
  }
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => (row === column ? 1 : correlation)),
  );
}
