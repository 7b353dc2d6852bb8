// An .xlsx file as a stream: the sheets first, and the parts that list them once their number is known.
import { Zip, ZipDeflate } from "fflate";
import { InputError } from "../../input/error.js";
import { batched, type Cell, type TableSource } from "./pieces.js";
import { escaped, sheetXml, SPREADSHEET, STYLES } from "./sheet.js";

/** Excel's limits, less the row of headers. */
const ROWS_IN_A_SHEET = 1_048_575;
const COLUMNS_IN_A_SHEET = 16_384;
/** A zip file counts its bytes, and those of each part, in 32 bits. */
const BYTES_IN_A_ZIP = 2 ** 32 - 2 ** 20;

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats";

type Part = [path: string, xml: Iterable<string>];

/** Excel allows 31 characters, and forbids a few. */
function sheetName(name: string, number: number): string {
  const suffix = number > 1 ? ` ${number}` : "";
  return (name.replace(/[\\/?*[\]:']/g, " ").trim() || "Sheet").slice(0, 31 - suffix.length) + suffix;
}

function relationships(targets: [kind: string, path: string][]): string[] {
  const links = targets.map(
    ([kind, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${kind}" Target="${path}"/>`,
  );
  return [`<Relationships xmlns="${PACKAGE}/relationships">`, ...links, "</Relationships>"];
}

function* listings(name: string, sheets: string[]): Generator<Part> {
  const tabs = sheets.map(
    (_, at) => `<sheet name="${escaped(sheetName(name, at + 1))}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const opening = `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews>`;
  yield ["xl/workbook.xml", [opening, "<sheets>", ...tabs, "</sheets></workbook>"]];
  yield ["xl/styles.xml", [STYLES]];
  const parts = sheets
    .map((path): [string, string] => ["worksheet", path])
    .concat([["styles", "styles.xml"]]);
  yield ["xl/_rels/workbook.xml.rels", relationships(parts)];
  yield ["_rels/.rels", relationships([["officeDocument", "xl/workbook.xml"]])];
  const types = [...parts, ["sheet.main", "workbook.xml"]].map(
    ([kind, path]) =>
      `<Override PartName="/xl/${path}" ContentType="${TYPE}-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const defaults =
    `<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/>` +
    '<Default Extension="xml" ContentType="application/xml"/>';
  yield ["[Content_Types].xml", [`<Types xmlns="${PACKAGE}/content-types">`, defaults, ...types, "</Types>"]];
}

function* partsOf({ name, headers, rows }: TableSource, rowsInASheet: number): Generator<Part> {
  const source = rows[Symbol.iterator]();
  let next = source.next();
  function* sheetful(): Generator<readonly Cell[]> {
    for (let count = 0; count < rowsInASheet && !next.done; count++, next = source.next()) yield next.value;
  }
  const sheets: string[] = [];
  do {
    sheets.push(`worksheets/sheet${sheets.length + 1}.xml`);
    yield [`xl/${sheets.at(-1)}`, sheetXml(headers, sheetful())];
  } while (!next.done);
  yield* listings(name, sheets);
}

function* zipped(parts: Iterable<Part>): Generator<Uint8Array<ArrayBuffer>> {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const encoder = new TextEncoder();
  let written = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written += bytes.length;
    ready.push(bytes as Uint8Array<ArrayBuffer>);
  });
  for (const [path, xml] of parts) {
    // Digits hardly compress, so a higher level would only be slower.
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    file.push(encoder.encode('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'));
    for (const piece of batched(xml)) {
      file.push(encoder.encode(piece));
      if (Math.max(written, file.size) > BYTES_IN_A_ZIP)
        throw new InputError("The table passes the 4 GB that a workbook can hold. Use a .csv file.");
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

/** Rows that do not fit one sheet go on over further ones, each with the headers. */
export function workbookPieces(
  table: TableSource,
  rowsInASheet: number = ROWS_IN_A_SHEET,
): Iterable<Uint8Array<ArrayBuffer>> {
  const { length } = table.headers;
  if (length > COLUMNS_IN_A_SHEET)
    throw new InputError(
      `A sheet holds ${COLUMNS_IN_A_SHEET} columns, and the table has ${length}. Use a .csv file.`,
    );
  return zipped(partsOf(table, rowsInASheet));
}
