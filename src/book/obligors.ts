// Who each row is, and which rows default together.

import { grouped, nameKey, quote, theOption } from "../input/wording.js";
import { cellText } from "../read/cells.js";
import { areAlike, groupsOfAlike } from "./alike-names.js";
import type { Book, Labels } from "./book.js";
import { BLANK } from "./labels.js";
import type { TableReader } from "./reader.js";
import { loadingsDiffer } from "./sparse.js";

/** What exports write for a missing name. Rows that share one of these are not one obligor. */
const NO_NAME = /^(?:#?n\/a(?: n\/a)?|#[a-z/0]+[!?]|nan?|null|none|unknown|[-–—?]+)$/i;

const PAIRS_SHOWN = 3;
/** Of the rows in one group of alike names. */
const MOST_COMPARED = 30;

const PARTY =
  "obligor|counterparty|cp|borrower|debtor|customer|client|issuer|company|entity|kreditnehmer|kunden?|firma";
/** The better first. */
const NAME_HEADERS = [`(?:${PARTY}|legal|full)name|nameof(?:${PARTY})`, "name|nom|nombre|naam", PARTY].map(
  (keys) => new RegExp(`^(?:${keys})$`),
);

/** Without an id, a row goes by its obligor's name, and failing that by its place among the rows. */
export function rowIds(reader: TableReader): Book["id"] {
  const { table } = reader;
  const column = reader.column("id") ?? reader.column("obligor");
  return (row) => (column === undefined ? "" : cellText(table, row, column)) || String(row + 1);
}

function nameColumn(reader: TableReader): number | undefined {
  const id = reader.column("id") ?? reader.column("obligor");
  const [column] = NAME_HEADERS.flatMap((pattern) =>
    reader.table.headers.flatMap((header, at) => (at !== id && pattern.test(nameKey(header)) ? at : [])),
  );
  return id === undefined ? undefined : column;
}

/** Where ids are codes, the names that people know the borrowers by: from a column of names, or the obligors'. */
export function borrowerNames(reader: TableReader): Book["name"] {
  const { table } = reader;
  const column = nameColumn(reader);
  return column === undefined ? undefined : (row) => cellText(table, row, column) || undefined;
}

/** The first two rows of a group that pass the test. */
function pairIn(group: number[], holds: (one: number, other: number) => boolean): number[] | undefined {
  for (let later = 1; later < Math.min(group.length, MOST_COMPARED); later++) {
    const earlier = group.slice(0, later).find((row) => holds(row, group[later]));
    if (earlier !== undefined) return [earlier, group[later]];
  }
  return undefined;
}

function warnOfAlikeNames(
  reader: TableReader,
  column: number,
  groups: number[][],
  keyOf: (name: string) => string,
): void {
  const nameOf = (row: number): string => reader.text(row, column);
  const differSlightly = (a: string, b: string): boolean =>
    keyOf(a) !== keyOf(b) && !NO_NAME.test(a) && !NO_NAME.test(b) && areAlike(a, b);
  const pairs: number[][] = [];
  for (const group of groups) {
    const pair = pairIn(group, (one, other) => differSlightly(nameOf(one), nameOf(other)));
    if (pair && pairs.push(pair) > PAIRS_SHOWN) break;
  }
  if (pairs.length === 0) return;
  const shown = pairs
    .slice(0, PAIRS_SHOWN)
    .map((pair) => pair.map((row) => `${quote(nameOf(row))} (row ${reader.rowNumber(row)})`).join(" and "));
  const declare = theOption("columns", quote(`obligor=${reader.table.headers[column]}`));
  reader.findings.warn(
    "names-alike",
    `Some names nearly agree, but were taken as separate obligors: ${shown.join("; ")}${pairs.length > PAIRS_SHOWN ? "; and more" : ""}. ` +
      `If they are one, spell them alike${reader.roles[column] === "obligor" ? "" : ` and set ${declare}`}.`,
  );
}

/** Without an obligor column, rows that share an id, or nearly share a name, may still be one borrower. */
export function warnOfRepeatedIds(reader: TableReader): void {
  const { table } = reader;
  const [column, names] = [reader.column("id"), nameColumn(reader)];
  if (column === undefined || reader.column("obligor") !== undefined) return;
  const groups = groupsOfAlike(table, column);
  warnOfAlikeNames(
    reader,
    names ?? column,
    names === undefined ? groups : groupsOfAlike(table, names),
    String,
  );
  const isRepeat = (one: number, other: number): boolean =>
    reader.text(one, column) === reader.text(other, column);
  const rows = pairIn(groups.find((group) => pairIn(group, isRepeat)) ?? [], isRepeat);
  if (!rows) return;
  reader.findings.warn(
    "repeated-ids",
    `Some ids repeat, such as ${quote(reader.text(rows[0], column))} in rows ${rows.map((row) => reader.rowNumber(row)).join(" and ")}. ` +
      `Such rows default separately. If they are one borrower, say so with ${theOption("columns", quote(`obligor=${table.headers[column]}`))}.`,
  );
}

/** Codes such as "aB3x" and "Ab3X" are different customers in some systems. */
export function obligorKey(name: string): string {
  return /^\S*\d\S*$/.test(name) ? name : name.toLowerCase().replace(/\s+/g, " ").replaceAll("’", "'");
}

/** Names that differ only in case or spacing are one obligor. A row without a name is its own. */
export function readObligors(reader: TableReader, id: Book["id"]): Labels | undefined {
  const column = reader.column("obligor");
  if (column === undefined) return undefined;
  const { values: spellings, index: spellingOf } = reader.labels(column);
  const firstRows = new Int32Array(spellings.length);
  for (let row = spellingOf.length - 1; row >= 0; row--) firstRows[spellingOf[row]] = row;
  const groups = groupsOfAlike(reader.table, column, firstRows);
  warnOfAlikeNames(reader, column, groups, obligorKey);
  const mayMerge = new Set(groups.flat());
  const values: string[] = [];
  const known = new Map<string, number>();
  let respelt: string[] | undefined;
  const obligorOf = firstRows.map((row, spelling) => {
    const name = spellings[spelling];
    if (name === BLANK || NO_NAME.test(name)) return -1;
    if (!mayMerge.has(row)) return values.push(name) - 1;
    const key = obligorKey(name);
    if (!known.has(key)) known.set(key, values.push(name) - 1);
    else respelt ??= [values[known.get(key)!], name];
    return known.get(key)!;
  });
  const named = values.length;
  const index = spellingOf.map((spelling, row) =>
    obligorOf[spelling] < 0 ? values.push(id(row)) - 1 : obligorOf[spelling],
  );
  if (respelt)
    reader.findings.assume(
      "names-merged",
      `Obligors whose names differ only in case or spacing are one, such as ${respelt.map(quote).join(" and ")}.`,
    );
  if (values.length > named)
    reader.findings.assume(
      "unnamed-obligors",
      `Rows that name no obligor (${grouped(values.length - named)}) each stand alone.`,
    );
  return { values, index };
}

/** An obligor has one latent variable, so all its rows take the value of the largest; of equals, the highest. */
export function ofLargestRow(
  byRow: Float64Array,
  { obligor, exposure }: Pick<Book, "obligor" | "exposure">,
): Float64Array {
  if (!obligor) return byRow;
  const largest = new Int32Array(obligor.values.length).fill(-1);
  obligor.index.forEach((own, row) => {
    const best = largest[own];
    const lead =
      best < 0 ? 1 : Math.abs(exposure[row]) - Math.abs(exposure[best]) || byRow[row] - byRow[best];
    if (lead > 0) largest[own] = row;
  });
  return byRow.map((_, row) => byRow[largest[obligor.index[row]]]);
}

type Traits = Pick<Book, "obligor" | "pd" | "count" | "loadings" | "migration">;

/** The rows of an obligor move together, so they must agree in all but their PDs. */
export function checkObligors(
  reader: TableReader,
  { obligor: obligors, pd, count, loadings, migration }: Traits,
): void {
  const column = reader.column("obligor");
  if (!obligors) return;
  const severalPds = new Set<number>();
  const firstRow = new Int32Array(obligors.values.length).fill(-1);
  const cure = `Make them agree or, if the rows default separately, set ${theOption("columns", "obligor=")}`;
  obligors.index.forEach((obligor, row) => {
    const first = firstRow[obligor];
    if (first < 0) return void (firstRow[obligor] = row);
    const refuse = (role: string, what: string, here?: string | number, there?: string | number): void =>
      reader.refuse(row, reader.column(role) ?? column, () => {
        const values =
          here === undefined
            ? `here and in row ${reader.rowNumber(first)}`
            : `${here} here and ${there} in row ${reader.rowNumber(first)}`;
        return `obligor ${quote(obligors.values[obligor])} has two ${what}: ${values}. ${cure}.`;
      });
    const [rating, firstRating] = migration ? [migration.rating[row], migration.rating[first]] : [0, 0];
    if (migration && rating !== firstRating && rating >= 0 && firstRating >= 0) {
      refuse("rating", "ratings", migration.ratings[rating], migration.ratings[firstRating]);
    } else if (loadingsDiffer(loadings, row, first)) refuse("obligor", "sets of loadings or sectors");
    if (Math.abs(pd[row] - pd[first]) > 1e-12 * pd[row]) severalPds.add(obligor);
    if (Math.abs(count[row] - count[first]) > 0) refuse("count", "counts", count[row], count[first]);
  });
  if (obligors.values.length < obligors.index.length) {
    reader.findings.assume(
      "shared-obligors",
      `Rows with the same ${quote(reader.table.headers[column!])} default together.`,
    );
  }
  if (severalPds.size === 0) return;
  const [example] = severalPds;
  reader.findings.assume(
    "several-pds",
    `Obligors with several PDs (${grouped(severalPds.size)}, such as ${quote(obligors.values[example])}) have one latent variable and a barrier for each row: ` +
      "when a row defaults, so do those with higher PDs.",
  );
}
