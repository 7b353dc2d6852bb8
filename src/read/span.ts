// The span of time that a header names, as "PD (5Y)" does.

const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const COUNT = `\\d{1,3}(?:[.,]\\d+)?|${NUMBERS.join("|")}`;
const YEARS = "years?|yrs?|y|jahren?|jahr|j|ans?";
const MONTHS = "months?|mths?|mos?|monate|m";
const OPEN_ENDED = "life ?time|cumulative|cumul|cum|multi[ -]?year";
const IN_A_YEAR: Record<string, number> = { monthly: 12, quarterly: 4 };

/** For a header whose words are set apart. */
export const SPAN = new RegExp(
  `(?<![\\d.])(${COUNT})[ -]?(?:(${YEARS})|${MONTHS})(?![a-z])|(?<![a-z])(?:year|yr|y)[ -]?(${COUNT})(?!\\d)|\\b(monthly|quarterly)\\b|\\b(?:${OPEN_ENDED})\\b`,
  "gi",
);
/** A yearly rate averaged over five years is still yearly. */
const YEARLY = /\b(?:avg|average|mean|annual(?:i[sz]ed)?|yearly|p\.? ?a|ttc|marginal|forward)\b/i;

/** In years: 1 if the header names no span, and NaN if it names one without its length. */
export function spanOf(words: string): number {
  if (words.length < 4) return 1;
  const matches = YEARLY.test(words) ? [] : [...words.matchAll(SPAN)];
  const stated = matches.find((match) => match[1] ?? match[3] ?? match[4]);
  if (!stated) return matches.length > 0 ? NaN : 1;
  const [, before, years, after, period] = stated;
  if (period) return 1 / IN_A_YEAR[period.toLowerCase()];
  const digits = (before ?? after).toLowerCase();
  const count = NUMBERS.indexOf(digits) + 1 || Number(digits.replace(",", "."));
  return (before && !years ? count / 12 : count) || 1;
}
