// A step of "adjust": scaled and set columns.

import { openPortfolio } from "../book/index.js";
import { InputError } from "../input/error.js";
import { fromNumeral, isNumber } from "../input/rules.js";
import { quote, rounded, theOption } from "../input/wording.js";
import { placesOf } from "../read/roles.js";
import type { Adjustment } from "./case.js";
import { type Column, quantityOf, restatement } from "./columns.js";
import { caseError, type Draft, findColumn, note, overwrite, placeOf, withRole } from "./draft.js";
import { moveByNotches } from "./notches.js";
import { numberFor, rowCount, select } from "./select.js";

const basisOf = ({ basis }: Column): string => (basis ? `, ${basis}` : "");

function scale(draft: Draft, rows: number[], name: string, given: string | number): void {
  const { column, role } = findColumn(draft, name);
  const quantity = quantityOf(role, draft.origin, draft.options);
  const factor = fromNumeral(given);
  if (!quantity)
    throw caseError(`column ${quote(column.header)} is no figure of the model, so it cannot be scaled.`);
  if (!isNumber(factor))
    throw caseError(`expected a factor such as 1.5 to scale ${quote(name)} by, got ${quote(String(given))}.`);
  const { store, show } = restatement(role);
  const scaled = (row: number): number => factor * show(column.at(row) as number);
  const beyond = rows.filter((row) => scaled(row) < quantity.low || scaled(row) > quantity.high);
  if (beyond.length > 0) {
    const message =
      `scaling by ${factor} gives ${rounded(scaled(beyond[0]))}, where ${quantity.expected} is expected (${rowCount(beyond)} in all). ` +
      'Scale by less, or leave such rows out with "where" and give them a value with "set".';
    throw new InputError([
      { code: "bad-case", ...placeOf(draft, beyond[0]), column: column.header, message },
    ]);
  }
  if (factor !== 1) overwrite(column, new Map(rows.map((row) => [row, store(scaled(row))])));
  note(draft, `${quote(name)} is scaled by ${factor} in ${rowCount(rows)}${basisOf(column)}.`);
}

/** Where the portfolio's 0.5 is declared to be 0.5%, a case's 0.5 could be meant either way. */
function refuseOpenUnit(draft: Draft, { header }: Column, name: string, given: string | number): void {
  const reader = openPortfolio(draft.table, draft.options);
  const column = draft.table.headers.indexOf(header);
  const isBare = !String(given).includes("%") && placesOf(name) === 0 && Number(given) !== 0;
  if (!isBare || column < 0 || !reader.isDeclaredPercent(column)) return;
  throw caseError(
    `${theOption("percent")} covers ${quote(name)}, so ${given} could be a fraction or a percentage. Write it with its unit, such as "45%".`,
  );
}

function setNumber(draft: Draft, rows: number[], name: string, given: string | number): void {
  const { column, role } = findColumn(draft, name);
  const { low, high, expected, unit } = quantityOf(role, draft.origin, draft.options)!;
  if (role.startsWith("value_"))
    throw caseError(`horizon values such as ${quote(name)} can be scaled, but not set.`);
  refuseOpenUnit(draft, column, name, given);
  const value = numberFor(name, given);
  if (value < low || value > high || (unit !== "fraction" && String(given).includes("%"))) {
    const cure = unit === "fraction" && value > 1 ? ` If that is a percentage, write "${given}%".` : "";
    throw caseError(`expected ${expected} to set ${quote(name)} to, got ${given}.${cure}`);
  }
  overwrite(column, new Map(rows.map((row) => [row, restatement(role).store(value)])));
  const shown =
    unit === "fraction" && /^(?:pd|lgd|recovery)$/.test(role) ? `${rounded(100 * value)}%` : value;
  note(draft, `${quote(name)} is set to ${shown} in ${rowCount(rows)}${basisOf(column)}.`);
}

function set(draft: Draft, rows: number[], values: NonNullable<Adjustment["set"]>): void {
  const columns = Object.keys(values).map((name) => findColumn(draft, name).column);
  const pd = withRole(draft.columns, "pd");
  Object.entries(values).forEach(([name, given], at) => {
    const column = columns[at];
    if (column.isNumeric) return setNumber(draft, rows, name, given);
    if (column.role === "rating" && pd && !columns.includes(pd))
      throw caseError(`a new rating would leave the PDs as they are. Set "pd" with it, or use "notches".`);
    overwrite(column, new Map(rows.map((row) => [row, String(given)])));
    const isLabel = draft.origin.columns.some(
      ({ header, role }) => header === column.header && role === "label",
    );
    note(
      draft,
      `${quote(name)} is set to ${quote(String(given))} in ${rowCount(rows)}${isLabel ? ", but it is only a label" : ""}.`,
    );
  });
}

export function adjust(draft: Draft, step: Adjustment): void {
  const rows = step.where ? select(draft, "where", step.where) : draft.rows;
  for (const [name, factor] of Object.entries(step.scale ?? {})) scale(draft, rows, name, factor);
  if (step.set) set(draft, rows, step.set);
  if (step.notches !== undefined) moveByNotches(draft, rows, step.notches);
}
