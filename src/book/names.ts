// How the names of ratings and factors are matched from one table to another.

import { didYouMean, listOf, nameKey, quote } from "../input/wording.js";
import { BLANK } from "./labels.js";
import type { TableReader } from "./reader.js";

/** Keeps + and −, and takes the agencies' lowest bucket by its first grade: CCC/C is CCC, and Caa-C is Caa. */
export function ratingKey(rating: string): string {
  return rating
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/[−–—]/g, "-")
    .replace(/^(ccc|caa)(?:[-/_]|to)(?:c|ca|cc)(?:[-/_]c)?$/, "$1")
    .replace(/^(\d+)[.,]0+$/, "$1");
}

/** Sector codes such as 1.10 and 11.0 differ only in their punctuation. */
export function factorKey(factor: string): string {
  return /^[\d\s.,-]*$/.test(factor) ? factor.replace(/\s/g, "") : nameKey(factor);
}

/** Finds a name's place in a list: by its exact spelling if that is there, and otherwise by its key. */
export function indexer(names: string[], keyOf: (name: string) => string): (name: string) => number {
  const places = new Map(names.map((name, at) => [keyOf(name), at]));
  const exact = new Map(names.map((name, at) => [name, at]));
  return (name) => exact.get(name) ?? places.get(keyOf(name)) ?? -1;
}

interface Vocabulary {
  /** Such as "rating" or "sector". */
  what: string;
  names: string[];
  /** The place of each among the names, or -1. */
  find(given: string[]): number[];
  /** The table that the names come from. */
  source: string;
}

/** Each row's place among the names, or -1 where it was refused. */
export function lookUp(
  reader: TableReader,
  column: number,
  { what, names, find, source }: Vocabulary,
): Int32Array {
  const { values, index } = reader.labels(column);
  const places = find(values);
  return index.map((label, row) => {
    const name = values[label];
    if (places[label] >= 0) return places[label];
    reader.refuse(row, column, () =>
      name === BLANK
        ? `the cell is empty. Fill in the ${what}, or delete the row.`
        : `the ${what} ${quote(name)} is not in ${source}, which has ${listOf(names)}.${didYouMean(name, names) || " Add it there, or correct the row."}`,
    );
    return -1;
  });
}
