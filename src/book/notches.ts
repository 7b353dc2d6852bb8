// Ratings that a table does not have under their own names: another agency's spelling, or a notch of a letter.

import type { Findings } from "../input/findings.js";
import { quote } from "../input/wording.js";
import { indexer, lookUp, ratingKey } from "./names.js";
import { agencyRank, NOTCHES_IN_A_GRADE } from "./rating-order.js";
import type { TableReader } from "./reader.js";

const EXAMPLES = 3;
const LOWEST_BUCKET = /^(?:ccc|caa)\s*(?:[-/_–]|to)\s*c/i;

/** Without watch marks and suffixes such as (sf), and with DBRS's words as signs. */
const plainKey = (rating: string): string =>
  ratingKey(rating)
    .replace(/(?:\/?\*[+-]?|\(?sf\)?|(?<=[abc\d+-])u)$/, "")
    .replace(/\((?:high|h)\)$/, "+")
    .replace(/\((?:low|l)\)$/, "-");
const letterOf = (key: string): string => key.replace(/(?<=[a-z])\d$|(?<=.)[+-]$/, "");
const gradeOf = (key: string): number => Math.floor(agencyRank(key) / NOTCHES_IN_A_GRADE);

/** A letter stands in for its notches only where the table has none of them. */
function standIn(rating: string, names: string[]): number {
  const [key, keys] = [plainKey(rating), names.map(ratingKey)];
  if (keys.includes(key)) return keys.indexOf(key);
  const isAgencyScale = keys.every((name) => !Number.isNaN(agencyRank(name)) || /^d(?:efault)?$/.test(name));
  const twin = isAgencyScale ? keys.findIndex((name) => agencyRank(name) === agencyRank(key)) : -1;
  if (twin >= 0) return twin;
  const family = keys.filter(
    (name) => letterOf(name) === letterOf(key) || (isAgencyScale && gradeOf(name) === gradeOf(key)),
  );
  if (family.length > 0)
    return family.length === 1 && letterOf(family[0]) === family[0] ? keys.indexOf(family[0]) : -1;
  return gradeOf(key) >= gradeOf("ccc") ? names.findIndex((name) => LOWEST_BUCKET.test(name)) : -1;
}

/** Gives a rating's place among the names of a table, or -1. */
export function ratingFinder(names: string[]): (rating: string) => number {
  const placeOf = indexer(names, ratingKey);
  const known = new Map<string, number>();
  return (rating) => {
    if (!known.has(rating))
      known.set(rating, placeOf(rating) >= 0 ? placeOf(rating) : standIn(rating, names));
    return known.get(rating)!;
  };
}

/** The same for each of a list, with a notice of those that went by another name. */
export function findRatings(
  ratings: string[],
  names: string[],
  source: string,
  findings: Findings,
): number[] {
  const places = ratings.map(ratingFinder(names));
  const taken = places.flatMap((place, at) =>
    place >= 0 && ratingKey(names[place]) !== ratingKey(ratings[at])
      ? `${quote(ratings[at])} as ${quote(names[place])}`
      : [],
  );
  if (taken.length > 0) {
    const more = taken.length > EXAMPLES ? ` and ${taken.length - EXAMPLES} more` : "";
    findings.assume(
      "ratings-matched",
      `Ratings that are not in ${source} were taken as their letter grade or equivalent there: ${taken.slice(0, EXAMPLES).join(", ")}${more}.`,
    );
  }
  return places;
}

/** Each row's place among the ratings of a table, or -1 where it was refused. */
export function lookUpRatings(
  reader: TableReader,
  column: number,
  names: string[],
  source: string,
): Int32Array {
  const find = (ratings: string[]): number[] => findRatings(ratings, names, source, reader.findings);
  return lookUp(reader, column, { what: "rating", names, find, source });
}
