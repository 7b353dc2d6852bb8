// Numbers as text. Intl is avoided: loading it takes longer than a small run, and a report must read
// the same on every machine.
import type { Estimate } from "../result.js";

export const NOT_AVAILABLE = "n/a";

/** An error below this share of its figure is rounding noise, and justifies no further digits. */
const FINEST_RELATIVE_ERROR = 1e-9;
const SMALLEST_PLAIN = 1e-4;

function exponentOf(value: number): number {
  return Number(Math.abs(value).toExponential(12).split("e")[1]);
}

/** Rounds to `decimals` places (tens and hundreds where negative) and separates thousands. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return NOT_AVAILABLE;
  const step = 10 ** -decimals;
  const size = Math.abs(value);
  const digits =
    decimals < 0
      ? (BigInt(Math.round(size / step)) * 10n ** BigInt(-decimals)).toString()
      : size.toFixed(Math.min(decimals, 100));
  const sign = value < 0 && /[1-9]/.test(digits) ? "-" : "";
  return sign + digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function significant(value: number, digits: number): string {
  if (!Number.isFinite(value)) return NOT_AVAILABLE;
  if (value === 0) return "0";
  if (Math.abs(value) < SMALLEST_PLAIN) return value.toExponential(digits - 1);
  return fixed(value, digits - 1 - exponentOf(Number(value.toPrecision(digits))));
}

function withoutTrailingZeros(text: string): string {
  return text.includes(".") ? text.replace(/\.?0+(?=$|e)/, "") : text;
}

export function count(value: number): string {
  return fixed(value, 0);
}

export function plural(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** An exact amount: whole units where it is large, five digits where it is small. */
export function amount(value: number): string {
  return Math.abs(value) >= 1e4 ? fixed(value, 0) : withoutTrailingZeros(significant(value, 5));
}

/** An amount to the cent, for reconciling with a ledger. */
export function ledgerAmount(value: number): string {
  return Math.abs(value) >= 1 ? fixed(value, 2) : amount(value);
}

export function share(part: number, whole = 1): string {
  const percent = (100 * part) / whole;
  if (!Number.isFinite(percent)) return NOT_AVAILABLE;
  if (percent > 0 && percent < 0.005) return "<0.01%";
  return `${fixed(percent, Math.abs(percent) < 9.995 ? 2 : 1)}%`;
}

export function levelName(level: number): string {
  return `${Number((100 * level).toPrecision(14))}%`;
}

export function duration(seconds: number): string {
  return seconds < 0.001 ? "<0.001 s" : `${significant(seconds, seconds < 10 ? 2 : 3)} s`;
}

/** Formats figures down to the second digit of their standard error, and no further. */
export function precisionOf({ value, se }: Pick<Estimate, "value" | "se">): (figure: number) => string {
  if (!(se > Math.abs(value) * FINEST_RELATIVE_ERROR) || !Number.isFinite(se)) return amount;
  const decimals = 1 - exponentOf(Number(se.toPrecision(2)));
  if (Math.max(Math.abs(value), se) >= SMALLEST_PLAIN) return (figure) => fixed(figure, decimals);
  // One exponent for the figure, its error and its interval lets the eye compare them.
  const exponent = exponentOf(Math.max(Math.abs(value), se));
  return (figure) => `${fixed(figure / 10 ** exponent, decimals + exponent)}e${exponent}`;
}

export function estimateText(estimate: Estimate): { value: string; se: string; interval: string } {
  const format = precisionOf(estimate);
  return {
    value: format(estimate.value),
    se: format === amount && estimate.se < Math.abs(estimate.value) ? "0" : format(estimate.se),
    interval: `${format(estimate.low)} to ${format(estimate.high)}`,
  };
}

/** A change, from the text of its size: with a plus sign unless it is nothing or has a sign already. */
export function signed(text: string): string {
  return /^[\d<]/.test(text) && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A row's id with the borrower's name, where it has both. */
export function rowName({ id, name }: { id: string; name?: string }): string {
  return name && name !== id ? `${id} · ${name}` : id || "(blank)";
}

/** As in "A, B and C". */
export function inWords(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** An estimate of a share, in percent unless it is too small to read so. */
export function shareText(estimate: Estimate): ReturnType<typeof estimateText> {
  const { value, se, low, high } = estimate;
  if (value !== 0 && Math.max(value, se) < SMALLEST_PLAIN) return estimateText(estimate);
  const percent = { value: 100 * value, se: 100 * se, low: 100 * low, high: 100 * high };
  const text = estimateText(percent);
  return { value: `${text.value}%`, se: `${text.se}%`, interval: `${text.interval}%` };
}
