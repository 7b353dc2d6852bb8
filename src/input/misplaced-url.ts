// A queue's URL may hold a password. Given as anything else, it could be split, cut short, written into a
// report or become a file's name, so it is refused before anything sees it.

import { theOption } from "./wording.js";

const QUEUE_URL = /(?:redis|valkey)(?:s|\+[\w+]+)?(?::\/|\/\/|:\S*@)/i;

export const MISPLACED_URL = `a Redis URL belongs in ${theOption("queue", "URL")}, and nowhere else.`;

/** Tables are not looked into. */
export function holdsQueueUrl(value: unknown): boolean {
  if (value instanceof URL) return QUEUE_URL.test(value.href);
  if (typeof value === "string") return QUEUE_URL.test(value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  const parts = Array.isArray(value) ? value : Object.entries(value).flat();
  return parts.some((part) => typeof part === "string" && QUEUE_URL.test(part));
}
