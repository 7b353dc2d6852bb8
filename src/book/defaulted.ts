// Loans that have already defaulted.

import { grouped, nameKey, quote } from "../input/wording.js";
import type { TableReader } from "./reader.js";

const FLAG_HEADER = /^(?:is|in)?default(?:ed)?(?:flag|status|indicator|ind)?$/;
const RAISED = /^(?:1|y|yes|true|x|j|ja|oui|defaulted)$/i;

export function remarkOnDefaulted(reader: TableReader, pd: Float64Array): void {
  const { table, findings } = reader;
  const certain = pd.includes(1) ? pd.filter((chance) => chance === 1).length : 0;
  if (certain > 0) {
    findings.assume(
      "in-default",
      `Rows with a PD of 1 (${grouped(certain)}) are in default. Their expected loss is part of the VaR and ES, but not of economic capital.`,
    );
  }
  const column = table.headers.findIndex((header) => FLAG_HEADER.test(nameKey(header)));
  const flagged =
    column < 0 ? -1 : pd.findIndex((chance, row) => chance < 1 && RAISED.test(reader.text(row, column)));
  if (flagged < 0) return;
  findings.warn(
    "default-flag",
    `Column ${quote(table.headers[column])} marks rows as defaulted whose PD is below 1, such as row ${reader.rowNumber(flagged)}. The PDs were used. Set them to 1 where the loan is in default.`,
  );
}
