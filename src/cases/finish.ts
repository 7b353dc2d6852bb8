// From a draft to a checked book.

import type { Book } from "../book/book.js";
import { resolveBook } from "../book/index.js";
import { InputError, type Problem } from "../input/error.js";
import type { NoticeCode } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import type { Table } from "../input/table.js";
import { rowNumber } from "../read/cells.js";
import { GridWriter } from "../read/grid-writer.js";
import { ROLES } from "../read/roles.js";
import { tableFromGrid } from "../read/rows.js";
import { type Column, isEmpty } from "./columns.js";
import { type Draft, placeOf, withRole } from "./draft.js";

/** These speak of how the user's file was read, so the draft's own table has nothing to add to them. */
const OF_THE_FILE: NoticeCode[] = [
  "column-role",
  "column-unread",
  "total-differs",
  "dates",
  "pd-span",
  "unit",
  "suspect-unit",
  "decimal-mark",
  "horizon-values",
  "lgd-from-recovery",
  "unused-option",
];

/** Numbers stand under their role's name, since the user's header may carry a unit. */
const headerOf = ({ header, role, isNumeric }: Column): string => (isNumeric ? role : header);

function tableOf(draft: Draft, columns: Column[], numberOf: (row: number) => number): Table {
  const hasFace = withRole(columns, "face") !== undefined;
  const isShare = columns.map(({ role, isNumeric }) => hasFace && isNumeric && role.startsWith("value_"));
  const headers = columns.map(headerOf);
  const writer = new GridWriter(draft.table.name);
  for (const header of headers) writer.write(header);
  writer.endRow(0);
  for (const row of draft.rows) {
    columns.forEach((column, at) => {
      const cell = column.at(row);
      if (isEmpty(cell)) writer.write("");
      else if (isShare[at]) writer.writePercentage(cell as number);
      else writer.write(cell);
    });
    writer.endRow(numberOf(row));
  }
  return tableFromGrid(writer.finish(), headers, draft.table.name);
}

/** Every role is declared, so that no column is taken for anything else than it was. */
function optionsOf({ options }: Draft, columns: Column[]): BookOptions {
  const roles = [
    ...Object.keys(options.columns ?? {}).map((role) => [role, ""]),
    ...ROLES.map((role) => [role, ""]),
    ...columns.filter(({ role }) => role !== "label").map((column) => [column.role, headerOf(column)]),
  ];
  const poolAmount = withRole(columns, "count") && "each";
  return {
    ...options,
    poolAmount,
    columns: Object.fromEntries(roles),
    percent: undefined,
    decimal: undefined,
  };
}

export function finish(draft: Draft): Book {
  const { origin, table, added } = draft;
  // Of two columns with one header, the first is found.
  const isShadowing = ({ header, isNumeric }: Column) =>
    !isNumeric && draft.columns.some((other) => other.isNumeric && other.role === header);
  const columns = [
    ...draft.columns.filter((column) => !isShadowing(column)),
    ...draft.columns.filter(isShadowing),
  ];
  const lastNumber = rowNumber(table, table.size - 1);
  const numberOf = (row: number): number =>
    row < table.size ? rowNumber(table, row) : lastNumber + 1 + row - table.size;
  const located = (problem: Problem): Problem => ({
    ...problem,
    ...(problem.row! > lastNumber && placeOf(draft, problem.row! - lastNumber - 1 + table.size)),
    column: columns.find((column) => headerOf(column) === problem.column)?.header ?? problem.column,
  });
  try {
    const book = resolveBook(tableOf(draft, columns, numberOf), optionsOf(draft, columns));
    const hadPools = origin.notices.some(({ code }) => code === "pools");
    const isOfFile = (code: NoticeCode) => OF_THE_FILE.includes(code) || (hadPools && code === "pools");
    const ofFile = origin.notices.filter((notice) => isOfFile(notice.code) || table.notices.includes(notice));
    // An obligor column that only joins new rows to old ones is not the user's.
    const isOwnColumn = origin.obligor !== undefined;
    const ofBook = book.notices.filter(
      ({ code }) => !isOfFile(code) && (isOwnColumn || !/^(?:unnamed|shared)-obligors$/.test(code)),
    );
    const ofAdded = added?.sha256 ? [{ option: "add", name: added.name!, sha256: added.sha256 }] : [];
    return {
      ...book,
      source: origin.source,
      sideTables: [...book.sideTables, ...ofAdded],
      notices: [...draft.notices, ...ofFile, ...ofBook],
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(located), error.count) : error;
  }
}
