// Downgrades and upgrades.

import { readPdTable } from "../book/by-rating.js";
import { ratingKey } from "../book/names.js";
import { ratingFinder } from "../book/notches.js";
import { bestFirst } from "../book/rating-order.js";
import { InputError } from "../input/error.js";
import { Findings } from "../input/findings.js";
import { listOf, quote, theOption } from "../input/wording.js";
import { readColumns } from "./columns.js";
import { openPortfolio } from "../book/index.js";
import { caseError, type Draft, note, overwrite, placeOf, withRole } from "./draft.js";
import { rowCount } from "./select.js";

/** Best first. In migration mode the matrix gives the PDs, so none are needed here. */
interface Scale {
  ratings: string[];
  pd?: number[];
  source: string;
}

function ordered(ratings: string[], pd: number[], source: string): Scale {
  const order = bestFirst(ratings, pd);
  return { ratings: order.map((at) => ratings[at]), pd: order.map((at) => pd[at]), source };
}

/** The portfolio's own ratings and PDs, as they were before any step of the case. */
function scaleOfPortfolio({ table, options, origin }: Draft): Scale {
  const columns = readColumns(openPortfolio(table, options), origin, options);
  const [rating, pd] = [withRole(columns, "rating")!, withRole(columns, "pd")!];
  const grades = new Map<string, { name: string; pd: number }>();
  for (let row = 0; row < table.size; row++) {
    const own = { name: rating.at(row) as string, pd: pd.at(row) as number };
    if (own.name === "") continue;
    const first = grades.get(ratingKey(own.name)) ?? own;
    grades.set(ratingKey(own.name), first);
    if (first.pd === own.pd) continue;
    throw caseError(
      `"notches" needs a PD for each rating, and ${quote(own.name)} has both ${first.pd} and ${own.pd}. Give the scale with ${theOption("pdTable", "FILE")}, or scale the PDs instead.`,
    );
  }
  const all = [...grades.values()];
  return ordered(
    all.map(({ name }) => name),
    all.map(({ pd }) => pd),
    "the portfolio",
  );
}

function scaleOf(draft: Draft): Scale {
  const { origin, options } = draft;
  if (origin.migration) return { ratings: origin.migration.ratings, source: "the transition matrix" };
  if (!options.pdTable) return scaleOfPortfolio(draft);
  const { ratings, pd, source } = readPdTable(options.pdTable, new Findings());
  return ordered(ratings, [...pd], source);
}

/** A PD of the row's own moves in the same proportion as that of its rating. */
export function moveByNotches(draft: Draft, rows: number[], notches: number): void {
  const rating = withRole(draft.columns, "rating");
  if (!rating) {
    throw caseError(
      `"notches" needs ratings, and the portfolio has no rating column. Name one with ${theOption("columns", "rating=HEADER")}, or scale the PDs instead.`,
    );
  }
  const { ratings, pd: pdOf, source } = scaleOf(draft);
  const placeOfRating = ratingFinder(ratings);
  const moves = rows.map((row) => {
    const from = placeOfRating(rating.at(row) as string);
    if (from >= 0) return { row, from, to: Math.min(Math.max(from + notches, 0), ratings.length - 1) };
    const message = `the rating ${quote(rating.at(row) as string)} is not among those of ${source}, ${listOf(ratings)}. Correct it, or leave the row out with "where".`;
    throw new InputError([{ code: "bad-case", ...placeOf(draft, row), column: rating.header, message }]);
  });
  const moved = moves.filter(({ from, to }) => from !== to);
  const pd = withRole(draft.columns, "pd");
  if (pd && pdOf) {
    const movedPd = ({ row, from, to }: (typeof moves)[number]): number =>
      pdOf[from] > 0 ? Math.min(((pd.at(row) as number) / pdOf[from]) * pdOf[to], 1) : pdOf[to];
    overwrite(pd, new Map(moved.map((move) => [move.row, movedPd(move)])));
  }
  overwrite(rating, new Map(moved.map(({ row, to }) => [row, ratings[to]])));

  const stopped = moves.filter(({ from, to }) => to - from !== notches);
  const how = `${notches < 0 ? "up" : "down"} by ${Math.abs(notches)}`;
  const atEnd = stopped.length > 0 ? ` The end of that scale stops ${rowCount(stopped)}.` : "";
  note(
    draft,
    `The ratings of ${rowCount(rows)} go ${how} among those of ${source}: ${ratings.join(", ")}.${atEnd}`,
  );
  if (draft.origin.migration)
    note(
      draft,
      "Losses are measured from the value at the new ratings, so the move's own gain or loss is not in them.",
    );
}
