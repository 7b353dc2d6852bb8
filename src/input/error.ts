/** One thing wrong with the input, with its place where it has one. */
export interface Problem {
  /** What is wrong and how to cure it. */
  message: string;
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
    const shown = all.slice(0, PROBLEMS_SHOWN);
    const total = count ?? all.length;
    const more = total > shown.length ? [`… and ${total - shown.length} more.`] : [];
    super([...shown.map(describeProblem), ...more].join("\n"));
    this.problems = shown;
    this.count = total;
  }
}

function describeProblem({ message, file, row, column }: Problem): string {
  const place = [file, row === undefined ? "" : `row ${row}`, column ? `column "${column}"` : ""];
  const prefix = place.filter(Boolean).join(", ");
  return prefix ? `${prefix}: ${message}` : message;
}
