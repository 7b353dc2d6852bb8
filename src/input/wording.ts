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

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function listOf(names: readonly string[], most = 25): string {
  const shown = names.slice(0, most).map(quote).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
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

/** Names an option for users of the library and of the command alike. */
export function theOption(name: string, example = ""): string {
  const flag = name === "columns" ? "column" : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `the ${name} option (--${flag}${example && ` ${example}`})`;
}

/** Without the noise of binary arithmetic. */
export function rounded(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** Not toLocaleString, whose first call takes longer than reading a small file. */
export function grouped(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}
