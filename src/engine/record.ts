// What a reader needs in order to repeat a run.

import type { Book } from "../book/book.js";
import { messagesOf, type Notice } from "../input/notice.js";
import type { Settings } from "../input/settings.js";
import { type FactorLaw, factorsAt } from "../model/law.js";
import type { Plan } from "../plan/plan.js";
import type { InputRecord, Result } from "../result.js";

/** Options that do not decide the figures. A queue's URL may also hold a password. */
const UNRECORDED = new Set(["onProgress", "onScenarios", "signal", "threads", "queue"]);

function nameOf(value: unknown): unknown {
  const isTable =
    typeof value === "object" && value !== null && "name" in value && typeof value.name === "string";
  return isTable ? value.name : value;
}

export function recordOptions(given: object, settings: Settings): Record<string, unknown> {
  const entries = Object.entries({ ...given, ...settings }).filter(
    ([name, value]) => value !== undefined && !UNRECORDED.has(name),
  );
  return Object.fromEntries(entries.map(([name, value]) => [name, nameOf(value)]));
}

export function inputOf({ source, sideTables }: Book): { input?: InputRecord } {
  return source ? { input: { ...source, ...(sideTables.length > 0 && { sideTables }) } } : {};
}

export function noticeFields(given: Notice[]): Pick<Result, "notices" | "assumptions" | "warnings"> {
  const notices = [...new Map(given.map((notice) => [notice.message, notice])).values()];
  return {
    notices,
    assumptions: messagesOf(notices, "assumption"),
    warnings: messagesOf(notices, "warning"),
  };
}

/** The distinct means of the plan's components, as named factors. A ladder's are shown at its centre. */
export function shiftsOf(law: FactorLaw, { components, ladder, stratified }: Plan): number[][] {
  // Under `auto` the first component is the defensive one, which is not shifted.
  const shifts = components.slice(stratified ? 1 : 0).map(({ mean }) => {
    const point = ladder ? mean.map((value, at) => value + ladder.centre * ladder.axis[at]) : mean;
    return Array.from(factorsAt(law, point), (value) => Number(value.toFixed(6)) + 0);
  });
  return [...new Map(shifts.map((shift) => [shift.join(), shift])).values()];
}
