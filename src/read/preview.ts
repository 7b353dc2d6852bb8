import { Findings } from "../input/findings.js";
import type { BookOptions } from "../input/options.js";
import type { Table } from "../input/table.js";
import { assignRoles } from "./assign.js";
import { cellText } from "./cells.js";

const SAMPLES = 3;

export interface ColumnPreview {
  header: string;
  /** One of `ROLES`, "loading_<factor>", "value_<rating>", or "label" if it has none or the choice is open. */
  role: string;
  /** The first few cells. */
  samples: string[];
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
    samples: Array.from({ length: Math.min(SAMPLES, table.size) }, (_, row) => cellText(table, row, column)),
  }));
}
