import * as z from "zod/mini";
import { InputError, type Problem } from "./error.js";
import { holdsQueueUrl, MISPLACED_URL } from "./misplaced-url.js";
import { isObject } from "./rules.js";
import { type Shape, SHORT_RATE } from "./schema.js";
import { didYouMean, quote, theOption, withoutPasswords } from "./wording.js";

const FLAGLESS = ["onProgress", "onScenarios", "signal"];

function isSmallRecord(value: object): boolean {
  const entries = Object.values(value);
  const isShort = (entry: unknown): boolean =>
    typeof entry === "number" || (typeof entry === "string" && entry.length < 30);
  return entries.length > 0 && entries.length < 4 && entries.every(isShort);
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (isObject(value) && isSmallRecord(value)) return withoutPasswords(JSON.stringify(value));
  if (isObject(value))
    return Array.isArray(value) ? "an array" : value instanceof Promise ? "a promise" : "an object";
  return value === undefined ? "nothing" : String(value);
}

function unknownOption(name: string, known: string[], prefix = ""): string {
  return `there is no option ${quote(prefix + name)}.${didYouMean(name, known)}`;
}

function describeIssue(name: string, given: unknown, issue: z.core.$ZodIssue): string[] {
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) => unknownOption(key, Object.keys(SHORT_RATE), `${name}.`));
  const [part] = issue.path;
  const value = part !== undefined && isObject(given) ? (given as Record<PropertyKey, unknown>)[part] : given;
  // A queue's URL may hold a password, whatever it starts with.
  const got = name === "queue" ? "" : `, got ${describeValue(value)}`;
  const option = FLAGLESS.includes(name) ? `option ${name}` : theOption(name);
  return [
    `${typeof part === "string" ? `${quote(part)} in ` : ""}${option}: expected ${issue.message}${got}.`,
  ];
}

/** The options of `shape` that are set, checked and converted. Others are refused unless `known` has them. */
export function checkOptions<T>(
  options: unknown,
  shape: Shape,
  { known = shape, file }: { known?: Shape; file?: string } = {},
): T {
  if (!isObject(options) || Array.isArray(options)) {
    throw new InputError([
      { file, message: `expected an object of options, got ${describeValue(options)}.` },
    ]);
  }
  const checked: Record<string, unknown> = {};
  const messages: string[] = [];
  for (const [name, given] of Object.entries(options)) {
    if (given === undefined) continue;
    if (!Object.hasOwn(known, name)) messages.push(unknownOption(name, Object.keys(known)));
    if (!Object.hasOwn(shape, name)) continue;
    if (name !== "queue" && holdsQueueUrl(given)) {
      messages.push(`${theOption(name)}: ${MISPLACED_URL}`);
      continue;
    }
    const result = z.safeParse(shape[name], given);
    if (result.data !== undefined) checked[name] = result.data;
    if (!result.success)
      messages.push(...result.error.issues.flatMap((issue) => describeIssue(name, given, issue)));
  }
  if (messages.length > 0)
    throw new InputError(messages.map((message): Problem => ({ code: "bad-option", file, message })));
  return checked as T;
}
