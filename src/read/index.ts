import { checkOptions } from "../input/check-options.js";
import { InputError } from "../input/error.js";
import { fileError, Findings } from "../input/findings.js";
import type { BookOptions, ReadOptions } from "../input/options.js";
import { BOOK_SHAPE, COMPARE_SHAPE, READ_SHAPE } from "../input/schema.js";
import { assumption, warning } from "../input/notice.js";
import type { Table } from "../input/table.js";
import { nameKey, theOption, TheOption } from "../input/wording.js";
import { assignRoles, missingColumn } from "./assign.js";
import { parseCsv } from "./csv.js";
import { startsWith, toUtf8 } from "./encoding.js";
import { looksLikeJson, readJson } from "./json.js";
import { layOut } from "./layout.js";
import { betweenFences } from "./markdown.js";
import type { Portfolio } from "./portfolio.js";
import { detectSeparator } from "./separator.js";
import { sha256Hex } from "./sha256.js";
import { splitSheet } from "./sheet-name.js";
import { refuseAbove } from "./size.js";

export type { Table } from "../input/table.js";
export type { Portfolio } from "./portfolio.js";
export { previewColumns, type ColumnPreview } from "./preview.js";
export { ROLES } from "./roles.js";
export { splitSheet } from "./sheet-name.js";

/** A file's bytes, or its text. */
export type FileContents = Uint8Array | ArrayBuffer | string;

const OTHER_FORMATS: [signature: number[], what: string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    "an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV",
  ],
  [[0x1f, 0x8b], "compressed with gzip. Unpack it first"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF. Export the table as CSV or .xlsx"],
  [[0x50, 0x41, 0x52, 0x31, 0x15], "a Parquet file. Export the table as CSV"],
  [[0xff, 0xfe, 0, 0], "UTF-32 text. Save it as UTF-8"],
];

const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 3, 4);

function bytesOf(contents: FileContents): Uint8Array {
  if (typeof contents === "string") return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents))
    return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  if (typeof contents?.byteLength === "number") return new Uint8Array(contents);
  throw new InputError("expected a file's contents, as a Uint8Array, an ArrayBuffer or a string.");
}

async function readText(bytes: Uint8Array, { name, encoding, separator }: ReadOptions): Promise<Table> {
  const { text: whole, guessed } = await toUtf8(bytes, encoding, name);
  const text = betweenFences(whole, name) ?? whole;
  const opening = String.fromCharCode(...text.subarray(0, 1024));
  if (opening.includes("\0"))
    throw fileError(
      name,
      "this holds zero bytes, so it is not plain text or a workbook. Save the table as CSV, .xlsx or JSON.",
    );
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(opening))
    throw fileError(name, "this is HTML or XML. Save the table as CSV or .xlsx.");
  const delimited = (by: string): Table => {
    const { grid, notices } = parseCsv(text, by, name);
    const table = layOut(grid, { name, separator: by });
    return { ...table, notices: [...table.notices, ...notices] };
  };
  const table = looksLikeJson(opening) ? readJson(text, name) : delimited(separator ?? detectSeparator(text));
  if (text !== whole) {
    const message = `Only the Markdown code block of ${name ?? "the input"} was read.`;
    table.notices.push(assumption("rows-skipped", message));
  }
  if (guessed === "utf-8")
    table.notices.push(
      warning(
        "stray-bytes",
        `${name ?? "The input"} has a few bytes that are not UTF-8. They show as \ufffd in names.`,
      ),
    );
  else if (guessed) {
    table.notices.push(
      assumption(
        "encoding",
        `${name ?? "The input"} is not UTF-8, and was read as ${guessed}. If names look wrong, set ${theOption("encoding")}.`,
      ),
    );
  }
  return table;
}

/** Reads CSV, TSV, a workbook or JSON, whichever the contents are: a portfolio, a matrix or a lookup table. */
export async function readTable(contents: FileContents, options: ReadOptions = {}): Promise<Table> {
  const checked = checkOptions<ReadOptions>(options, READ_SHAPE, { known: COMPARE_SHAPE });
  const { name, sheet, decimal, percent } = checked;
  if (typeof contents === "string") checked.encoding = undefined;
  const bytes = bytesOf(contents);
  refuseAbove("fileBytes", bytes.length, name);
  if (bytes.length === 0) throw fileError(name, "the file is empty. It needs a header and at least one row.");
  const other = OTHER_FORMATS.find(([signature]) => startsWith(bytes, ...signature));
  if (other) throw fileError(name, `this is ${other[1]}.`);
  // Web Crypto works on another thread meanwhile.
  const hashing = sha256Hex(bytes);
  const named = splitSheet(name ?? "").sheet;
  const isWorkbook = isZip(bytes);
  const table = isWorkbook
    ? (await import("./workbook/index.js")).readWorkbook(bytes, { name, sheet: sheet ?? named })
    : await readText(bytes, checked);
  if (sheet !== undefined && !isWorkbook)
    table.notices.push(
      warning(
        "unused-option",
        `${TheOption("sheet")} was not used: ${name ?? "the input"} is not a workbook.`,
      ),
    );
  else if (sheet !== undefined && named !== undefined && nameKey(String(sheet)) !== nameKey(named)) {
    const message = `${name} names one sheet and ${theOption("sheet")} another. Keep one.`;
    throw new InputError([{ code: "bad-option", message }]);
  }
  return { ...table, decimal, percent, sha256: await hashing };
}

/** A workbook's visible sheets, without reading any. Other files, and damaged workbooks, have none. */
export async function sheetNames(contents: FileContents): Promise<string[]> {
  const bytes = bytesOf(contents);
  if (!isZip(bytes)) return [];
  const { visibleSheets } = await import("./workbook/index.js");
  try {
    return visibleSheets(bytes);
  } catch {
    return [];
  }
}

/** Whatever options come later, a portfolio needs amounts. */
function refuseWithoutAmounts(table: Table, { columns = {}, transitions }: BookOptions): void {
  const modes = transitions ? (["migration"] as const) : (["default", "migration"] as const);
  const attempts = modes.map((mode) => {
    const findings = new Findings();
    return { findings, roles: assignRoles(table, columns, mode, findings) };
  });
  if (attempts.some(({ roles }) => roles.some((role) => /^(ead|face|value_.*)$/.test(role)))) return;
  attempts[0].findings.stopIfRefused();
  throw new InputError([
    transitions
      ? missingColumn(table, "face", "face value")
      : missingColumn(table, "ead", "exposure at default"),
  ]);
}

/**
 * Turns a file's contents into what `risk` takes. The cells are checked when the portfolio is used,
 * since options given then decide which columns are needed.
 */
export async function readPortfolio(
  contents: FileContents,
  options: ReadOptions & BookOptions = {},
): Promise<Portfolio> {
  const started = performance.now();
  const checked = checkOptions<ReadOptions & BookOptions>(options, BOOK_SHAPE, { known: COMPARE_SHAPE });
  const table = await readTable(contents, checked);
  refuseWithoutAmounts(table, checked);
  const source = { name: checked.name ?? "portfolio", sha256: table.sha256! };
  return {
    kind: "portfolio",
    table,
    options: checked,
    source,
    readSeconds: (performance.now() - started) / 1000,
  };
}
