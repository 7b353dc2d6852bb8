// What a cell's number format says about its number (ECMA-376, 18.8.30 and 18.8.31).

import { tagsOf } from "./xml.js";

/**
 * 0.00% shows 0.015 as 1.50%, so that is a `fraction`. 0.00"%" only writes a sign after the number, so 1.5
 * is `percent`, and likewise `basis points`. 0.00_% leaves room for a sign and shows none, so it is `plain`.
 */
type Meaning = "plain" | "fraction" | "percent" | "basis points" | "date" | "time";
export type Format = (value: number) => Meaning;

/** Quoted and escaped text, padding, fill, and brackets for colours, locales and conditions. */
const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]|general|./gis;
const CONDITION = /^\[([<>=]+)\s*([-+.\de]+)\]$/i;

function builtIn(id: number): string {
  const isWithin = (low: number, high: number): boolean => id >= low && id <= high;
  if (isWithin(9, 10) || isWithin(67, 68)) return "0%";
  if (isWithin(18, 21) || isWithin(32, 33) || isWithin(45, 47)) return "h:mm";
  return isWithin(14, 22) || isWithin(27, 36) || isWithin(50, 58) ? "yyyy-mm-dd" : "General";
}

function meaningOf(tokens: string[]): Meaning {
  const codes = tokens.filter((token) => token.length === 1 || /^\[[hms]+\]$/i.test(token)).join("");
  const shown = tokens
    .filter((token) => !/^[_*]|^\[(?!\$)/.test(token))
    .join("")
    .replace(/["\\]/g, "");
  if (codes.includes("%")) return "fraction";
  if (/[%％]|pct|per ?cent/i.test(shown)) return "percent";
  if (/bps?\b/i.test(shown)) return "basis points";
  // A unit's letters may stand unquoted beside the digits, as in 0.0 y.
  if (/[0#?]/.test(codes.replace(/s\.0+/i, "s"))) return "plain";
  return /[dy]|mmm/i.test(codes) ? "date" : /[hs]/i.test(codes) ? "time" : "plain";
}

function conditionOf(tokens: string[]): ((value: number) => boolean) | undefined {
  const [, signs, bound] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? [];
  return signs ? (value) => signs.includes("<=>"[Math.sign(value - Number(bound)) + 1]) : undefined;
}

/** Its sections are for positive numbers, negative ones and zero, unless they state their own conditions. */
function parseFormat(code: string): Format {
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  const meanings = sections.slice(0, 3).map(meaningOf);
  const conditions = sections.slice(0, 3).map(conditionOf);
  if (!conditions.some(Boolean)) return (value) => meanings[value < 0 && meanings.length > 1 ? 1 : 0];
  return (value) => meanings.find((_, at) => conditions[at]?.(value) ?? true) ?? "plain";
}

/** By a cell's style number. The formats of conditional rules have ids of their own, and are passed over. */
export function formatsOf(styles: Uint8Array | undefined): Format[] {
  const custom = new Map(tagsOf(styles, "numFmt", "numFmts").map((tag) => [tag.numFmtId, tag.formatCode]));
  return tagsOf(styles, "xf", "cellXfs").map(({ numFmtId }) =>
    parseFormat(custom.get(numFmtId) ?? builtIn(Number(numFmtId))),
  );
}
