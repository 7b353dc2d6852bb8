// The user's own horizon values, in value_<rating> columns.

import { listOf } from "../input/wording.js";
import type { Instrument } from "./book.js";
import { indexer, ratingKey } from "./names.js";
import { VALUE } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { isDefaultName } from "./states.js";

/** A value this far from face suggests a price per 100 where an amount was expected. */
const SUSPECT_RATIO = 20;

interface HorizonValues {
  hasValues(row: number): boolean;
  hasDefaultValue(row: number): boolean;
  instrumentOf(row: number, face: number, rating: number): Instrument;
}

export function readHorizonValues(reader: TableReader, ratings: string[]): HorizonValues | undefined {
  const { findings } = reader;
  const series = reader.series("value_");
  const placeOf = indexer(ratings, ratingKey);
  const columns = ratings.map((_, rating) => series.find(({ name }) => placeOf(name) === rating)?.column);
  const inDefault = series.find(({ name }) => placeOf(name) < 0 && isDefaultName(name))?.column;
  if (columns.every((column) => column === undefined)) return undefined;
  const missing = ratings
    .filter((_, rating) => columns[rating] === undefined)
    .map((rating) => `value_${rating}`);
  if (missing.length > 0)
    reader.refuseTable(
      `every rating of the transition matrix needs a horizon value. Add ${listOf(missing)}.`,
    );
  findings.stopIfRefused();

  const hasValues = (row: number): boolean => columns.some((column) => !reader.isEmpty(row, column));
  const hasDefaultValue = (row: number): boolean => !reader.isEmpty(row, inDefault) && hasValues(row);
  const read = (column: number, isNeeded: (row: number) => boolean) => ({
    values: reader.numbers(column, VALUE, isNeeded),
    isAmount: reader.units.get(column) === "amount",
  });
  const byRating = columns.map((column) => read(column!, hasValues));
  const withDefault = inDefault === undefined ? byRating : [...byRating, read(inDefault, hasDefaultValue)];
  const face = reader.column("face");
  if (face === undefined)
    findings.assume(
      "horizon-values",
      "There is no face column: the value_<rating> columns are amounts, and each row's face counts as 1.",
    );
  else if (!byRating[0].isAmount)
    findings.assume("horizon-values", "The value_<rating> columns are percentages of face.");
  else
    findings.assume(
      "horizon-values",
      "The value_<rating> columns are amounts for the whole position, in the currency of its face value.",
    );

  let hasWarned = false;
  const instrumentOf = (row: number, amount: number, rating: number): Instrument => {
    const states = hasDefaultValue(row) ? withDefault : byRating;
    if (amount === 0 && states.some(({ values, isAmount }) => isAmount && Math.abs(values[row]) > 0)) {
      reader.refuse(
        row,
        face,
        () => "the face value is 0 but the horizon values are not. Give it a face value, or delete the row.",
      );
    }
    const values = states.map(({ values, isAmount }) =>
      !isAmount ? values[row] : amount === 0 ? 0 : values[row] / amount,
    );
    const ratio = values[rating];
    if (
      face !== undefined &&
      !hasWarned &&
      amount !== 0 &&
      (ratio > SUSPECT_RATIO || ratio < 1 / SUSPECT_RATIO)
    ) {
      hasWarned = true;
      findings.warn(
        "suspect-unit",
        `In row ${reader.rowNumber(row)} the horizon value is far from the face value, or of the other sign. ` +
          "The value_<rating> columns were read as amounts; if they are prices per 100, put (%) in their headers.",
      );
    }
    return { kind: "values", values };
  };
  return { hasValues, hasDefaultValue, instrumentOf };
}
