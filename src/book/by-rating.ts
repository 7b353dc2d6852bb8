// Lookups by rating: PDs, spreads and forward curves.

import { shiftDecimal } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { listOf, nameKey, quote } from "../input/wording.js";
import { bareKey, guessRole, placesOf } from "../read/roles.js";
import type { Discounting } from "./book.js";
import { indexer, ratingKey } from "./names.js";
import { PD, SPREAD } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { fromPercent, openMatrix, openTable, readFigures, rowNames } from "./side-table.js";

/** As fractions, rates beyond this are less likely than percentages below 1. */
const HIGHEST_BARE_RATE = 0.5;

/** The column of ratings and the column of figures: by header, or by place if there are just two. */
function twoColumns(
  reader: TableReader,
  what: string,
  isFigures: (header: string) => boolean,
): [number, number] {
  const { headers } = reader.table;
  const named = headers.flatMap((header, column) => (isFigures(header) ? [column] : []));
  const figures = named.length === 1 ? named[0] : headers.length === 2 ? 1 : -1;
  if (figures < 0)
    reader.refuseTable(
      `expected one column headed "rating" and one headed "${what}", got ${listOf(headers)}.`,
    );
  reader.findings.stopIfRefused();
  const ratings = headers.findIndex((header) => guessRole(header, "default")?.role === "rating");
  return [ratings >= 0 && ratings !== figures ? ratings : Number(figures === 0), figures];
}

function rowsFor(reader: TableReader, column: number, ratings: string[]): number[] {
  const rows = ratings.map(indexer(rowNames(reader, column, ratingKey), ratingKey));
  const missing = ratings.filter((_, at) => rows[at] < 0);
  if (missing.length > 0)
    reader.refuseTable(
      `there is no row for ${listOf(missing)}. Every rating of the transition matrix needs one.`,
    );
  reader.findings.stopIfRefused();
  return rows;
}

export function readPdTable(
  input: TableInput,
  findings: Findings,
): { ratings: string[]; pd: Float64Array; source: string } {
  const reader = openTable(input, "pdTable", findings);
  const [names, figures] = twoColumns(reader, "pd", (header) => guessRole(header, "default")?.role === "pd");
  reader.roles[figures] = "pd";
  const table = {
    ratings: rowNames(reader, names, ratingKey),
    pd: reader.numbers(figures, PD),
    source: reader.table.name!,
  };
  findings.stopIfRefused();
  return table;
}

export function readSpreads(input: TableInput, ratings: string[], findings: Findings): number[] {
  const reader = openTable(input, "spreads", findings);
  const [names, figures] = twoColumns(reader, "spread", (header) =>
    /^(?:credit)?spreads?$/.test(bareKey(header)),
  );
  reader.roles[figures] = "spread";
  const rows = rowsFor(reader, names, ratings);
  const given = reader.numbers(figures, { ...SPREAD, high: Infinity }, (row) => rows.includes(row));
  const spreads = rows.map((row) => given[row]);
  const isBare = reader.units.get(figures) === "fraction";
  const highest = Math.max(...spreads);
  if (highest > (isBare ? HIGHEST_BARE_RATE : SPREAD.high)) {
    const message = isBare
      ? `a spread of ${highest} is too large for a fraction. Say what it is in, with a header such as "spread (bp)" or "spread (%)".`
      : "a spread above 100% is not credible. Check the unit in the header.";
    reader.refuse(rows[spreads.indexOf(highest)], figures, () => message);
  }
  findings.stopIfRefused();
  return spreads;
}

/** From headers such as 2, y2, 2Y, Year 2, 0.5 or 6m. */
function termOf(header: string): number {
  const match = /^([a-z]*)[ _]?(\d+(?:[.,]\d+)?)[ _-]?([a-z]*)$/i.exec(
    header.replace(/[ _]*(?:[([].*[)\]]|%|bps?|pct)$/i, ""),
  );
  const unit = match ? nameKey(match[1] + match[3]) : "?";
  const perYear = /^(?:|y|yrs?|years?|t|jahre?|ans?)$/.test(unit)
    ? 1
    : /^(?:m|months?)$/.test(unit)
      ? 12
      : NaN;
  return Number(match?.[2].replace(",", ".")) / perYear;
}

export function readCurves(input: TableInput, ratings: string[], findings: Findings): Discounting {
  const reader = openMatrix(input, "forwardCurves", findings);
  const headers = reader.table.headers.slice(1);
  const terms = headers.map(termOf);
  terms.forEach((term, at) => {
    if (terms.indexOf(term) === at) return;
    const message = Number.isNaN(term)
      ? `expected a term such as "1", "y1" or "1Y", got ${quote(headers[at])}. Ratings go down the side, and terms along the top.`
      : "this term stands twice. Keep one.";
    reader.refuseTable(message, { column: headers[at] });
  });
  findings.stopIfRefused();
  const rows = rowsFor(reader, 0, ratings);
  const { cells, hasUnit } = readFigures(reader, 1);
  const places = headers.map((header, at) =>
    reader.isDeclaredPercent(at + 1) ? 2 : placesOf(header) || placesOf(reader.table.headers[0]),
  );
  let rates = rows.map((row) =>
    cells[row].map((rate, at) => (hasUnit ? rate : shiftDecimal(rate, places[at]))),
  );
  const isBare = !hasUnit && !places.some(Boolean);
  if (isBare && rates.flat().some((rate) => rate > 1)) rates = fromPercent(reader, rates);
  rates.forEach((curve, rating) =>
    curve.forEach((rate, at) => {
      if (rate > -0.1 && rate <= (isBare ? HIGHEST_BARE_RATE : 1)) return;
      const got = quote(reader.text(rows[rating], at + 1));
      reader.refuse(
        rows[rating],
        at + 1,
        () =>
          `expected a yearly rate such as 0.036 or 3.6%, got ${got}. Put (%) or (bp) in the headers if that is their unit.`,
      );
    }),
  );
  findings.stopIfRefused();
  const order = terms.map((_, at) => at).sort((a, b) => terms[a] - terms[b]);
  return {
    kind: "curves",
    years: order.map((at) => terms[at]),
    rates: rates.map((curve) => order.map((at) => curve[at])),
  };
}
