// The XML of a worksheet (ECMA-376, part 1, 18.3). Text is written in its cell, so no table of strings is held.
import { type Cell, digitsOf } from "./pieces.js";

export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const CHARACTERS_IN_A_CELL = 32_767;

/** Places in `cellXfs` below. Format 4 is Excel's own `#,##0.00`. */
const [AMOUNT, HEADER] = [' s="1"', ' s="2"'];
export const STYLES =
  `<styleSheet xmlns="${SPREADSHEET}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">' +
  '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3">' +
  '<xf xfId="0"/><xf xfId="0" numFmtId="4" applyNumberFormat="1"/><xf xfId="0" fontId="1" applyFont="1"/>' +
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

/** What XML forbids is spelt `_xHHHH_`, and so is the underscore of text that looks like such a spelling. */
export function escaped(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4}_)/g,
    (sign) => ENTITIES[sign] ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** Excel calls a workbook with a longer cell corrupt. The note leads, since nobody scrolls to the end. */
function fitted(text: string): string {
  if (text.length <= CHARACTERS_IN_A_CELL) return text;
  const note = `[Cut from ${text.length} characters to fit a cell. A .csv file keeps them all.] `;
  return (note + text).slice(0, CHARACTERS_IN_A_CELL).replace(/[\ud800-\udbff]$/, "");
}

function columnName(place: number): string {
  return (place < 26 ? "" : columnName(Math.floor(place / 26) - 1)) + String.fromCharCode(65 + (place % 26));
}

function cellXml(cell: Cell, address: string, textStyle: string): string {
  if (typeof cell !== "string") {
    if (cell === undefined || !Number.isFinite(cell)) return "";
    return `<c r="${address}"${Math.abs(cell) < 1 ? "" : AMOUNT}><v>${digitsOf(cell)}</v></c>`;
  }
  if (cell === "") return "";
  const space = /^\s|\s$|[\n\t]/.test(cell) ? ' xml:space="preserve"' : "";
  return `<c r="${address}"${textStyle} t="inlineStr"><is><t${space}>${escaped(fitted(cell))}</t></is></c>`;
}

/** A sheet whose first row, the headers, stays in view. */
export function* sheetXml(headers: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  const columns = headers.map((_, place) => columnName(place));
  let count = 0;
  function rowXml(cells: readonly Cell[], textStyle = ""): string {
    const row = digitsOf(++count);
    return `<row r="${row}">${columns.map((column, at) => cellXml(cells[at], column + row, textStyle)).join("")}</row>`;
  }
  yield (
    `<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols><col min="1" max="${headers.length}" width="20" customWidth="1"/></cols><sheetData>`
  );
  yield rowXml(headers, HEADER);
  for (const row of rows) yield rowXml(row);
  yield "</sheetData></worksheet>";
}
