// Loaded only for workbooks.

import { InputError } from "../../input/error.js";
import { fileError } from "../../input/findings.js";
import { assumption, type Notice, warning } from "../../input/notice.js";
import type { ReadOptions } from "../../input/options.js";
import type { Table } from "../../input/table.js";
import { didYouMean, listOf, nameKey, quote, rowsOf, theOption } from "../../input/wording.js";
import { rowNumber } from "../cells.js";
import { layOut } from "../layout.js";
import { guessRole } from "../roles.js";
import { splitSheet } from "../sheet-name.js";
import { openArchive, type Sheet } from "./archive.js";
import { holdsTable, readSheet, type SheetCells } from "./sheet.js";

/** The names of the sheets that are not hidden. Only the workbook's index is unpacked. */
export function visibleSheets(bytes: Uint8Array): string[] {
  return openArchive(bytes).sheets.flatMap(({ name, isHidden }) => (isHidden ? [] : name));
}

function chooseSheet(sheets: Sheet[], { sheet, name: file }: ReadOptions): Sheet {
  const names = sheets.map(({ name }) => name);
  if (sheet !== undefined) {
    const byName =
      sheets.find(({ name }) => name === String(sheet)) ??
      sheets.find(({ name }) => nameKey(name) === nameKey(String(sheet)));
    const chosen = byName ?? sheets[Number(sheet) - 1];
    if (chosen) return chosen;
    const message = `there is no sheet ${quote(String(sheet))}.${didYouMean(String(sheet), names)} The sheets are ${listOf(names)}.`;
    throw new InputError([{ code: "bad-file", option: "sheet", file, message }]);
  }
  if (sheets.length === 1) return sheets[0];
  const filled = sheets.filter((candidate) => !candidate.isHidden && holdsTable(candidate.unpack()));
  if (filled.length < 2) return filled[0] ?? sheets[0];
  throw fileError(
    file,
    `several sheets hold data: ${listOf(filled.map(({ name }) => name))}. Choose a portfolio's with ${theOption("sheet", "NAME")}, or any table's by naming it as ${quote(`${file ?? "book.xlsx"}#${filled[1].name}`)}.`,
  );
}

/** What was read although the sheet does not show it, and what was not although it does. */
function remarksOn(table: Table, { hiddenRows, hiddenColumns, outliers }: SheetCells): Notice[] {
  const file = table.name ?? "the workbook";
  const notices: Notice[] = [];
  const numbers = hiddenRows.size > 0 ? Array.from(table.rows, (_, row) => rowNumber(table, row)) : [];
  const rows = numbers.filter((number) => hiddenRows.has(number));
  if (rows.length > 0) {
    const message = `Rows that are hidden or filtered out in ${file} were read like the others: ${rowsOf(rows)}. Delete them if they do not belong.`;
    notices.push(warning("hidden-cells", message));
  }
  const headers = table.headers.filter(
    (header, at) =>
      hiddenColumns.some(([first, last]) => table.columns[at] >= first && table.columns[at] <= last) &&
      (guessRole(header, "default") ?? guessRole(header, "migration")),
  );
  if (headers.length > 0) {
    const message = `Columns that are hidden in ${file} were read like the others: ${listOf(headers)}.`;
    notices.push(assumption("hidden-cells", message));
  }
  if (outliers.length > 0) {
    const message = `Cells far outside the table of ${file} were skipped: ${listOf(outliers, 3)}.`;
    notices.push(assumption("rows-skipped", message));
  }
  return notices;
}

function readCells(bytes: Uint8Array, options: ReadOptions): SheetCells & { notices: Notice[] } {
  try {
    const archive = openArchive(bytes, options.name);
    const sheet = chooseSheet(archive.sheets, options);
    const part = sheet?.unpack();
    if (!part) throw new Error("a sheet is missing");
    const note = `Sheet ${quote(sheet.name)} of ${splitSheet(options.name ?? "the workbook").file} was read.`;
    const isEvident = archive.sheets.length === 1 || options.name?.endsWith(`#${sheet.name}`);
    const notices = isEvident ? [] : [assumption("sheet", note, "sheet")];
    return { ...readSheet(part, archive, options.name), notices };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw fileError(
      options.name,
      `the workbook is damaged or incomplete (${(error as Error).message}). Save it again, as .xlsx or CSV.`,
    );
  }
}

export function readWorkbook(bytes: Uint8Array, options: ReadOptions): Table {
  const cells = readCells(bytes, options);
  const table = layOut(cells.grid, { name: options.name });
  return { ...table, notices: [...cells.notices, ...table.notices, ...remarksOn(table, cells)] };
}
