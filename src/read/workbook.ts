// Loaded only for workbooks.

import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { InputError } from "../input/error.js";
import { fileError } from "../input/findings.js";
import { LIMITS } from "../input/limits.js";
import { assumption } from "../input/notice.js";
import type { ReadOptions } from "../input/options.js";
import type { Table } from "../input/table.js";
import { didYouMean, listOf, nameKey, quote, theOption } from "../input/wording.js";
import { layOut } from "./layout.js";
import { packRows, ShownAsPercent } from "./rows.js";
import { refuseAbove } from "./size.js";

type Parts = Record<string, Uint8Array>;
interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

/** The built-in number formats 0% and 0.00% (ECMA-376, 18.8.30). */
const PERCENT_FORMATS = ["9", "10"];
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const tagsOf = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:[^>"]|"[^"]*")*>`, "g")) ?? [];
const partText = (parts: Parts, path: string): string => (parts[path] ? strFromU8(parts[path]) : "");

function attribute(tag: string, name: string): string {
  const value = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`).exec(tag);
  return (value?.[1] ?? value?.[2] ?? "").replace(/&(#?)(\w+);/g, (entity, isCode, code) =>
    isCode ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[code] ?? entity),
  );
}

/** The archive states its sizes and the unpacker keeps to them, so an oversized one is refused unopened. */
function unpack(bytes: Uint8Array, file?: string): Parts {
  const isXml = (path: string): boolean => /\.(xml|rels)$/.test(path);
  let size = 0;
  unzipSync(bytes, { filter: ({ name, originalSize }) => ((size += isXml(name) ? originalSize : 0), false) });
  refuseAbove("unpackedBytes", size, file);
  const parts = unzipSync(bytes, { filter: ({ name }) => isXml(name) });
  if (parts["xl/workbook.xml"]) return parts;
  throw fileError(
    file,
    "this is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
  );
}

function sheetsOf(parts: Parts): Sheet[] {
  const links = tagsOf(partText(parts, "xl/_rels/workbook.xml.rels"), "Relationship");
  return tagsOf(partText(parts, "xl/workbook.xml"), "sheet").map((tag) => {
    const target = attribute(
      links.find((link) => attribute(link, "Id") === attribute(tag, "id")) ?? "",
      "Target",
    );
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    return { name: attribute(tag, "name"), path, isHidden: /hidden/i.test(attribute(tag, "state")) };
  });
}

/** The names of the sheets that are not hidden. Only the workbook's index is unpacked. */
export function visibleSheets(bytes: Uint8Array): string[] {
  const isIndex = ({ name, originalSize }: UnzipFileInfo): boolean =>
    name === "xl/workbook.xml" && originalSize <= LIMITS.unpackedBytes;
  return sheetsOf(unzipSync(bytes, { filter: isIndex })).flatMap(({ name, isHidden }) =>
    isHidden ? [] : name,
  );
}

function chooseSheet(parts: Parts, sheets: Sheet[], { sheet, name: file }: ReadOptions): Sheet {
  const names = sheets.map(({ name }) => name);
  if (sheet !== undefined) {
    const byName =
      sheets.find(({ name }) => name === String(sheet)) ??
      sheets.find(({ name }) => nameKey(name) === nameKey(String(sheet)));
    const chosen = byName ?? sheets[Number(sheet) - 1];
    if (chosen) return chosen;
    throw fileError(
      file,
      `there is no sheet ${quote(String(sheet))}.${didYouMean(String(sheet), names)} The sheets are ${listOf(names)}.`,
    );
  }
  if (sheets.length === 1) return sheets[0];
  // A table has a row with two cells in it. A cover or a page of notes seldom does.
  const holdsTable = ({ path }: Sheet): boolean =>
    partText(parts, path)
      .split(/<\/(?:\w+:)?row>/, 200)
      .filter((row) => row.split(/<(?:\w+:)?(?:v|is)>/).length > 2).length > 1;
  const filled = sheets.filter((candidate) => !candidate.isHidden && holdsTable(candidate));
  if (filled.length < 2) return filled[0] ?? sheets[0];
  throw fileError(
    file,
    `several sheets hold data: ${listOf(filled.map(({ name }) => name))}. Choose the portfolio's with ${theOption("sheet", "NAME")}, or save the sheet as a file of its own.`,
  );
}

function percentStyles(styles: string): Set<string> {
  const isPercent = (tag: string): boolean =>
    attribute(tag, "formatCode")
      .replace(/"[^"]*"|\\./g, "")
      .includes("%");
  const custom = tagsOf(styles, "numFmt").filter(isPercent);
  const formats = [...PERCENT_FORMATS, ...custom.map((tag) => attribute(tag, "numFmtId"))];
  const cellStyles = /cellXfs.*cellXfs>/s.exec(styles)?.[0].match(/<(?:\w+:)?xf\b[^>]*>/g) ?? [];
  return new Set(
    cellStyles.flatMap((tag, style) => (formats.includes(attribute(tag, "numFmtId")) ? [String(style)] : [])),
  );
}

/**
 * The library hides two things that matter here, so they are written into the values that it hands over.
 * Under a header "PD (%)", a cell shown as 1.5% holds 0.015 and must not be divided again. And #N/A is
 * not an empty cell.
 */
function revealFormats(sheet: string, percent: Set<string>): string {
  const withErrors = sheet.replaceAll(' t="e"', ' t="str"');
  if (percent.size === 0) return withErrors;
  const numberCell =
    /(<(?:\w+:)?c\s[^>]*[^/>]>)((?:<(?:\w+:)?f\b[^>]*>(?:[^<]*<\/(?:\w+:)?f>)?|\s)*<(?:\w+:)?v>)(?=[^<])/g;
  return withErrors.replace(numberCell, (cell, tag: string) => {
    const isPercent = percent.has(/\ss="(\d+)"/.exec(tag)?.[1] ?? "0") && !/\st="(?!n")/.test(tag);
    return isPercent ? `${cell}%` : cell;
  });
}

async function readRows(
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<{ rows: unknown[][]; note?: string }> {
  const parts = unpack(bytes, options.name);
  const sheets = sheetsOf(parts);
  const { name, path } = chooseSheet(parts, sheets, options);
  parts[path] = strToU8(
    revealFormats(partText(parts, path), percentStyles(partText(parts, "xl/styles.xml"))),
  );
  const parseNumber = (text: string): unknown =>
    text.startsWith("%") ? new ShownAsPercent(Number(text.slice(1))) : Number(text);
  const rows = await readSheet(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, name, { parseNumber });
  return {
    rows,
    note:
      sheets.length > 1 ? `Sheet ${quote(name)} of ${options.name ?? "the workbook"} was read.` : undefined,
  };
}

export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const { rows, note } = await readRows(bytes, options).catch((error) => {
    if (error instanceof InputError) throw error;
    throw fileError(
      options.name,
      `the workbook is damaged or incomplete (${error?.message}). Save it again, as .xlsx or CSV.`,
    );
  });
  const table = layOut(
    packRows(rows.length, (row) => rows[row], 1, options.name),
    { name: options.name },
  );
  if (note) table.notices.unshift(assumption("sheet", note, "sheet"));
  return table;
}
