// Which columns of a transition matrix are ratings, which is default, and which are withdrawn ratings.

import { listOf, nameKey, quote } from "../input/wording.js";
import type { TableReader } from "./reader.js";

const named = (pattern: RegExp) => (name: string) => pattern.test(nameKey(name));

export const isWithdrawn = named(
  /^(?:nr|wr|wd|withdrawn|withdrawals?|ratingwithdrawn|notrated|unrated|(?:re|pre|fully)paid|paidoff|matured)$/,
);
export const isRowSum = named(/^(?:total|sum)$/);
const saysDefault = named(/^(?:default|defaults|defaulted|def|dflt|ausfall|defaut)$/);
/** Each of these is default on some scales, and a live grade on others. */
const mayBeDefault = named(
  /^(?:d|sd|rd|dsd|sdd|loss|lost|(?:charged?|write|written)off|npl|nonperforming|bankrupt(?:cy)?|insolven(?:t|cy))$/,
);

/** A state is absorbing if at least this share of its row stays in it. */
const ABSORBING = 0.9995;

export function isDefaultName(name: string): boolean {
  return saysDefault(name) || mayBeDefault(name);
}

interface States {
  rated: number[];
  defaulted: number[];
  withdrawn: number[];
}

/** `staying` is the share of each state that remains in it, or NaN where it has no row. */
function defaultsAmong(reader: TableReader, names: string[], states: number[], staying: number[]): number[] {
  const { findings, table } = reader;
  const explicit = states.filter((at) => saysDefault(names[at]));
  if (explicit.length > 0) return explicit;
  const isFinal = (at: number): boolean => !(staying[at] < ABSORBING);
  const last = states[states.length - 1];
  const candidates = states.filter((at) => mayBeDefault(names[at]));
  const final = states.filter((at) =>
    candidates.includes(at) ? isFinal(at) : at === last && staying[at] >= ABSORBING,
  );
  const live = candidates.filter((at) => !isFinal(at));
  const headersOf = (some: number[]): string => listOf(some.map((at) => names[at]));
  if (final.length > 0) {
    if (live.length === 0 && final.every((at) => /^(?:d|sd|dsd|sdd)$/.test(nameKey(names[at])))) return final;
    const rather =
      live.length > 0 ? ` ${headersOf(live)} is a live grade, since its row leads elsewhere.` : "";
    const message = `Default in ${table.name} is ${headersOf(final)}, which no obligor leaves.${rather}`;
    findings.assume("default-state", message);
    return final;
  }
  const atEnd = live.findLast((at) => at === last || at === states[0]);
  if (atEnd !== undefined) {
    findings.warn(
      "default-state",
      `${quote(names[atEnd])} in ${table.name} was taken for default, although its row leads to other ratings. That row was not used. If it is a live grade, add a column "Default".`,
    );
    return [atEnd];
  }
  const why = live.length > 0 ? ` ${headersOf(live)} is a live grade, since its row leads elsewhere.` : "";
  reader.refuseTable(
    `there is no column for default.${why} Head it "Default". The columns are ${listOf(names)}.`,
  );
  return [];
}

export function classifyStates(reader: TableReader, names: string[], staying: number[]): States {
  const all = names.map((_, at) => at);
  const states = all.filter((at) => !isWithdrawn(names[at]) && !isRowSum(names[at]));
  const defaulted = defaultsAmong(reader, names, states, staying);
  const rated = states.filter((at) => !defaulted.includes(at));
  if (rated.length === 0) reader.refuseTable("there is no column for any rating.");
  reader.findings.stopIfRefused();
  return { rated, defaulted, withdrawn: all.filter((at) => isWithdrawn(names[at])) };
}
