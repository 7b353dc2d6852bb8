import { InputError, PROBLEMS_SHOWN, type Problem } from "./error.js";

/** What reading turned up. Problems are gathered, so that the user can cure them all in one go. */
export class Findings {
  readonly assumptions: string[] = [];
  readonly warnings: string[] = [];
  private readonly problems: Problem[] = [];
  private count = 0;

  /** Keeps the problems of the earliest rows, although they are found a column at a time. */
  refuse(problem: Problem): void {
    this.count++;
    let at = this.problems.length;
    while (at > 0 && (this.problems[at - 1].row ?? 0) > (problem.row ?? 0)) at--;
    this.problems.splice(at, 0, problem);
    if (this.problems.length > PROBLEMS_SHOWN) this.problems.pop();
  }

  /** The same, but spares the wording of a problem that would only be counted. */
  refuseRow(row: number, describe: () => Omit<Problem, "row">): void {
    if (row >= (this.problems[PROBLEMS_SHOWN - 1]?.row ?? Infinity)) this.count++;
    else this.refuse({ ...describe(), row });
  }

  assume(assumption: string): void {
    if (!this.assumptions.includes(assumption)) this.assumptions.push(assumption);
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  stopIfRefused(): void {
    if (this.count > 0) throw new InputError(this.problems, this.count);
  }
}

export function fileError(file: string | undefined, message: string): InputError {
  return new InputError([{ file, message }]);
}
