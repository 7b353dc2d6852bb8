// What a header says: the role of its column, and the unit.

import { nameKey } from "../input/wording.js";
import { CURRENCY_CODE } from "./numeral.js";
import { SPAN, spanOf } from "./span.js";

export type Mode = "default" | "migration";

const EXPOSURE = "ead|exposure at default|exposure|exposure amount|exposure value|credit exposure|ead amount";
const LOOSE_EXPOSURE =
  "balance|outstanding|outstanding balance|outstanding amount|current balance|loan balance|loan amount|amount|drawn|drawn amount|market value|betrag|saldo|obligo|encours|exposition|montant|exposicion|importe";
const FACE =
  "face|face value|face amount|notional|notional amount|nominal|nominal value|nominal amount|par|par value|par amount|principal";

/** Each name with each word for an identifier, such as "customer no". */
const numbered = (names: string): string =>
  ["id", "number", "no", "nr", "code", "reference", "ref"]
    .flatMap((word) => names.split("|").map((name) => `${name} ${word}`))
    .join("|");

/**
 * The headers of each role, the better first. Those after "||" could mean something else, so they
 * give way to a column that has one of the others.
 */
const SHARED = {
  id: `id|${numbered("loan|facility|position|bond|deal|contract")}|exposure id|account id|account number|account no||name|loan|facility|isin|cusip|reference|number|no|nr|cp name|cp number`,
  obligor: `obligor|${numbered("obligor|counterparty|borrower|debtor|customer|client|issuer")}|cif|kundennummer|kunden nr|counterparty|borrower|debtor|issuer|customer|client|obligor name|counterparty name|borrower name|customer name|client name|issuer name|kreditnehmer|kunde|contrepartie`,
  count: "count|number of obligors|number of loans|obligor count|loan count|pool size|anzahl",
  sector: "sector|industry|industry sector|sector name||factor|branche|sektor|secteur",
  rating: "rating|credit rating|rating grade|rating class|current rating||internal rating|grade|risk grade",
  lgd: "lgd|loss given default|lgd mean|mean lgd|verlustquote||severity|loss severity",
  lgd_sd: "lgd sd|lgd std|lgd stdev|lgd std dev|lgd standard deviation|lgd volatility|lgd vol|sd lgd",
  recovery: "recovery|recovery rate|recovery mean|mean recovery||rr",
  recovery_sd:
    "recovery sd|recovery std|recovery stdev|recovery std dev|recovery standard deviation|recovery rate sd|recovery volatility",
  loading: "loading|factor loading",
  asset_correlation: "asset correlation|asset corr|rho|ρ|r2|r squared|rsq||correlation",
  asset_class:
    "asset class|exposure class|irb asset class|irb exposure class|irb class|basel asset class|basel class|forderungsklasse",
  turnover: "turnover|annual turnover|annual sales|umsatz||sales|revenue|revenues",
  maturity:
    "maturity|years to maturity|time to maturity|maturity years|remaining maturity|residual maturity|effective maturity||term|tenor",
};

const HEADERS = {
  default: {
    ead: `${EXPOSURE}||${LOOSE_EXPOSURE}|${FACE}`,
    pd: "pd|probability of default|default probability|prob of default|default prob|prob default|ausfallwahrscheinlichkeit|probabilite de defaut||default rate|edf",
    ...SHARED,
  },
  migration: {
    face: `${FACE}||${EXPOSURE}|amount`,
    ...SHARED,
    instrument: "instrument|instrument type||type",
    coupon: "coupon|coupon rate",
    expiry: "expiry|expiration|years to expiry|time to expiry|option expiry",
    strike: "strike|strike price|exercise price",
  },
};

const LAST_RESORTS: Record<Mode, Partial<Record<Role, RegExp>>> = {
  default: {
    ead: /^(?:total|pool|aggregate|sumof)(?:ead|exposure|balance|outstanding|amount)$|^(?:ead|exposure|balance)(?:total|sum)$/,
    maturity: /^(?:final)?maturity(?:date|dt)$|^matdate$/,
  },
  migration: {
    face: /^total(?:face|facevalue|notional|nominal|par)$/,
    maturity: /^(?:final)?maturity(?:date|dt)$|^(?:mat|redemption|due|end)date$|^(?:end)?falligkeit$/,
    expiry: /^(?:option)?(?:expiry|expiration|exercise)date$/,
  },
};

export type Role = keyof typeof HEADERS.default | keyof typeof HEADERS.migration;

/** Every role that `columns` can name, apart from loading_<factor> and value_<rating>. */
export const ROLES = /* @__PURE__ */ Object.keys({ ...HEADERS.default, ...HEADERS.migration }) as Role[];

export interface Guess {
  role: Role;
  /** The place among the role's headers. */
  rank: number;
  isLoose: boolean;
  /** It has the role only if no other column could. */
  isLastResort?: boolean;
}

const guesses: Partial<Record<Mode, Map<string, Guess>>> = {};

function guessesFor(mode: Mode): Map<string, Guess> {
  const known = new Map<string, Guess>();
  for (const [role, headers] of Object.entries(HEADERS[mode]) as [Role, string][]) {
    const keys = headers.replaceAll(" ", "").split("|");
    const gap = keys.indexOf("");
    keys.forEach((key, rank) => key && known.set(key, { role, rank, isLoose: gap >= 0 && rank > gap }));
  }
  return known;
}

export const wordsOf = (header: string): string =>
  header.replace(/([a-z])([A-Z][a-z]|[A-Z]{2})/g, "$1 $2").replace(/_/g, " ");
const PERCENT = /%|\b(?:pct|percent|percentage|per cent|prozent)\b/gi;
const BASIS_POINTS = /\b(?:bps?|basis points?)\b/gi;
const QUALIFIERS =
  /\([^)]*\)|\[[^\]]*\]|\b(?:in|(?:1|one)[ -]?(?:y|yr|year)|12 ?m|annual|years|mn?|k)\b|[$€£¥]/gi;

/** The power of ten that a header divides its numbers by: 2 for percent, 3 per mille, 4 for basis points. */
export function placesOf(header: string): number {
  const words = wordsOf(header);
  if (/‰|per ?mille|promille/i.test(words)) return 3;
  return words.search(BASIS_POINTS) >= 0 ? 4 : words.search(PERCENT) >= 0 ? 2 : 0;
}

/** The header's key without its unit, currency and remarks in brackets. */
export function bareKey(header: string): string {
  return nameKey(
    wordsOf(header)
      .replace(QUALIFIERS, " ")
      .replace(PERCENT, "")
      .replace(BASIS_POINTS, "")
      .replace(CURRENCY_CODE, ""),
  );
}

/** A PD over another span than a year, a pool's total, or a date for a term. */
function lastResort(header: string, mode: Mode, known: Map<string, Guess>): Guess | undefined {
  const words = wordsOf(header);
  const isPd =
    /pd|default|edf|ausfall|defaut/i.test(header) &&
    spanOf(words) !== 1 &&
    known.get(bareKey(words.replace(SPAN, " ")))?.role === "pd";
  const key = bareKey(header);
  const role = isPd ? "pd" : Object.entries(LAST_RESORTS[mode]).find(([, pattern]) => pattern.test(key))?.[0];
  return role ? { role: role as Role, rank: known.size, isLoose: true, isLastResort: true } : undefined;
}

export function guessRole(header: string, mode: Mode): Guess | undefined {
  const known = (guesses[mode] ??= guessesFor(mode));
  const guess = known.get(nameKey(header)) ?? lastResort(header, mode, known) ?? known.get(bareKey(header));
  // "Exposure %" is a share of the book.
  return (guess?.role === "ead" || guess?.role === "face") && placesOf(header) > 0 ? undefined : guess;
}

/** The factor of loading_<factor>, or the rating of value_<rating>. */
export function suffixOf(header: string, prefix: "loading" | "value"): string | undefined {
  const plain = header
    .replace(/\s*(?:[([]\s*(?:in )?%\s*[)\]]|%)$/, "")
    .replace(/^(loading|value)(?=[A-Z0-9][^A-Z]|[A-Z0-9]+$)/, "$1 ");
  const match =
    /^(?:factor[ _-]?(?=l))?(loading|value)(?:[ _.:-]+(?![ _.:([-])(.+)|[ _]*[([](.+)[)\]]|(\d+))$/i.exec(
      plain.replace(/^(Loading|Value)(?=[A-Z])/, "$1 "),
    );
  return match?.[1].toLowerCase() === prefix ? (match[2] ?? match[3] ?? match[4]) : undefined;
}
