import { csvPieces } from "./csv.js";
import type { Piece, TableSource } from "./pieces.js";

export type { Cell, Piece, TableSource } from "./pieces.js";
export type TableFormat = "csv" | "xlsx";

/**
 * A table as a file, in pieces to be written one after another. Rows are asked for as the pieces are, so
 * memory does not grow with them. Text stays text: a spreadsheet runs none of it as a formula.
 */
export async function tableFile(format: TableFormat, table: TableSource): Promise<Iterable<Piece>> {
  return format === "csv" ? csvPieces(table) : (await import("./workbook.js")).workbookPieces(table);
}
