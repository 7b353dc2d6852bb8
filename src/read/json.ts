import { fileError } from "../input/findings.js";
import type { Table } from "../input/table.js";
import { listOf } from "../input/wording.js";
import { tableFromRecord, tableFromRows } from "./rows.js";
import { refuseAbove } from "./size.js";

/** Narrow enough that a CSV header such as [Loan ID] is not taken for JSON. */
export function looksLikeJson(opening: string): boolean {
  return /^(?:\s*\/\/.*\n)*\s*(?:\[\s*(?:[[\]{"]|$)|\{\s*["}])/.test(opening);
}

/** One document, or one row to a line. */
function parse(text: string, name?: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return text.split("\n").flatMap((line) => (line.trim() ? [JSON.parse(line)] : []));
    } catch {
      throw fileError(
        name,
        `this starts like JSON but is not valid: ${(error as Error).message.replace(/\s+/g, " ")}. JSON has no comments, trailing commas or NaN.`,
      );
    }
  }
}

export function readJson(bytes: Uint8Array, name?: string): Table {
  refuseAbove("jsonBytes", bytes.length, name);
  const value = parse(new TextDecoder().decode(bytes), name) as unknown[] | Record<string, unknown>;
  if (Array.isArray(value)) return tableFromRows(value, name);
  if (Array.isArray(value.columns) && Array.isArray(value.data))
    return tableFromRows([value.columns, ...value.data], name);

  const lists = Object.entries(value).filter((entry): entry is [string, unknown[]] =>
    Array.isArray(entry[1]),
  );
  const ofRows = lists.filter(([, list]) => typeof list[0] === "object" && list[0] !== null);
  if (ofRows.length > 1) {
    throw fileError(
      name,
      `there are several lists of rows: ${listOf(ofRows.map(([key]) => key))}. Keep one.`,
    );
  }
  if (ofRows.length === 1) return tableFromRows(ofRows[0][1], name);
  const isByColumn =
    lists.length === Object.keys(value).length &&
    lists.some(([key, list]) => typeof list[0] === "string" || /^(ead|pd|exposure)$/i.test(key));
  if (!isByColumn) return tableFromRecord(value, name);
  const length = lists.reduce((longest, [, list]) => Math.max(longest, list.length), 0);
  const rows = Array.from({ length }, (_, row) => lists.map(([, list]) => list[row]));
  return tableFromRows([Object.keys(value), ...rows], name);
}
