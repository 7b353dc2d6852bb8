// Forward curves: a rate for each rating and term, with either down the side.

import { shiftDecimal } from "../input/decimal.js";
import type { Findings } from "../input/findings.js";
import type { TableInput } from "../input/options.js";
import { nameKey, quote } from "../input/wording.js";
import { placesOf } from "../read/roles.js";
import type { Discounting } from "./book.js";
import { HIGHEST_BARE_RATE, placesFor } from "./by-rating.js";
import { ratingKey } from "./names.js";
import type { TableReader } from "./reader.js";
import {
  asMatrix,
  columnNames,
  fromPercent,
  readFigures,
  rowNames,
  sideTable,
  termOf,
} from "./side-table.js";

const TERM_HEADER = /^(?:t|years?|yrs?|months?|terms?|tenors?|maturit(?:y|ies)|time|horizon|laufzeit|jahre?)/;

/** Where the table has each rating's rate for each term. */
interface Layout {
  terms: number[];
  cellOf(rating: number, term: number): [row: number, column: number];
}

function checkTerms(terms: number[], texts: string[], refuse: (at: number, message: string) => void): void {
  terms.forEach((term, at) => {
    if (terms.indexOf(term) === at) return;
    const unknown = `expected a term such as "1", "y1" or "1Y", got ${quote(texts[at])}. Ratings go along one side, and terms along the other.`;
    refuse(at, Number.isNaN(term) ? unknown : "this term stands twice. Keep one.");
  });
}

function termsAcross(reader: TableReader, ratings: string[]): Layout {
  const headers = reader.table.headers.slice(1);
  const terms = headers.map(termOf);
  checkTerms(terms, headers, (at, message) => reader.refuseTable(message, { column: headers[at] }));
  reader.findings.stopIfRefused();
  const rows = placesFor(reader, ratings, rowNames(reader, 0, ratingKey), "row");
  return { terms, cellOf: (rating, term) => [rows[rating], term + 1] };
}

function termsDown(reader: TableReader, ratings: string[], side: string[]): Layout {
  const isMonths = /month/i.test(reader.table.headers[0]);
  const terms = side.map((text) => termOf(isMonths && /^\d+$/.test(text) ? `${text}m` : text));
  checkTerms(terms, side, (at, message) => reader.refuse(at, 0, () => message));
  const names = columnNames(reader, 1, ratingKey).map((name) =>
    name.replace(/[ _]*(?:\(bps?\)|%|_bps?|_pct)$/i, ""),
  );
  const columns = placesFor(reader, ratings, names, "column");
  return { terms, cellOf: (rating, term) => [term, columns[rating] + 1] };
}

/** Numbered grades look like terms, so then the corner or the ratings themselves decide. */
function layoutOf(reader: TableReader, ratings: string[]): Layout {
  const [corner, ...top] = reader.table.headers;
  const side = Array.from(reader.table.rows, (_, row) => reader.text(row, 0));
  const shareOfTerms = (texts: string[]): number =>
    texts.filter((text) => termOf(text) >= 0).length / texts.length;
  const ratingsIn = (texts: string[]): number =>
    ratings.filter((rating) => texts.map(ratingKey).includes(ratingKey(rating))).length;
  const lead =
    shareOfTerms(side) - shareOfTerms(top) ||
    ratingsIn(top) - ratingsIn(side) ||
    Number(TERM_HEADER.test(nameKey(corner)) && !/rating|grade/i.test(corner));
  return lead > 0 ? termsDown(reader, ratings, side) : termsAcross(reader, ratings);
}

export function readCurves(input: TableInput, ratings: string[], findings: Findings): Discounting {
  const reader = asMatrix(sideTable(input, "forwardCurves"), "forwardCurves", findings);
  const { headers } = reader.table;
  const { terms, cellOf } = layoutOf(reader, ratings);
  const { cells, hasUnit } = readFigures(reader, 1);
  const places = headers.map((header, column) =>
    reader.isDeclaredPercent(column) ? 2 : placesOf(header) || placesOf(headers[0]),
  );
  let rates = ratings.map((_, rating) =>
    terms.map((_, term) => {
      const [row, column] = cellOf(rating, term);
      return shiftDecimal(cells[row][column - 1], hasUnit ? 0 : places[column]);
    }),
  );
  const isBare = !hasUnit && !places.some(Boolean);
  if (isBare && rates.flat().some((rate) => rate > 1)) rates = fromPercent(reader, rates);
  rates.forEach((curve, rating) =>
    curve.forEach((rate, term) => {
      if (rate > -0.1 && rate <= (isBare ? HIGHEST_BARE_RATE : 1)) return;
      const [row, column] = cellOf(rating, term);
      const message = Number.isNaN(rate)
        ? "the rate is missing. Fill it in, or delete that term."
        : `expected a yearly rate such as 0.036 or 3.6%, got ${quote(reader.text(row, column))}. Put (%) or (bp) in the headers if that is their unit.`;
      reader.refuse(row, column, () => message);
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
