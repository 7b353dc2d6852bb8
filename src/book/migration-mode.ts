import type { BookOptions } from "../input/options.js";
import { quote, rounded, theOption, TheOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import { guessRole } from "../read/roles.js";
import type { Instrument, Migration } from "./book.js";
import type { Positions } from "./default-mode.js";
import { readHorizonValues } from "./horizon-values.js";
import { readInstruments } from "./instruments.js";
import type { Factors } from "./loadings.js";
import type { Market } from "./market.js";
import { lookUpRatings } from "./notches.js";
import { FACE } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { readSeverity } from "./severity.js";
import { systematicVariance } from "./sparse.js";

/** Without a face column, values above this cannot be per unit of the face of 1 that is assumed. */
const HIGHEST_UNIT_VALUE = 2;

function noteConventions(
  reader: TableReader,
  { pdTable }: BookOptions,
  { discounting, instruments }: Migration,
): void {
  const { table, findings } = reader;
  const pd = table.headers.find((header) => guessRole(header, "default")?.role === "pd");
  if (pd)
    findings.assume(
      "pd-from-ratings",
      `PDs are from the transition matrix; column ${quote(pd)} is only a label.`,
    );
  if (pdTable)
    findings.warn(
      "unused-option",
      `${TheOption("pdTable")} was not used, because PDs are from the transition matrix.`,
    );
  if (discounting.kind !== "curves") return;
  const last = discounting.years[discounting.years.length - 1];
  if (instruments.some((instrument) => "maturity" in instrument && instrument.maturity - 1 > last)) {
    findings.assume(
      "curves-extended",
      `The forward curves were held level beyond their last term, ${last} years after the horizon.`,
    );
  }
}

export function readBonds(
  reader: TableReader,
  options: BookOptions,
  { ratings, transitions, source, discounting }: Market,
): Positions {
  const { table, findings } = reader;
  const [ratingColumn, faceColumn] = [reader.column("rating"), reader.column("face")];
  const own = readHorizonValues(reader, ratings);
  const isPriced = (row: number): boolean => !own?.hasValues(row);
  const anyPriced = table.rows.some((_, row) => isPriced(row));
  if (ratingColumn === undefined) findings.refuse(missingColumn(table, "rating", "today's rating"));
  if (faceColumn === undefined && anyPriced && !own)
    findings.refuse(missingColumn(table, "face", "face value"));
  if (discounting.kind === "none" && !own) {
    const ways = `${theOption("forwardCurves", "FILE")}, or ${theOption("shortRate")} with ${theOption("spreads", "FILE")}`;
    reader.refuseTable(
      `nothing says what the positions are worth at the horizon. Set ${ways}, or add value_<rating> columns.`,
    );
  }
  findings.stopIfRefused();

  const canPrice = discounting.kind !== "none" && faceColumn !== undefined;
  const recoveryOf = options.recoveryOf ?? "face";
  const rating = lookUpRatings(reader, ratingColumn!, ratings, source);
  const exposure =
    faceColumn === undefined ? new Float64Array(table.size).fill(1) : reader.numbers(faceColumn, FACE);
  const priced = readInstruments(
    reader,
    (row) => canPrice && isPriced(row),
    discounting.kind === "short-rate",
  );
  const needsRecovery = (row: number): boolean => !own?.hasDefaultValue(row) && (canPrice || !isPriced(row));

  const instrumentOf = (row: number): Instrument | undefined => {
    if (!own?.hasValues(row)) {
      if (!canPrice)
        reader.refuse(
          row,
          undefined,
          () =>
            "the value_<rating> cells are empty. Fill them in, or give a face value and a way to discount.",
        );
      return priced(row);
    }
    const instrument = own.instrumentOf(row, exposure[row], rating[row]);
    const lacksFace = faceColumn === undefined && recoveryOf === "face" && needsRecovery(row);
    if (lacksFace && "values" in instrument && Math.abs(instrument.values[0]) > HIGHEST_UNIT_VALUE) {
      reader.refuse(
        row,
        undefined,
        () => "recovery is a share of face value, and there is none. Add a face or a value_default column.",
      );
    }
    return instrument;
  };
  const instruments: Instrument[] = [];
  const known = new Map<string, number>();
  const instrument = new Int32Array(table.size).map((_, row) => {
    const held = instrumentOf(row);
    if (!held) return 0;
    const key = Object.values(held).join();
    if (!known.has(key)) known.set(key, instruments.push(held) - 1);
    return known.get(key)!;
  });

  const migration: Migration = {
    ratings,
    transitions,
    rating,
    instruments,
    instrument,
    discounting,
    recoveryOf,
  };
  noteConventions(reader, options, migration);
  if (
    !options.recoveryOf &&
    table.rows.some((_, row) => needsRecovery(row) && instruments[instrument[row]]?.kind !== "call")
  ) {
    findings.assume("recovery-of-face", "Recovery rates are shares of face value.", "recoveryOf");
  }
  const pd = new Float64Array(table.size).map((_, row) => transitions[rating[row]]?.[ratings.length] ?? NaN);
  return { exposure, pd, ...readSeverity(reader, options, needsRecovery), migration };
}

/** The rate factor's part comes out of each row's systematic variance, so it cannot be the larger. */
export function checkRateLoading(
  reader: TableReader,
  { discounting }: Migration,
  { loadings, factorCorrelation }: Factors,
): void {
  if (discounting.kind !== "short-rate") return;
  const onRate = discounting.shortRate.assetCorrelation;
  for (let row = 0; row < reader.table.size; row++) {
    const variance = systematicVariance(loadings, row, factorCorrelation);
    if (!(onRate ** 2 > variance + 1e-12)) continue;
    reader.refuse(row, reader.column("loading") ?? reader.column("asset_correlation"), () => {
      const clash = `the asset correlation, ${rounded(variance, 4)}, is less than the square of "assetCorrelation" in ${theOption("shortRate")}, ${rounded(onRate ** 2, 4)}, which is part of it`;
      return `${clash}. Raise the one, or bring the other nearer to 0.`;
    });
  }
}
