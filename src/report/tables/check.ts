import type { CheckResult } from "../../result.js";
import { count, fixed, ledgerAmount, share, significant } from "../format.js";
import type { DisplayTable } from "./table.js";

export function columnsTable({ columns }: CheckResult): DisplayTable {
  return {
    title: "Columns",
    header: ["Header", "Read as", "Unit"],
    rows: columns.map(({ header, role, unit }) => [header, role, unit ?? ""]),
    textColumns: 3,
  };
}

export function totalsTable(checked: CheckResult): DisplayTable {
  const { exposure, expectedLoss, horizonValue, concentration } = checked;
  return {
    title: "Totals",
    rows: [
      ["Rows", count(checked.rows)],
      ["Obligors", count(checked.obligors)],
      ["Factors", count(checked.factors.length)],
      ["Exposure", ledgerAmount(exposure)],
      ...(horizonValue === undefined ? [] : [["Value at the horizon", ledgerAmount(horizonValue)]]),
      ["Expected loss", ledgerAmount(expectedLoss)],
      ["Expected loss, of exposure", share(expectedLoss, exposure)],
      ["Herfindahl index", significant(concentration.herfindahl, 3)],
      ["Effective number of names", fixed(concentration.effectiveNames, 1)],
    ],
  };
}

export function largestTable({ largest }: CheckResult): DisplayTable {
  return {
    title: "Largest names",
    header: ["Name", "Exposure", "Share", "Expected loss"],
    rows: largest.map((name) => [
      name.id,
      ledgerAmount(name.exposure),
      share(name.share),
      ledgerAmount(name.expectedLoss),
    ]),
  };
}
