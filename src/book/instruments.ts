// Bonds and calls from their terms.

import { nameKey, quote, theOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import type { Role } from "../read/roles.js";
import type { Instrument } from "./book.js";
import { BLANK } from "./labels.js";
import { COUPON, EXPIRY, MATURITY, type Quantity, STRIKE } from "./quantities.js";
import type { TableReader } from "./reader.js";

type Kind = "zero" | "bond" | "call";

const KINDS: [Kind, RegExp][] = [
  ["zero", /^(?:zero(?:coupon)?(?:bond)?|zcb|discountbond)$/],
  ["bond", /^(?:(?:coupon|fixed|fixedrate|corporate|bullet)?bond|fixed|coupon)$/],
  ["call", /^(?:european)?call(?:option)?$/],
];

/** Undefined for a row that is not priced, or whose kind was refused. */
function readKinds(reader: TableReader, isPriced: (row: number) => boolean): (Kind | undefined)[] {
  const column = reader.column("instrument");
  const rows = { length: reader.table.size };
  if (column === undefined) {
    const has = (row: number, role: Role): boolean => !reader.isEmpty(row, reader.column(role));
    const kinds = Array.from(rows, (_, row): Kind | undefined => {
      if (!isPriced(row)) return undefined;
      return has(row, "strike") || has(row, "expiry")
        ? "call"
        : reader.column("coupon") === undefined
          ? "zero"
          : "bond";
    });
    const others = reader.column("coupon") === undefined ? "zero-coupon bonds" : "coupon bonds";
    const reading = kinds.includes("call")
      ? `rows with a strike or an expiry are calls, and the others ${others}`
      : `the rows are ${others}`;
    if (kinds.some(Boolean))
      reader.findings.assume("instrument-kinds", `There is no instrument column, so ${reading}.`);
    return kinds;
  }
  const { values, index } = reader.labels(column);
  const kindOf = values.map((name) => KINDS.find(([, pattern]) => pattern.test(nameKey(name)))?.[0]);
  return Array.from(rows, (_, row) => {
    if (!isPriced(row)) return undefined;
    const name = values[index[row]];
    if (!kindOf[index[row]]) {
      const cure = "For anything else, give its horizon values in value_<rating> columns";
      reader.refuse(
        row,
        column,
        () =>
          `expected "zero", "bond" or "call", got ${name === BLANK ? "an empty cell" : quote(name)}. ${cure}.`,
      );
    }
    return kindOf[index[row]];
  });
}

/** Gives each priced row's instrument. */
export function readInstruments(
  reader: TableReader,
  isPriced: (row: number) => boolean,
  hasShortRate: boolean,
): (row: number) => Instrument | undefined {
  const kinds = readKinds(reader, isPriced);
  const term = (role: Role, what: string, quantity: Quantity, neededBy: Kind[]): Float64Array => {
    const column = reader.column(role);
    const isNeeded = (row: number): boolean => neededBy.includes(kinds[row]!);
    if (column !== undefined) return reader.numbers(column, quantity, isNeeded);
    if (kinds.some((_, row) => isNeeded(row)))
      reader.findings.refuse(missingColumn(reader.table, role, what));
    return new Float64Array(kinds.length).fill(NaN);
  };
  const maturity = term("maturity", "years from today", MATURITY, ["zero", "bond", "call"]);
  const coupon = term("coupon", "a bond's yearly rate", COUPON, ["bond"]);
  const expiry = term("expiry", "a call's, in years from today", EXPIRY, ["call"]);
  const strike = term("strike", "a call's, per unit of face", STRIKE, ["call"]);

  return (row) => {
    const kind = kinds[row];
    const refuse = (role: Role, message: string): void =>
      reader.refuse(row, reader.column(role), () => message);
    if (!kind) return undefined;
    if (kind === "bond") return { kind, maturity: maturity[row], coupon: coupon[row] };
    if (coupon[row] > 0) {
      refuse(
        "coupon",
        kind === "zero"
          ? 'a zero pays no coupon. Clear the cell, or make the instrument "bond".'
          : "a call is on a zero, which pays no coupon. Clear the cell.",
      );
    }
    if (kind === "zero") return { kind, maturity: maturity[row] };
    if (!hasShortRate)
      refuse(
        "instrument",
        `a call cannot be priced from forward curves. Set ${theOption("shortRate")} and ${theOption("spreads", "FILE")} instead.`,
      );
    if (expiry[row] > maturity[row]) {
      refuse(
        "expiry",
        `the call expires in ${expiry[row]} years, after its zero matures in ${maturity[row]}. The maturity is that of the underlying zero.`,
      );
    }
    return { kind, maturity: maturity[row], expiry: expiry[row], strike: strike[row] };
  };
}
