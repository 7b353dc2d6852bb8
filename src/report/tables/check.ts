import type { CheckResult, Concentration, Obligor } from "../../result.js";
import { exposureBase } from "../digest.js";
import { count, fixed, ledgerAmount, rowName, share, significant } from "../format.js";
import { sumOf } from "../ranking.js";
import { exposureRows } from "./risk.js";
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
  const { expectedLoss, horizonValue, concentration } = checked;
  const base = exposureBase(checked);
  return {
    title: "Totals",
    rows: [
      ["Rows", count(checked.rows)],
      ["Obligors", count(checked.obligors)],
      ["Factors", count(checked.factors.length)],
      ...exposureRows(checked, ledgerAmount),
      ...(horizonValue === undefined ? [] : [["Value at the horizon", ledgerAmount(horizonValue)]]),
      ["Expected loss", ledgerAmount(expectedLoss)],
      [`Expected loss, of ${base.name}`, share(expectedLoss, base.amount)],
      ["Herfindahl index", significant(concentration.herfindahl, 3)],
      ["Effective number of names", fixed(concentration.effectiveNames, 1)],
    ],
  };
}

export function largestTable(largest: Obligor[], format = ledgerAmount): DisplayTable {
  const cells = (names: Obligor[]) => [
    format(sumOf(names, (name) => name.exposure)),
    share(sumOf(names, (name) => name.share)),
    format(sumOf(names, (name) => name.expectedLoss)),
  ];
  return {
    title: "Largest names",
    header: ["Name", "Exposure", "Share", "Expected loss"],
    rows: largest.map((name) => [rowName(name), ...cells([name])]),
    total: largest.length > 1 ? ["Together", ...cells(largest)] : undefined,
    note: largest.some(({ exposure }) => exposure < 0)
      ? "Each name's positions are netted. Its share goes by the size of what is left, long or short."
      : undefined,
  };
}

export function describeConcentration({ herfindahl, effectiveNames }: Concentration): string {
  return (
    `The book is as concentrated as one of ${fixed(effectiveNames, effectiveNames < 100 ? 1 : 0)} equal names ` +
    `(Herfindahl index ${significant(herfindahl, 3)}).`
  );
}
