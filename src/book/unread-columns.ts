// An optional column under an unknown header changes the figures by its absence, and nothing else would say so.

import type { BookOptions } from "../input/options.js";
import { listOf, quote, theOption } from "../input/wording.js";
import { parseNumeral } from "../read/numeral.js";
import { placesOf, wordsOf } from "../read/roles.js";
import type { Book } from "./book.js";
import type { TableReader } from "./reader.js";

const SAMPLE_ROWS = 20;
const DEVIATION = "sd|std|stdev|stddev|dev|deviation|sigma|vol|vola|volatility|uncertainty";

interface Lookalike {
  role: string;
  what: string;
  /** Of the header, in lower case and with its words set apart. */
  pattern: RegExp;
  /** The roles and options that leave nothing for such a column to do. */
  unless: string[];
  /** Of the numbers that the role takes. Without it, the role is of text. */
  fits?(value: number): boolean;
}

/** As a fraction or a percentage. */
const isRate = (value: number): boolean => Math.abs(value) <= 100;
const LOADINGS = ["loading", "asset_correlation", "loading_", "assetCorrelation"];

const LOOKALIKES: Lookalike[] = [
  {
    role: "asset_correlation",
    what: "the asset correlation",
    pattern: /\b(?:rho|corr?|rsq\w*|r ?2|r squared?|avc|r)\b|[ck]orrel|correlaz|^rho|corr$|ρ|r²/,
    unless: LOADINGS,
    fits: isRate,
  },
  {
    role: "loading",
    what: "a factor loading",
    pattern: /load|ladung|\b(?:beta|sensitivity|systemat?ic|w ?\d*)\b|β|(?:factor|sector) weight/,
    unless: LOADINGS,
    fits: (value) => Math.abs(value) <= 5,
  },
  {
    role: "lgd_sd",
    what: "the LGD's standard deviation",
    pattern: new RegExp(`^(?=.*(?:lgd|recov|severity|\\brr\\b))(?=.*(?:\\b|lgd)(?:${DEVIATION})(?:\\b|lgd))`),
    unless: ["lgd_sd", "recovery_sd"],
    fits: isRate,
  },
  {
    role: "count",
    what: "the number of obligors in a pool",
    pattern:
      /(?:^#|\b(?:n|nb|nr|no|num|number|count|anzahl)\b).*\b(?:loans|obligors|accounts|borrowers|names|customers|clients|contracts|exposures|kredite)\b|\b(?:loan|obligor|account|borrower|customer|name|pool)s? (?:count|cnt)\b|^(?:n|cnt|multiplicity|loans|obligors|borrowers|accounts)$/,
    unless: ["count"],
    fits: (value) => value >= 1 && value % 1 === 0,
  },
  {
    role: "obligor",
    what: "the obligor, whose rows default together",
    pattern:
      /^(?:(?:ultimate|legal) )?(?:obligor|obl|borrower|counterparty|cpty|cp|debtor|issuer|customer|cust|client|company|entity|firm|parent|lei|name)(?: ?(?:id|key|name|no|nr|num|code|group|ticker|lei))*$/,
    unless: ["obligor"],
  },
  {
    role: "coupon",
    what: "the coupon",
    pattern:
      /[ck]o?upon|cedola|zins|\b(?:cpn|interest|taux)\b|^(?:(?:int|fixed|annual|nominal|loan|note|contract(?:ual)?) )?rate\b/,
    unless: ["coupon"],
    fits: isRate,
  },
  {
    role: "strike",
    what: "a call's strike",
    pattern: /strike|^k$/,
    unless: ["strike", "instrument"],
    fits: isRate,
  },
];

function fits(reader: TableReader, column: number, { fits }: Lookalike): boolean {
  if (!fits) {
    const { values, index } = reader.labels(column);
    return values.length < index.length && values.length > 1;
  }
  const rows = Array.from({ length: Math.min(reader.table.size, SAMPLE_ROWS) }, (_, row) =>
    reader.text(row, column),
  );
  const values = rows.flatMap((text) => parseNumeral(text)?.value ?? []);
  const scale = 10 ** placesOf(reader.table.headers[column]);
  return values.length > 0 && values.every((value) => fits(value / scale));
}

/** Among loading_<factor> columns, one more that is misspelt would be a factor lost. */
function misspeltLoadings(reader: TableReader, unread: number[]): void {
  if (reader.series("loading_").length === 0) return;
  const { headers } = reader.table;
  const lost = unread.filter(
    (column) => /l[oa]{1,2}d|^beta[ _]./i.test(headers[column]) && fits(reader, column, LOOKALIKES[1]),
  );
  if (lost.length === 0) return;
  const message = `${listOf(lost.map((column) => headers[column]))} was not used. If it holds loadings, head it loading_<factor> like the others.`;
  reader.findings.warn("column-unread", `Column ${message}`, "columns");
}

/** A role that the user has switched off, or given by an option, is not asked about. */
export function warnOfUnreadColumns(
  reader: TableReader,
  options: BookOptions,
  { migration }: Pick<Book, "migration">,
): void {
  const { headers } = reader.table;
  const unread = headers.flatMap((_, column) => (reader.roles[column] === "label" ? column : []));
  if (unread.length === 0) return;
  const isSettled = (name: string): boolean =>
    reader.roles.some((role) => role === name || (name.endsWith("_") && role.startsWith(name))) ||
    name in (options.columns ?? {}) ||
    name in options;
  const hasZeros = migration?.instruments.some(({ kind }) => kind === "zero") ?? false;
  for (const lookalike of LOOKALIKES) {
    const { role, what, pattern, unless } = lookalike;
    if (unless.some(isSettled) || (["coupon", "strike"].includes(role) && !hasZeros)) continue;
    const found = unread
      .filter(
        (column) => pattern.test(wordsOf(headers[column]).toLowerCase()) && fits(reader, column, lookalike),
      )
      .map((column) => headers[column]);
    if (found.length === 0) continue;
    const cure = theOption("columns", quote(`${role}=${found[0]}`));
    const message =
      found.length === 1
        ? `Column ${quote(found[0])} was not used. If it is ${what}, set ${cure}.`
        : `The columns ${listOf(found, 5)} were not used. If one is ${what}, set ${cure}.`;
    const series =
      role === "loading" && found.length > 1 ? " For several factors, head each loading_<factor>." : "";
    reader.findings.warn("column-unread", message + series);
  }
  misspeltLoadings(reader, unread);
}
