// A book's rows as the IRB formulas see them, and what the reader should know of that.

import { readClasses } from "../book/asset-classes.js";
import type { Book } from "../book/book.js";
import type { Quantity } from "../book/quantities.js";
import type { TableReader } from "../book/reader.js";
import { LIMITS } from "../input/limits.js";
import { grouped, quote } from "../input/wording.js";
import { hasMaturityAdjustment, type Loan, MATURITY, pdFloor } from "./irb.js";

/** An overdue loan's is negative. */
const REMAINING_TERM: Quantity = {
  unit: "years",
  low: -LIMITS.years,
  high: LIMITS.years,
  expected: `a maturity in years from today, up to ${LIMITS.years}`,
};
/** The maturity adjustment has a pole at a PD of 2.9e-6, and from here down capital rises as the PD falls. */
const LEAST_SOUND_PD = 1e-5;
/** A book whose every loan runs this long is more likely in months. */
const SUSPECT_TERM = 12;

function remark(reader: TableReader, loanAt: (row: number) => Loan): void {
  const { findings, table } = reader;
  const rows = { floored: 0, undated: 0, dated: 0, held: 0, long: 0, defaulted: 0, unsound: 0 };
  for (let row = 0; row < table.size; row++) {
    const { assetClass, pd, maturity } = loanAt(row);
    if (pd < pdFloor(assetClass)) rows.floored++;
    if (pd === 1) rows.defaulted++;
    if (!hasMaturityAdjustment(assetClass)) continue;
    rows[Number.isNaN(maturity) ? "undated" : "dated"]++;
    if (maturity < MATURITY.least || maturity > MATURITY.most) rows.held++;
    if (maturity >= SUSPECT_TERM) rows.long++;
    if (assetClass === "sovereign" && pd > 0 && pd < LEAST_SOUND_PD && !(maturity <= 1)) rows.unsound++;
  }
  const assume = (code: "maturity" | "pd-floor" | "in-default", count: number, which: string, rest: string) =>
    count > 0 && findings.assume(code, `${which} (${grouped(count)}) ${rest}.`);
  assume("maturity", rows.undated, "Rows without a maturity", `are taken to run ${MATURITY.usual} years`);
  assume("maturity", rows.held, "Maturities outside 1 to 5 years", "are held at those limits");
  assume("pd-floor", rows.floored, "PDs below their floor", "are raised to it in the IRB formula alone");
  assume(
    "in-default",
    rows.defaulted,
    "Rows in default",
    "have no IRB capital, since their LGD is taken as the best estimate of their loss",
  );
  if (rows.long > 0 && rows.long === rows.dated) {
    findings.warn(
      "suspect-unit",
      `Every maturity in column ${quote(table.headers[reader.column("maturity")!])} is ${SUSPECT_TERM} or more. They were read as years; if they are months, convert them.`,
    );
  }
  if (rows.unsound > 0) {
    findings.warn(
      "maturity",
      `The maturity adjustment breaks down for sovereign PDs below 0.001% (${grouped(rows.unsound)} here), so their risk weights mean little. Use a PD of 0, or of at least 0.001%.`,
    );
  }
}

export function readIrbLoans(reader: TableReader, { pd, lgd, exposure }: Book): (row: number) => Loan {
  const { assetClass, turnover } = readClasses(reader);
  const column = assetClass.some(hasMaturityAdjustment) ? reader.column("maturity") : undefined;
  const isDated = (row: number) => hasMaturityAdjustment(assetClass[row]) && !reader.isEmpty(row, column);
  const maturity = column === undefined ? undefined : reader.numbers(column, REMAINING_TERM, isDated);
  exposure.forEach((amount, row) => {
    if (amount >= 0) return;
    const message =
      "the IRB formula has no short positions. Net it against the loan that it hedges, or delete it.";
    reader.refuse(row, reader.column("ead"), () => message);
  });
  reader.findings.stopIfRefused();

  const loanAt = (row: number): Loan => ({
    assetClass: assetClass[row],
    pd: pd[row],
    lgd: lgd[row],
    maturity: maturity?.[row] ?? NaN,
    turnover: turnover[row],
  });
  remark(reader, loanAt);
  return loanAt;
}
