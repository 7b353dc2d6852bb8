import type { Labels } from "../../book/book.js";
import { InputError } from "../../input/error.js";
import type { Contribution } from "../../result.js";
import { batched } from "./pieces.js";

export type ContributionsFormat = "csv" | "xlsx";
type Cell = string | number;

const ROWS_IN_A_SHEET = 1_048_575;

const FIGURES: Record<string, (row: Contribution) => number> = {
  exposure: (row) => row.exposure,
  expected_loss: (row) => row.expectedLoss,
  var: (row) => row.var.value,
  var_se: (row) => row.var.se,
  es: (row) => row.es.value,
  es_se: (row) => row.es.se,
  economic_capital: (row) => row.economicCapital.value,
  economic_capital_se: (row) => row.economicCapital.se,
};

/** The header, then every row with its labels. */
function* records(rows: Contribution[], labels: Map<string, Labels>): Generator<Cell[]> {
  const columns = [...labels].filter(
    ([, { values, index }]) => !rows.every((row, place) => row.id === values[index[place]]),
  );
  const isTaken = (header: string) =>
    header.toLowerCase() === "id" || Object.hasOwn(FIGURES, header.toLowerCase());
  const figures = Object.values(FIGURES);
  yield [
    "id",
    ...columns.map(([header]) => (isTaken(header) ? `${header} (label)` : header)),
    ...Object.keys(FIGURES),
  ];
  for (const [place, row] of rows.entries()) {
    yield [
      row.id,
      ...columns.map(([, { values, index }]) => values[index[place]]),
      ...figures.map((figure) => figure(row)),
    ];
  }
}

function csvCell(cell: Cell): string {
  // V8 caches what String() makes of a number, which keeps millions of dead strings from being freed early.
  if (typeof cell === "number") return Number.isFinite(cell) ? JSON.stringify(cell) : "";
  // A spreadsheet runs text that starts like a formula, quoted or not, unless an apostrophe leads it.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* csvLines(table: Iterable<Cell[]>): Generator<string> {
  // Without the mark, Excel reads UTF-8 names in the local code page.
  yield "\ufeff";
  for (const record of table) yield `${record.map(csvCell).join(",")}\n`;
}

async function workbook(table: Iterable<Cell[]>): Promise<Uint8Array<ArrayBuffer>> {
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  // Cells are typed as text or number, so none is a formula.
  const sheet = Array.from(table, (record) =>
    record.map((cell) =>
      typeof cell !== "number"
        ? cell
        : Number.isFinite(cell)
          ? { value: cell, format: Math.abs(cell) < 1 ? undefined : "#,##0.00" }
          : null,
    ),
  );
  const columns = sheet[0].map(() => ({ width: 20 }));
  const blob = await writeWorkbook(sheet, { sheet: "Contributions", stickyRowsCount: 1, columns }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

export function checkFits(format: ContributionsFormat, rows: number): void {
  if (format === "xlsx" && rows > ROWS_IN_A_SHEET) {
    throw new InputError(
      `A sheet holds ${ROWS_IN_A_SHEET} rows, and the portfolio has ${rows}. Use a .csv file.`,
    );
  }
}

/** The file's content, in pieces to be written one after another. */
export async function contributionsFile(
  format: ContributionsFormat,
  rows: Contribution[],
  labels: Map<string, Labels>,
): Promise<Iterable<string | Uint8Array<ArrayBuffer>>> {
  checkFits(format, rows.length);
  const table = records(rows, labels);
  return format === "xlsx" ? [await workbook(table)] : batched(csvLines(table));
}
