import { firstOptionIn, withoutPasswords } from "./wording.js";

/** Explained in docs/notices.md. */
export const PROBLEM_CODES = [
  "bad-option",
  "bad-file",
  "bad-table",
  "missing-column",
  "bad-cell",
  "bad-case",
] as const;

/** One thing wrong with the input, with its place where it has one. */
export interface Problem {
  /** What is wrong and how to cure it. */
  message: string;
  code?: (typeof PROBLEM_CODES)[number];
  /** The option that is wrong or that would cure it, in camelCase. By default, the first that the message names. */
  option?: string;
  file?: string;
  /** As a spreadsheet or an editor numbers it; for rows given as objects, the first is 1. */
  row?: number;
  column?: string;
}

export const PROBLEMS_SHOWN = 20;

/** Bad input or options. The command ends with status 2 on this error, and 1 on any other. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The first twenty problems. */
  readonly problems: Problem[];
  /** How many were found in all. */
  readonly count: number;

  constructor(problems: Problem[] | string, count?: number) {
    const all = typeof problems === "string" ? [{ message: problems }] : problems;
    const shown = all.slice(0, PROBLEMS_SHOWN).map(completed);
    const total = count ?? all.length;
    const more = total > shown.length ? [`… and ${total - shown.length} more.`] : [];
    super([...shown.map(describeProblem), ...more].join("\n"));
    this.problems = shown;
    this.count = total;
  }
}

function completed(problem: Problem): Problem {
  const { message, file, option = firstOptionIn(message) } = problem;
  return {
    ...problem,
    message: withoutPasswords(message),
    ...(file && { file: withoutPasswords(file) }),
    ...(option && { option }),
  };
}

function describeProblem({ message, file, row, column }: Problem): string {
  const place = [file, row === undefined ? "" : `row ${row}`, column ? `column "${column}"` : ""];
  const prefix = place.filter(Boolean).join(", ");
  return prefix ? `${prefix}: ${message}` : message;
}
