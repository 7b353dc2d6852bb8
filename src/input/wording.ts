import { distance } from "fastest-levenshtein";

/** A name without its case, accents, spacing and punctuation. */
export function nameKey(name: string): string {
  // Compiling the Unicode classes takes longer than reading a small file.
  if (/^[\w ().%-]*$/.test(name)) return name.toLowerCase().replace(/[^a-z\d]/g, "");
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\s\p{P}\p{M}\p{Cf}^|]/gu, "");
}

export function quote(given: string): string {
  const text = withoutPasswords(given);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function listOf(names: readonly string[], most = 25): string {
  const shown = names.slice(0, most).map(quote).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** As "row 3", or "rows 3, 4, 5, 6, 7 and 12 more". */
export function rowsOf(numbers: readonly number[]): string {
  const more = numbers.length > 5 ? ` and ${grouped(numbers.length - 5)} more` : "";
  return `${numbers.length > 1 ? "rows" : "row"} ${numbers.slice(0, 5).join(", ")}${more}`;
}

/** A sentence that offers the nearest of the known names, or nothing if none is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  const key = nameKey(name).slice(0, 100);
  let nearest = "";
  let least = Math.min(3, key.length / 2);
  for (const candidate of known) {
    const gap = distance(key, nameKey(candidate).slice(0, 100));
    if (gap < least) [nearest, least] = [candidate, gap];
  }
  return nearest && ` Did you mean ${quote(nearest)}?`;
}

/** Repeatable flags are singular, and the short rate is given only in a model file. */
const FLAGS = new Map([
  ["columns", "column"],
  ["levels", "level"],
  ["thresholds", "threshold"],
  ["tranches", "tranche"],
  ["shortRate", "model FILE"],
]);
const NAMED_OPTION =
  /\b([Tt])he (\w+) option \(--(?:model FILE|[a-z-]+)(?: ((?:"(?:[^"\\]|\\.)*"|[^"()])+))?\)/g;

/**
 * The one way in which a message names an option: `the pdTable option (--pd-table FILE)`, with or without
 * the value. A value that holds brackets or a user's text must have been through `quote`.
 */
export function theOption(name: string, value = ""): string {
  const flag = FLAGS.get(name) ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `the ${name} option (--${flag}${value && ` ${value}`})`;
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The same, to start a sentence. */
export function TheOption(name: string, value = ""): string {
  return capitalised(theOption(name, value));
}

/** Puts a shell's own words in place of each option that a message names. `value` is as a flag takes it. */
export function rewordOptions(message: string, word: (option: string, value?: string) => string): string {
  return message.replace(NAMED_OPTION, (_, initial: string, option: string, value?: string) =>
    initial === "T" ? capitalised(word(option, value)) : word(option, value),
  );
}

export function firstOptionIn(message: string): string | undefined {
  return message.includes(" option (--") ? [...message.matchAll(NAMED_OPTION)][0]?.[2] : undefined;
}

/** A queue's URL may hold a password, and a slip can put that URL in any argument. */
export function withoutPasswords(text: string): string {
  if (!/[@=]/.test(text)) return text;
  return text
    .replace(
      /((?:redis|valkey)(?:s|\+[\w+]+)?(?::\/*|\/\/)(?=[^\s"])|\b[a-z]{2,12}:\/\/(?=[^\s/]*:))[^\n]*@/gi,
      "$1***@",
    )
    .replace(/([?&;,]password=)[^\s"&]*/gi, "$1***");
}

/** Without the noise of binary arithmetic. */
export function rounded(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** To the cent, or to six digits if that is finer. */
export function amountOf(value: number): string {
  const [whole, decimals] = (Math.abs(value) < 1e4 ? rounded(value) : String(+value.toFixed(2))).split(".");
  return `${grouped(whole)}${decimals ? `.${decimals}` : ""}`;
}

/** Not toLocaleString, whose first call takes longer than reading a small file. */
export function grouped(whole: number | string): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}
