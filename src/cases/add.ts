// Rows that a case adds. They may have other headers and units than the portfolio.

import { openPortfolio, type PortfolioInput, unpack } from "../book/index.js";
import { obligorKey } from "../book/obligors.js";
import type { TableReader } from "../book/reader.js";
import { warning } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import { listOf, nameKey, quote } from "../input/wording.js";
import { findHeader } from "../read/assign.js";
import { bareKey } from "../read/roles.js";
import { type Column, isEmpty, readColumns } from "./columns.js";
import { caseError, columnFor, type Draft, impliedBy, note, overwrite, withRole } from "./draft.js";
import { rowCount } from "./select.js";

/** What belongs to the obligor, so that a new facility need not repeat it. */
const OBLIGOR_TRAIT = /^(?:pd|rating|sector|asset_class|turnover|loading(?:_.*)?)$/s;
/** Text that the portfolio cannot do without in some rows only. */
const ALL_OR_NONE = ["instrument"];

/** The portfolio's options for reading, as far as they concern columns that the new rows have. */
function openAdded(input: PortfolioInput, options: BookOptions): TableReader {
  const { table: given, options: own } = unpack(input);
  const table = { ...given, name: given.name ?? "the added rows" };
  const declared = Object.entries({ ...options.columns, ...own?.columns });
  const columns = Object.fromEntries(
    declared.filter(([, header]) => header === "" || findHeader(table.headers, header) >= 0),
  );
  const open = (percent: string[]) =>
    openPortfolio(table, { ...options, columns, percent, decimal: table.decimal ?? options.decimal });
  const plain = open([]);
  const percent = table.percent ?? options.percent ?? [];
  return open(percent.filter((name) => table.headers.some((_, column) => plain.matches(name, column))));
}

function counterpart(draft: Draft, { role, header, isNumeric }: Column): Column {
  const sameHeader = (column: Column) => !column.isNumeric && nameKey(column.header) === nameKey(header);
  const existing =
    (role === "label" ? undefined : columnFor(draft, role)) ??
    (isNumeric ? undefined : draft.columns.find(sameHeader));
  if (existing) return existing;
  if (/^loading/.test(role) || ALL_OR_NONE.includes(role)) {
    const headers = draft.columns.map((column) => column.header);
    throw caseError(
      `the added rows have the column ${quote(header)}, and the portfolio has none like it. Write them with its columns: ${listOf(headers)}.`,
    );
  }
  if (role === "label") note(draft, `Column ${quote(header)} of the added rows is only a label.`);
  const column = { header, role, isNumeric, at: () => (isNumeric ? NaN : "") };
  draft.columns.push(column);
  return column;
}

/** For each new row that names one by obligor or id, a row of that obligor. It gets a name if it had none. */
function joinObligors(draft: Draft, rows: number[]): Map<number, number> {
  const [id] = draft.columns;
  const obligor = withRole(draft.columns, "obligor") ?? {
    header: "obligor",
    role: "obligor",
    isNumeric: false,
    at: () => "",
  };
  const nameOf = (row: number): string => String(obligor.at(row) || id.at(row));
  const wanted = new Set(rows.map((row) => obligorKey(nameOf(row))));
  const known = new Map<string, number>();
  // An obligor's name counts before a row's id.
  for (const column of [obligor, id]) {
    for (const row of draft.rows) {
      const key = obligorKey(String(column.at(row)));
      if (key && wanted.has(key) && !known.has(key)) known.set(key, row);
    }
  }
  const joined = new Map<number, number>();
  for (const row of rows) {
    const earlier = known.get(obligorKey(nameOf(row)));
    if (earlier !== undefined) joined.set(row, earlier);
  }
  if (joined.size === 0) return joined;
  const names = [...new Set([...joined.values()].map(nameOf))];
  overwrite(
    obligor,
    new Map([...joined].flatMap((pair) => pair.map((row) => [row, nameOf(pair[1])] as const))),
  );
  if (!draft.columns.includes(obligor)) draft.columns.push(obligor);
  note(
    draft,
    `Added rows default with the existing ${listOf(names, 5)}, whose PD, rating and factors fill their empty cells.`,
  );
  return joined;
}

function fillEmptyCells(draft: Draft, rows: number[], joined: Map<number, number>): void {
  const loadings = draft.columns.filter(({ role }) => role.startsWith("loading_"));
  const loaded = new Set(rows.filter((row) => loadings.some((column) => !isEmpty(column.at(row)))));
  // A PD may follow from the rating, so that comes first.
  const [texts, numbers] = [false, true].map((kind) =>
    draft.columns.filter(({ isNumeric }) => isNumeric === kind),
  );
  const rating = withRole(draft.columns, "rating");
  for (const column of [...texts, ...numbers]) {
    const implied = impliedBy(draft, column.role);
    const isLoading = loadings.includes(column);
    const fill = (row: number): string | number => {
      const earlier = joined.get(row);
      const isOwn = isLoading
        ? loaded.has(row)
        : column.role === "pd" && earlier !== undefined && rating?.at(row) !== rating?.at(earlier);
      if (earlier !== undefined && OBLIGOR_TRAIT.test(column.role) && !isOwn) return column.at(earlier);
      return implied && (!isLoading || isOwn) ? implied(row) : column.at(row);
    };
    overwrite(column, new Map(rows.filter((row) => isEmpty(column.at(row))).map((row) => [row, fill(row)])));
  }
}

/** "EAD (EUR m)" and "EAD" are both read as they stand. */
function warnOfOtherUnit(draft: Draft, given: Column[]): void {
  const [own, other] = [draft.columns, given].map(
    (columns) => columns.find(({ role, isNumeric }) => isNumeric && /^(?:ead|face)$/.test(role))?.header,
  );
  const unitOf = (header: string): string => nameKey(header).replace(bareKey(header), "");
  if (!own || !other || unitOf(own) === unitOf(other)) return;
  const message = `The added amounts are headed ${quote(other)}, and the portfolio's ${quote(own)}. They were taken to be in one unit and currency.`;
  draft.notices.push(warning("suspect-unit", message));
}

export function add(draft: Draft, input: PortfolioInput): void {
  const reader = openAdded(input, draft.options);
  const given = readColumns(reader, draft.origin, draft.options);
  reader.findings.stopIfRefused();
  const first = draft.table.size;
  const rows = Array.from({ length: reader.table.size }, (_, row) => first + row);
  draft.added = reader.table;
  draft.notices.push(...reader.findings.notices);
  note(draft, `${rowCount(rows)} ${rows.length === 1 ? "is" : "are"} added.`);

  warnOfOtherUnit(draft, given);
  const sources = new Map(given.map((column) => [counterpart(draft, column), column]));
  for (const column of draft.columns) {
    const [{ at }, source] = [column, sources.get(column)];
    column.at = (row) => (row < first ? at(row) : (source?.at(row - first) ?? (column.isNumeric ? NaN : "")));
  }
  const joined = joinObligors(draft, rows);
  const [id, obligor] = [draft.columns[0], withRole(draft.columns, "obligor")];
  overwrite(
    id,
    new Map(rows.map((row) => [row, id.at(row) || obligor?.at(row) || `added ${row - first + 1}`])),
  );
  fillEmptyCells(draft, rows, joined);
  draft.rows = [...draft.rows, ...rows];
}
