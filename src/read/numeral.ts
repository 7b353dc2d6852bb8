// One cell's text as a number, with what it shows about the column's decimal mark and unit.

import { shiftDecimal } from "../input/decimal.js";

/** The cell proves that the decimal mark is a point, or a comma. */
export const POINT = 1;
export const COMMA = 2;
/** As in 1.234 and 1,234: the mark could group thousands. The value given takes it as decimal. */
export const POINT_OR_GROUP = 4;
export const COMMA_OR_GROUP = 8;
/** The cell carries its own unit, % or bp, and the value given is the fraction. */
export const HAS_UNIT = 16;

export interface Numeral {
  value: number;
  shows: number;
}

const CODES =
  "USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|RUB|TRY|INR|BRL|MXN|ZAR|HKD|SGD|KRW|AED|SAR";
export const CURRENCY_CODE = new RegExp(`\\b(?:${CODES})\\b`, "gi");
const CURRENCY = new RegExp(
  `[A-Z]{0,2}\\$|[£¥¤\\u20a0-\\u20c0]|${CODES}|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|руб\\.?`,
);
const UNIT = /^%|(?:%|bps?)$/i;
const SCIENTIFIC = /^(\d+(?:[.,]\d*)?|[.,]\d+)e([+-]?\d+)$/i;
/** Groups of three, or the Indian groups of two before the last. */
const GROUPED = /^[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(,)\d{2}(?:,\d{2})*,\d{3})(?:([.,])(\d*))?$/;

function unsigned(text: string): Numeral | undefined {
  const markOf = (digits: string): number =>
    digits.includes(",") ? COMMA : digits.includes(".") ? POINT : 0;
  const plain = (): number => Number(text.replace(",", "."));
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    return { value: plain(), shows: markOf(text) === POINT ? POINT_OR_GROUP : COMMA_OR_GROUP };
  }
  if (/^(?:\d+(?:[.,]\d*)?|[.,]\d+)$/.test(text) || SCIENTIFIC.test(text))
    return { value: plain(), shows: markOf(text) };
  const match = GROUPED.exec(text);
  if (!match) return undefined;
  const [, western, indian, mark = "", decimals = ""] = match;
  const group = western ?? indian;
  if (group === mark) return undefined;
  const whole = text.slice(0, text.length - mark.length - decimals.length).replaceAll(group, "");
  return {
    value: Number(`${whole}.${decimals}`),
    shows: markOf(mark) || (group === "," ? POINT : group === "." ? COMMA : 0),
  };
}

/** The currency that a cell names, if any. */
export function currencyOf(text: string): string | undefined {
  return CURRENCY.exec(text)?.[0];
}

export function parseNumeral(cell: string): Numeral | undefined {
  if (cell.length > 100 || /^\d+[-/]\w/.test(cell)) return undefined;
  if (/^[\d.,]+$/.test(cell)) return unsigned(cell);
  let text = cell
    .normalize("NFKC")
    .replace(/^="(.*)"$|^'/, "$1")
    .replace(/[\u200e\u200f]/g, "")
    .replace(/[−–—]/g, "-")
    .replace(/’/g, "'");
  const isMoney = CURRENCY.test(text);
  text = text.replace(CURRENCY, "").trim();
  // Accounting formats show zero as a dash after the currency, and a negative in brackets.
  if (isMoney && text === "-") return { value: 0, shows: 0 };
  const negative = /^\((.*)\)$|^-(.*)|^(.*\d)-$/.exec(text);
  text = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, "")).trim();
  const unit = UNIT.exec(text)?.[0];
  const numeral = unsigned(text.replace(UNIT, "").trim());
  if (!numeral || !Number.isFinite(numeral.value)) return undefined;
  const value = negative ? 0 - numeral.value : numeral.value;
  if (!unit) return { value, shows: numeral.shows };
  // Nobody writes a rate of thousands of percent, so 1,250% is one and a quarter.
  const decided =
    numeral.shows === POINT_OR_GROUP ? POINT : numeral.shows === COMMA_OR_GROUP ? COMMA : numeral.shows;
  return {
    value: shiftDecimal(value, unit === "%" ? 2 : 4),
    shows: (unit === "%" ? decided : numeral.shows) | HAS_UNIT,
  };
}

export function looksNumeric(text: string): boolean {
  return /\d/.test(text) && (Number.isFinite(Number(text)) || parseNumeral(text) !== undefined);
}
