// The shape of the cases. Whether they fit the portfolio shows when they are applied.

import { InputError, type Problem } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import { isNumber, isObject } from "../input/rules.js";
import { BOOK_SHAPE, COMPARE_SHAPE } from "../input/schema.js";
import { didYouMean, grouped, listOf, quote, theOption } from "../input/wording.js";
import type { WhatIfCase } from "./case.js";

const CASE_KEYS = ["portfolio", "only", "remove", "adjust", "add", "options"];
const CHANGES = ["scale", "set", "notches"];
const MODEL_OPTIONS = [...Object.keys(BOOK_SHAPE), "copula", "df", "lgdModel", "stress"];
const EXAMPLE = '{ "sell Energy": { "remove": { "sector": "Energy" } } }';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !Array.isArray(value);
const isValue = (value: unknown): boolean => typeof value === "string" || isNumber(value);
const isValueOrList = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 && value.every(isValue) : isValue(value);
const isRecordOf = (value: unknown, holds: (entry: unknown) => boolean): boolean =>
  isRecord(value) && Object.keys(value).length > 0 && Object.values(value).every(holds);

export function inCase(name: string, problem: Problem): Problem {
  return { ...problem, message: `in the case ${quote(name)}, ${problem.message.replace(/^The /, "the ")}` };
}

function unknownKeys(given: object, known: string[], of: string): string[] {
  return Object.keys(given)
    .filter((key) => !known.includes(key))
    .map((key) => `${of} has no key ${quote(key)}.${didYouMean(key, known)} Its keys are ${listOf(known)}.`);
}

function selectorFaults(key: string, selector: unknown): string[] {
  if (selector === undefined || isRecordOf(selector, isValueOrList)) return [];
  return [`"${key}" must give a value or a list of values by column, such as { "grade": ["BB", "B"] }.`];
}

function adjustmentFaults(step: unknown): string[] {
  if (!isRecord(step)) return ['"adjust" must be a list of steps, such as [{ "scale": { "pd": 2 } }].'];
  const faults = [
    ...unknownKeys(step, ["where", ...CHANGES], "a step"),
    ...selectorFaults("where", step.where),
  ];
  for (const key of ["scale", "set"]) {
    if (step[key] !== undefined && !isRecordOf(step[key], isValue))
      faults.push(`"${key}" must give a number by column, such as { "lgd": 0.6 }.`);
  }
  if (step.notches !== undefined && !Number.isInteger(step.notches))
    faults.push('"notches" must be a whole number: 1 is one grade down, and -1 one up.');
  if (faults.length === 0 && CHANGES.every((key) => step[key] === undefined))
    faults.push(`a step of "adjust" changes nothing. Give it one of ${listOf(CHANGES)}.`);
  return faults;
}

function rowsFaults(key: string, rows: unknown): string[] {
  if (typeof rows === "string")
    return [`"${key}" names a file, and the library reads none. Pass what readPortfolio returns.`];
  const isRows = Array.isArray(rows) ? rows.length > 0 : isRecord(rows) && "kind" in rows;
  if (rows === undefined || isRows) return [];
  return [`"${key}" must be a file or a list of rows, such as [{ "ead": 100, "pd": 0.02, "lgd": 0.45 }].`];
}

function optionFaults(options: unknown): string[] {
  if (options === undefined) return [];
  if (!isRecord(options)) return ['"options" must be an object, such as { "factorCorrelation": 0.8 }.'];
  return Object.keys(options)
    .filter((name) => !MODEL_OPTIONS.includes(name))
    .map((name) =>
      Object.hasOwn(COMPARE_SHAPE, name)
        ? `${theOption(name)} is no part of the model, and all cases share it. Set it for the whole run.`
        : `there is no model option ${quote(name)}.${didYouMean(name, MODEL_OPTIONS)}`,
    );
}

function caseFaults(given: unknown): string[] {
  if (!isRecord(given)) return [`expected an object with any of ${listOf(CASE_KEYS)}.`];
  return [
    ...unknownKeys(given, CASE_KEYS, "a case"),
    ...["portfolio", "add"].flatMap((key) => rowsFaults(key, given[key])),
    ...["only", "remove"].flatMap((key) => selectorFaults(key, given[key])),
    ...(given.adjust === undefined ? [] : [given.adjust].flat().flatMap(adjustmentFaults)),
    ...optionFaults(given.options),
  ];
}

/** The cases that were written out, and then those that options stand for. */
export function checkCases(cases: unknown, shorthands: [string, unknown][]): [string, WhatIfCase][] {
  const refusal = (message: string) => new InputError([{ code: "bad-case", message }]);
  if (!isRecord(cases)) throw refusal(`expected the cases as an object by name, such as ${EXAMPLE}.`);
  const all = [...Object.entries(cases), ...shorthands];
  if (all.length === 0) {
    throw refusal(
      `there is no case. Give some, such as ${EXAMPLE}, or set ${theOption("add", "FILE")} or ${theOption("each", "COLUMN")}.`,
    );
  }
  if (all.length > LIMITS.cases) {
    throw refusal(
      `there are ${grouped(all.length)} cases, and a run takes ${LIMITS.cases}. Split them, or use contributions for the share of every row.`,
    );
  }
  const names = all.map(([name]) => name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) throw refusal(`two cases are named ${quote(twice)}. Rename one.`);
  const [nameless] = Object.entries(cases).filter(
    ([key, given]) => CASE_KEYS.includes(key) && caseFaults(given).length > 0,
  );
  if (nameless)
    throw refusal(`${quote(nameless[0])} stands where a case's name should. Write the cases as ${EXAMPLE}.`);
  const problems = all.flatMap(([name, given]) =>
    caseFaults(given).map((message) => inCase(name, { code: "bad-case", message })),
  );
  if (problems.length > 0) throw new InputError(problems);
  return all as [string, WhatIfCase][];
}
