// Finds the table in a grid: its header, its columns, and the rows that are data.

import { fileError, Findings } from "../input/findings.js";
import { assumption } from "../input/notice.js";
import type { Grid, Table } from "../input/table.js";
import { listOf, quote, theOption } from "../input/wording.js";
import { gridCell, gridRow, gridWidth, textOf } from "./cells.js";
import { looksNumeric } from "./numeral.js";
import { refuseAbove } from "./size.js";
import { skipNonData } from "./non-data.js";
import { guessRole } from "./roles.js";
import { isUnit } from "./units-row.js";

const HEADER_SEARCH_ROWS = 50;

interface Origin {
  name?: string;
  /** Of delimited text. There, a cell beyond the last header means that the row was split wrongly. */
  separator?: string;
  /** Rows from a program start with their header, and JSON writes decimals with a point. */
  isStructured?: boolean;
}

/** The first row that is nearly as full as any, unless a fuller or apter row of words follows it. Titles are short. */
function findHeader(grid: Grid, file?: string): number {
  const sample = Array.from({ length: Math.min(grid.rowNumber.length, HEADER_SEARCH_ROWS) }, (_, row) => {
    refuseAbove("columns", gridWidth(grid, row), file);
    return gridRow(grid, row).filter(Boolean);
  });
  const widths = sample.map((cells) => cells.length).filter((width) => width > 1);
  const usual = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 1;
  let header = sample.findIndex(
    (cells) => cells.length >= Math.min(usual, Math.max(2, usual / 2)) && !isComment(cells, usual),
  );
  if (header < 0) return 0;
  for (let row = header + 1; row < sample.length; row++) {
    if (!sample[row].some(looksNumeric)) {
      if (sample[row].filter(isUnit).length > sample[row].length / 2 && sample[header].length >= usual - 1)
        break;
      const lead =
        sample[row].length - sample[header].length || rolesIn(sample[row]) - rolesIn(sample[header]);
      if (lead > 0) header = row;
    } else if (sample[row].length >= Math.max(usual * 0.75, sample[header].length - 1)) break;
  }
  return header;
}

const rolesIn = (cells: string[]): number => cells.filter((cell) => guessRole(cell, "default")).length;

function isComment(cells: string[], usualWidth: number): boolean {
  return cells[0].startsWith("# ") && cells.length !== usualWidth;
}

/**
 * R's write.table leaves no cell above the row names. An unquoted 1,000 in every row has the same shape,
 * so the first cells must also look like names of rows.
 */
function lacksCorner(grid: Grid, header: number, headers: string[], separator?: string): boolean {
  const size = Math.min(grid.rowNumber.length - header - 1, HEADER_SEARCH_ROWS);
  const widthOf = (row: number): number => gridWidth(grid, header + 1 + row);
  if (!separator || size < 1 || !headers[0] || widthOf(0) !== headers.length + 1) return false;
  const rows = Array.from({ length: size }, (_, row) => gridRow(grid, header + 1 + row));
  if (!rows.every((cells) => cells.length === headers.length + 1 && cells[headers.length])) return false;
  if (rows.every(([name]) => headers.includes(name))) return true;
  const isNumbered = rows.every(([name], row) => name === String(row + 1));
  const hasNoRoles = !headers.some((text) => guessRole(text, "default"));
  return separator === "," ? isNumbered && hasNoRoles : isNumbered || hasNoRoles;
}

/** The first row from one on that has anything beyond so many cells, or -1. */
function nextWider({ rowStart, cellStart, rowNumber }: Grid, from: number, width: number): number {
  for (let row = from; row < rowNumber.length; row++) {
    const cell = rowStart[row] + width;
    if (cell < rowStart[row + 1] && cellStart[cell] < cellStart[rowStart[row + 1]]) return row;
  }
  return -1;
}

/** The columns that have a header or any data. */
function usedColumns(grid: Grid, headers: string[], first: number, { name, separator }: Origin): number[] {
  const findings = new Findings();
  const named = headers.findLastIndex(Boolean) + 1;
  const isUsed = headers.map(Boolean);
  const firstUnnamed = isUsed.includes(false) ? isUsed.indexOf(false) : named;
  for (
    let row = nextWider(grid, first, firstUnnamed);
    row >= 0;
    row = nextWider(grid, row + 1, firstUnnamed)
  ) {
    for (let column = firstUnnamed; column < gridWidth(grid, row); column++) {
      const cell = gridCell(grid, row, column);
      if (cell < 0) continue;
      isUsed[column] = true;
      if (column < named || !separator) continue;
      findings.refuseRow(grid.rowNumber[row], () => ({
        code: "bad-table",
        file: name,
        message:
          `${quote(textOf(grid, cell))} lies beyond the last header. If a cell holds a ${quote(separator)}, put it in quotation marks; ` +
          `otherwise give the column a header, or set ${theOption("separator")}.`,
      }));
      break;
    }
  }
  findings.stopIfRefused();
  return isUsed.flatMap((used, column) => (used ? [column] : []));
}

export function layOut(grid: Grid, origin: Origin): Table {
  const { name, separator, isStructured = false } = origin;
  if (grid.rowNumber.length === 0)
    throw fileError(name, "the table is empty. It needs a header and at least one row.");
  const header = isStructured ? 0 : findHeader(grid, name);
  const headers = gridRow(grid, header).map((text) => text.replace(/\s+/g, " "));
  if (lacksCorner(grid, header, headers, separator)) headers.unshift("");
  const columns = usedColumns(grid, headers, header + 1, origin);
  refuseAbove("columns", columns.length, name);
  const rows = new Uint32Array(grid.rowNumber.length - header - 1);
  for (let row = 0; row < rows.length; row++) rows[row] = header + 1 + row;
  const table: Table = {
    kind: "table",
    name,
    headers: columns.map((column) => headers[column] || `column ${column + 1}`),
    size: rows.length,
    grid,
    rows,
    columns,
    headerRow: header,
    pointByDefault: isStructured || separator === "," || separator === " ",
    notices: [],
  };
  if (header > 0) {
    table.notices.push(
      assumption(
        "header-row",
        `The header of ${name ?? "the input"} is row ${grid.rowNumber[header]}; what stands above it was skipped.`,
      ),
    );
  }
  if (columns.length > 0) skipNonData(table);
  if (table.size === 0 || columns.length === 0) {
    const isPath = /\.(csv|tsv|txt|xlsx|json)$/i.test(table.headers.at(-1) ?? "");
    const cure = isPath ? " Pass the file's contents, not its name." : "";
    throw fileError(
      name,
      `there is a header (${listOf(table.headers, 8)}) but no rows of data below it.${cure}`,
    );
  }
  refuseAbove("rows", table.size, name);
  return table;
}
