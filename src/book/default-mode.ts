import type { BookOptions } from "../input/options.js";
import { grouped, quote, theOption, TheOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import type { Book } from "./book.js";
import type { PdTable } from "./by-rating.js";
import { remarkOnDefaulted } from "./defaulted.js";
import { lookUpRatings } from "./notches.js";
import { oneYearPd } from "./pd-horizon.js";
import { EXPOSURE, PD, SIGNED_EXPOSURE } from "./quantities.js";
import type { TableReader } from "./reader.js";
import { readSeverity } from "./severity.js";

/** What the two modes read differently. */
export type Positions = Pick<Book, "exposure" | "pd" | "lgd" | "lgdSd" | "migration">;

/** A book whose mean PD is this high is more likely in percent, if its other rates are. */
const SUSPECT_MEAN_PD = 0.1;
/** And one whose PDs are all below this is more likely in fractions. */
const SUSPECT_HIGHEST_PD = 0.001;

function readPd(reader: TableReader, { horizon }: BookOptions, pdTable?: PdTable): Float64Array {
  const { table, findings } = reader;
  const [column, rating] = [reader.column("pd"), reader.column("rating")];
  if (column !== undefined) {
    if (pdTable)
      findings.warn(
        "unused-option",
        `${TheOption("pdTable")} was not used, because the portfolio has the column ${quote(table.headers[column])}.`,
      );
    return oneYearPd(reader, column, reader.numbers(column, PD), horizon);
  }
  if (pdTable && rating !== undefined) {
    const { ratings: names, pd, source } = pdTable;
    findings.assume(
      "pd-from-ratings",
      `PDs are from ${source}, by the rating in column ${quote(table.headers[rating])}.`,
    );
    const places = lookUpRatings(reader, rating, names, source);
    return new Float64Array(table.size).map((_, row) => pd[places[row]] ?? NaN);
  }
  const fromRatings = `take PDs from ratings with ${theOption("pdTable", "FILE")} or, for migration mode, ${theOption("transitions", "FILE")}`;
  findings.refuse(
    pdTable
      ? missingColumn(table, "rating", "to look PDs up by")
      : missingColumn(table, "pd", "probability of default", fromRatings),
  );
  return new Float64Array(table.size).fill(NaN);
}

/** PDs of 0.5 and 0.9 percent pass for fractions, so no range check can catch them. */
function warnOfBarePercentages(reader: TableReader, pd: Float64Array): void {
  const unitOf = (role: string): string | undefined => reader.units.get(reader.column(role) ?? -1);
  if (unitOf("pd") !== "fraction" || (unitOf("lgd") ?? unitOf("recovery")) !== "percent") return;
  const mean = pd.reduce((sum, probability) => sum + probability, 0) / pd.length;
  if (mean < SUSPECT_MEAN_PD) return;
  reader.findings.warn(
    "suspect-unit",
    `The PDs were read as fractions, with a mean of ${(100 * mean).toFixed(0)}%, although the LGDs are in percent. ` +
      `If the PDs are too, set ${theOption("percent", "pd")}.`,
  );
}

/** Nor can one catch fractions under a header that says percent. */
function warnOfFractionsInPercent(reader: TableReader, pd: Float64Array): void {
  const column = reader.column("pd") ?? -1;
  const isLgdFraction =
    reader.units.get(reader.column("lgd") ?? reader.column("recovery") ?? -1) === "fraction";
  if (!reader.scaledByHeader.has(column) || reader.units.get(column) !== "percent" || !isLgdFraction) return;
  if (pd.some((chance) => chance >= SUSPECT_HIGHEST_PD)) return;
  reader.findings.warn(
    "suspect-unit",
    `Column ${quote(reader.table.headers[column])} was read as percentages, which puts every PD below ${100 * SUSPECT_HIGHEST_PD}%, although the LGDs are fractions. ` +
      `If the PDs are too, take the % out of the header; if not, confirm it with ${theOption("percent", "pd")}.`,
  );
}

function readExposure(reader: TableReader, { shorts }: BookOptions): Float64Array {
  const column = reader.column("ead");
  if (column === undefined) {
    reader.findings.refuse(missingColumn(reader.table, "ead", "exposure at default"));
    return new Float64Array(reader.table.size);
  }
  if (!shorts) return reader.numbers(column, EXPOSURE);
  const exposure = reader.numbers(column, SIGNED_EXPOSURE);
  const short = exposure.reduce((rows, amount) => rows + Number(amount < 0), 0);
  if (short > 0) {
    reader.findings.assume(
      "short-positions",
      `Rows with a negative exposure (${grouped(short)}) are short positions, which gain on default.`,
      "shorts",
    );
  }
  return exposure;
}

/** The PDs are those of one year. */
export function readLoans(reader: TableReader, options: BookOptions, pdTable?: PdTable): Positions {
  const exposure = readExposure(reader, options);
  const pd = readPd(reader, options, pdTable);
  const severity = readSeverity(reader, options);
  warnOfBarePercentages(reader, pd);
  warnOfFractionsInPercent(reader, pd);
  remarkOnDefaulted(reader, pd);
  return { exposure, pd, ...severity };
}
