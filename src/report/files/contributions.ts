import type { Labels } from "../../book/book.js";
import { InputError } from "../../input/error.js";
import type { Contribution, Contributions } from "../../result.js";
import { type Column, rowsFile } from "./rows.js";
import type { Piece, TableFormat } from "./table-file.js";

type ContributionsFormat = TableFormat;

/** At about 130 bytes each, more would pass the 4 GB that a workbook can hold. */
const ROWS_IN_A_WORKBOOK = 30_000_000;

function shareColumns(rows: Contribution[], suffix: string): Column[] {
  return [
    [`var${suffix}`, (place) => rows[place].var.value],
    [`var${suffix}_se`, (place) => rows[place].var.se],
    [`es${suffix}`, (place) => rows[place].es.value],
    [`es${suffix}_se`, (place) => rows[place].es.se],
    [`economic_capital${suffix}`, (place) => rows[place].economicCapital.value],
    [`economic_capital${suffix}_se`, (place) => rows[place].economicCapital.se],
  ];
}

/** The first level's columns have plain names. Another's carry its percentage, as `es_97.5` does. */
function figureColumns({ rows, otherLevels = [] }: Contributions): Column[] {
  return [
    ["exposure", (place) => rows[place].exposure],
    ["expected_loss", (place) => rows[place].expectedLoss],
    ...shareColumns(rows, ""),
    ...otherLevels.flatMap(({ level, rows }) => shareColumns(rows, `_${+(100 * level).toPrecision(15)}`)),
  ];
}

/** Refuses before a run what could not be written after it. */
export function checkFits(format: ContributionsFormat, rows: number): void {
  if (format === "xlsx" && rows > ROWS_IN_A_WORKBOOK)
    throw new InputError(
      `A workbook holds ${ROWS_IN_A_WORKBOOK} rows, and the portfolio has ${rows}. Use a .csv file.`,
    );
}

/** Every row with its name, its labels and its shares at every level. */
export function contributionsFile(
  format: ContributionsFormat,
  contributions: Contributions,
  labels: Map<string, Labels>,
): Promise<Iterable<Piece>> {
  return rowsFile(format, "Contributions", contributions.rows, labels, figureColumns(contributions));
}
