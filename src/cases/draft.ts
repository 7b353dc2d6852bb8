// A portfolio while a case edits it. It ends as a table again, and is checked as any other is.

import type { Book } from "../book/book.js";
import { readPdTable } from "../book/by-rating.js";
import { openPortfolio, type PortfolioInput } from "../book/index.js";
import { factorKey } from "../book/names.js";
import { ratingFinder } from "../book/notches.js";
import { InputError } from "../input/error.js";
import { Findings } from "../input/findings.js";
import { assumption, type Notice } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import type { Table } from "../input/table.js";
import { didYouMean, listOf, quote } from "../input/wording.js";
import { findHeader } from "../read/assign.js";
import { rowNumber } from "../read/cells.js";
import { guessRole, suffixOf } from "../read/roles.js";
import { type Column, readColumns, restatement } from "./columns.js";

export interface Draft {
  /** The portfolio before the edits, its table, and the options that it was read with. */
  readonly origin: Book;
  readonly table: Table;
  readonly options: BookOptions;
  /** The rows that are in the case. Those of `added` count on from the origin's last. */
  rows: number[];
  added?: Table;
  /** The first holds every row's id, so that a row keeps it when others go. */
  columns: Column[];
  notices: Notice[];
}

export function caseError(message: string): InputError {
  return new InputError([{ code: "bad-case", message }]);
}

export function note(draft: Draft, message: string): void {
  draft.notices.push(assumption("case", message));
}

/** `origin` is the input, resolved with the same options. */
export function draftOf(input: PortfolioInput, options: BookOptions, origin: Book): Draft {
  const reader = openPortfolio(input, options);
  const columns = readColumns(reader, origin, options);
  const header = columns.find(({ role }) => role === "id")?.header ?? "id";
  return {
    origin,
    table: reader.table,
    options,
    rows: Array.from({ length: origin.size }, (_, row) => row),
    columns: [
      { header, role: "id", isNumeric: false, at: origin.id },
      ...columns.filter(({ role }) => role !== "id"),
    ],
    notices: [],
  };
}

export function copyOf(draft: Draft): Draft {
  return { ...draft, columns: draft.columns.map((column) => ({ ...column })), notices: [] };
}

/** Where the user finds the row. */
export function placeOf({ table, added }: Draft, row: number): { file?: string; row: number } {
  const [source, at] = row < table.size ? [table, row] : [added!, row - table.size];
  return { file: source.name, row: rowNumber(source, at) };
}

const roleKey = (role: string): string =>
  role.replace(/^loading_(.*)/s, (_, name) => `on ${factorKey(name)}`);

export function withRole(columns: Column[], role: string): Column | undefined {
  return columns.find((column) => roleKey(column.role) === roleKey(role));
}

const hasSeveralLoadings = (columns: Column[]): boolean =>
  columns.some(({ role }) => role.startsWith("loading_"));

/** What a row holds for a role when nothing is written for it, if the options or a default say. */
export function impliedBy(draft: Draft, role: string): ((row: number) => number) | undefined {
  const { lgd, pdTable, assetCorrelation } = draft.options;
  const rating = withRole(draft.columns, "rating");
  if (role === "count") return () => 1;
  if (role === "lgd_sd" || (role.startsWith("loading_") && hasSeveralLoadings(draft.columns))) return () => 0;
  if (role === "lgd" && lgd !== undefined) return () => lgd;
  if (role === "loading" && typeof assetCorrelation === "number" && !hasSeveralLoadings(draft.columns))
    return () => Math.sqrt(assetCorrelation);
  if (role !== "pd" || !pdTable || !rating || draft.origin.migration) return undefined;
  const { ratings, pd } = readPdTable(pdTable, new Findings());
  const { at } = rating;
  const placeOfRating = ratingFinder(ratings);
  return (row) => pd[placeOfRating(String(at(row)))] ?? NaN;
}

/** The role's column. One that the portfolio left to an option or a formula is written out now. */
export function columnFor(draft: Draft, role: string): Column | undefined {
  const existing = withRole(draft.columns, role);
  if (existing) return existing;
  const { start, value } = draft.origin.loadings;
  const byFormula = (row: number): number => (start[row + 1] > start[row] ? value[start[row]] : 0);
  const isByFormula = role === "loading" && !hasSeveralLoadings(draft.columns);
  const at = impliedBy(draft, role) ?? (isByFormula ? byFormula : undefined);
  if (!at) return undefined;
  if (at === byFormula)
    note(draft, "Rows that the case gives no loading keep the one that Basel's formula gave them before it.");
  const column = { header: role, role, isNumeric: true, at };
  draft.columns.push(column);
  return column;
}

/** The column that a case names by header or role, and the role that it means: "recovery" is kept as an LGD. */
export function findColumn(draft: Draft, name: string): { column: Column; role: string } {
  const headers = draft.columns.map(({ header }) => header);
  const headed = draft.columns[findHeader(headers, name)];
  if (headed) return { column: headed, role: headed.givenRole ?? headed.role };
  const factor = suffixOf(name, "loading");
  const role = factor
    ? `loading_${factor}`
    : guessRole(name, draft.origin.migration ? "migration" : "default")?.role;
  const column = role && (factor ? withRole(draft.columns, role) : columnFor(draft, restatement(role).role));
  if (column) return { column, role };
  const hint =
    draft.origin.migration && /^pd$/i.test(name) ? ' PDs follow the ratings here: use "notches".' : "";
  throw caseError(
    `there is no column ${quote(name)}.${hint || didYouMean(name, headers)} The columns are ${listOf(headers)}.`,
  );
}

/** Gives some rows of a column new cells. */
export function overwrite(column: Column, cells: Map<number, string | number>): void {
  const { at } = column;
  column.at = (row) => cells.get(row) ?? at(row);
}
