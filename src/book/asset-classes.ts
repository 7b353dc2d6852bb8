// Basel's asset classes: their spellings, and the asset correlation of each (CRE31).

import { didYouMean, grouped, listOf, nameKey, quote, theOption } from "../input/wording.js";
import { BLANK } from "./labels.js";
import { TURNOVER } from "./quantities.js";
import type { TableReader } from "./reader.js";

/** Each may also have "exposure" or "loan" after it, and be in the plural. */
const SPELLINGS = {
  corporate:
    "corporate|corp|company|companies|(?:large|general|other)corporate|corporates?(?:other|large|general|nonsme)",
  sme: "sme|smecorp(?:orate)?|corp(?:orates?)?sme|smallandmedium(?:sized)?(?:enterprise|entities)|kmu|pme",
  financial: "financial|(?:large|unregulated)?financial(?:institution)?|fi|lfi|bank|(?:credit)?institution",
  sovereign: "sovereign|sov|(?:central)?government|govt|centralbank|centralgovernments?(?:and|or)centralbank",
  mortgage:
    "(?:retail)?(?:residential)?mortgage|residential(?:realestate|property)?|rre|home|housing|retailsecuredby(?:realestate|immovableproperty)(?:(?:non)?sme)?",
  revolving: "(?:retail)?(?:qualifying)?revolving(?:retail)?|(?:retail)?qrre?|(?:credit)?card",
  retail: "(?:other|sme)?retail|retail(?:other)?(?:(?:non)?sme)?|consumer|personal",
};

export type AssetClass = keyof typeof SPELLINGS;
const ASSET_CLASSES = /* @__PURE__ */ Object.keys(SPELLINGS) as AssetClass[];

/** In millions of euros. The reduction for size is whole at the first, and gone at the second. */
const [SMALLEST_SME, LARGEST_SME] = [5, 50];
/** No SME comes near it in millions, so the column is more likely in thousands or in euros. */
const SUSPECT_TURNOVER = 1000;

interface Classes {
  assetClass: AssetClass[];
  /** In millions of euros. NaN where it is not given. */
  turnover: Float64Array;
}

function classOf(name: string): AssetClass | undefined {
  const key = nameKey(name);
  return ASSET_CLASSES.find((known) => new RegExp(`^(?:${SPELLINGS[known]})(?:exposure|loan)?s?$`).test(key));
}

/** From `high` at a PD of 0 down to `low` at 1. */
function falling(pd: number, high: number, low: number, pace: number): number {
  const weight = Math.expm1(-pace * pd) / Math.expm1(-pace);
  return low * weight + high * (1 - weight);
}

export function corporateCorrelation(pd: number): number {
  return falling(pd, 0.24, 0.12, 50);
}

/** An SME whose turnover is NaN gets no reduction. */
export function irbCorrelation(assetClass: AssetClass, pd: number, turnover: number): number {
  if (assetClass === "mortgage") return 0.15;
  if (assetClass === "revolving") return 0.04;
  if (assetClass === "retail") return falling(pd, 0.16, 0.03, 35);
  const corporate = corporateCorrelation(pd);
  if (assetClass === "financial") return 1.25 * corporate;
  if (assetClass !== "sme" || !(turnover < LARGEST_SME)) return corporate;
  const size = (Math.max(turnover, SMALLEST_SME) - SMALLEST_SME) / (LARGEST_SME - SMALLEST_SME);
  return corporate - 0.04 * (1 - size);
}

function readClassColumn(reader: TableReader): AssetClass[] {
  const { table, findings } = reader;
  const column = reader.column("asset_class");
  if (column === undefined) {
    findings.assume("asset-class", "There is no asset_class column, so every row is a corporate exposure.");
    return new Array<AssetClass>(table.size).fill("corporate");
  }
  const { values, index } = reader.labels(column);
  const classes = values.map((name) => (name === BLANK ? "corporate" : classOf(name)));
  const respelt = values.flatMap((name, at) =>
    classes[at] && nameKey(name) !== classes[at]
      ? `${name === BLANK ? "an empty cell" : quote(name)} as ${classes[at]}`
      : [],
  );
  if (respelt.length > 0) findings.assume("asset-class", `Asset classes were read: ${respelt.join(", ")}.`);
  return Array.from(index, (label, row) => {
    if (classes[label]) return classes[label];
    const name = values[label];
    reader.refuse(row, column, () => {
      const cure = `Correct it or, if the column means something else, set ${theOption("columns", "asset_class=")}.`;
      return `expected one of the asset classes ${listOf(ASSET_CLASSES)}, got ${quote(name)}.${didYouMean(name, ASSET_CLASSES) || ` ${cure}`}`;
    });
    return "corporate";
  });
}

export function readClasses(reader: TableReader): Classes {
  const { table, findings } = reader;
  const assetClass = readClassColumn(reader);
  const column = assetClass.includes("sme") ? reader.column("turnover") : undefined;
  const isSme = (row: number): boolean => assetClass[row] === "sme";
  const turnover =
    column === undefined
      ? new Float64Array(table.size).fill(NaN)
      : reader.numbers(column, TURNOVER, (row) => isSme(row) && !reader.isEmpty(row, column));
  const unsized = turnover.reduce((rows, sales, row) => rows + Number(isSme(row) && Number.isNaN(sales)), 0);
  if (unsized > 0) {
    findings.assume(
      "asset-class",
      `SME rows without a turnover (${grouped(unsized)}) have the corporate correlation, with no reduction for size.`,
    );
  }
  const suspect = turnover.findIndex((sales, row) => isSme(row) && sales > SUSPECT_TURNOVER);
  if (suspect >= 0) {
    findings.warn(
      "suspect-unit",
      `The SME in row ${reader.rowNumber(suspect)} has a turnover of ${turnover[suspect]}. Turnovers are read in millions of euros, and from ${LARGEST_SME} up there is no reduction for size.`,
    );
  }
  return { assetClass, turnover };
}

/** The classes that the corporate formula does not fit. A column of other things, such as "Equity", has none. */
export function otherClasses(reader: TableReader): AssetClass[] {
  const column = reader.column("asset_class");
  const named = new Set(column === undefined ? [] : reader.labels(column).values.map(classOf));
  return ASSET_CLASSES.filter((known) => named.has(known) && known !== "corporate" && known !== "sovereign");
}
