import { shiftDecimal } from "../input/decimal.js";
import { Findings } from "../input/findings.js";
import type { BookOptions } from "../input/options.js";
import type { Table } from "../input/table.js";
import { assignRoles } from "./assign.js";
import { cellText, PERCENT_TAG, tableCell } from "./cells.js";

const SAMPLES = 3;

export interface ColumnPreview {
  header: string;
  /** One of `ROLES`, "loading_<factor>", "value_<rating>", or "label" if it has none or the choice is open. */
  role: string;
  /** The first few cells. */
  samples: string[];
}

/** A workbook's percentage keeps its sign: under "PD (%)", a bare 0.012 would say something else. */
function sampleOf(table: Table, row: number, column: number): string {
  const [cell, text] = [tableCell(table, row, column), cellText(table, row, column)];
  const isPercent = cell >= 0 && table.grid.bytes[table.grid.cellStart[cell]] === PERCENT_TAG;
  return isPercent ? `${shiftDecimal(Number(text), -2)}%` : text;
}

/** The role that each column would get. It refuses nothing, so that a form can offer corrections. */
export function previewColumns(
  table: Table,
  { columns = {}, transitions }: BookOptions = {},
): ColumnPreview[] {
  const roles = assignRoles(table, columns, transitions ? "migration" : "default", new Findings());
  return table.headers.map((header, column) => ({
    header,
    role: roles[column],
    samples: Array.from({ length: Math.min(SAMPLES, table.size) }, (_, row) => sampleOf(table, row, column)),
  }));
}
