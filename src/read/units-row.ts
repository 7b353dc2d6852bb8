// A second header row that gives each column's unit.

import { InputError } from "../input/error.js";
import { assumption } from "../input/notice.js";
import type { Table } from "../input/table.js";
import { listOf, quote } from "../input/wording.js";
import { rowNumber, rowText } from "./cells.js";
import { CURRENCY_CODE, looksNumeric } from "./numeral.js";

const UNIT_WORDS =
  /[%‰$€£¥]|'?000'?s?|\b(?:pct|per ?cent(?:age)?|prozent|bps?|basis points?|per mille|[kmt]|mn|mm|mio|mrd|bn|tsd|thousands?|millions?|billions?|y|yrs?|years?|jahre|months?|days?|date|[dmy]{2,4}|fraction|decimal|ratio|share|probability|number|count|amount|currency|ccy|lcy|units?)\b/gi;
/** These may stand beside a unit, or for the lack of one. */
const FILLERS =
  /\b(?:in|of|us|p\.? ?a|per (?:year|annum)|ead|exposure|face|par|n\/a|none|0 ?(?:-|to|\.\.) ?1|1)\b|[\s()[\]./–—-]/gi;

const withoutUnits = (cell: string): string =>
  cell
    .replace(
      /\b([kmt]|mn)([A-Z]{3})\b|\b([A-Z]{3})([km]|mn|bn)\b/gi,
      (whole, a = "", b = "", c = "", d = "") =>
        (b + c).search(CURRENCY_CODE) === 0 ? `${a} ${b} ${c} ${d}` : whole,
    )
    .replace(CURRENCY_CODE, "")
    .replace(UNIT_WORDS, "");
const isKnown = (cell: string): boolean => withoutUnits(cell).replace(FILLERS, "") === "";

export function isUnit(cell: string): boolean {
  return !/^[\d.,]*$|^1/.test(cell) && isKnown(cell) && withoutUnits(cell) !== cell;
}

/** Moves the units into the headers, as in "PD (%)". */
export function takeUnitsRow(table: Table): void {
  if (table.size < 2) return;
  const [units, below] = [rowText(table, 0), rowText(table, 1)];
  const ofFigures = units.flatMap((cell, column) => (cell && looksNumeric(below[column]) ? column : []));
  if (ofFigures.some((column) => looksNumeric(units[column]) && !isUnit(units[column]))) return;
  const stated = ofFigures.filter((column) => isUnit(units[column]));
  if (stated.length === 0) return;
  const row = rowNumber(table, 0);
  // The first column may be of numbered ids, under a caption such as "Unit".
  const unknown = ofFigures.find((column) => column > 0 && !isKnown(units[column]));
  if (unknown !== undefined) {
    const message = `this row seems to hold units, but ${quote(units[unknown])} is not a known one. Delete the row, and put units such as (%) in the headers.`;
    throw new InputError([
      { code: "bad-table", file: table.name, row, column: table.headers[unknown], message },
    ]);
  }
  for (const column of stated) table.headers[column] += ` (${units[column].replace(/[()[\]]/g, "")})`;
  table.rows = table.rows.subarray(1);
  table.size--;
  const headers = listOf(
    stated.map((column) => table.headers[column]),
    6,
  );
  table.notices.push(
    assumption("unit", `Row ${row} of ${table.name ?? "the input"} holds units: ${headers}.`),
  );
}
