import { InputError, PROBLEMS_SHOWN, type Problem } from "./error.js";
import { assumption, type Notice, type NoticeCode, warning } from "./notice.js";

/** What reading turned up. Problems are gathered, so that the user can cure them all in one go. */
export class Findings {
  readonly notices: Notice[] = [];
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

  /** For options that clash, or do not fit the input. */
  refuseOption(message: string): void {
    this.refuse({ code: "bad-option", message });
  }

  note(notice: Notice): void {
    if (!this.notices.some(({ message }) => message === notice.message)) this.notices.push(notice);
  }

  assume(code: NoticeCode, message: string, option?: string): void {
    this.note(assumption(code, message, option));
  }

  warn(code: NoticeCode, message: string, option?: string): void {
    this.note(warning(code, message, option));
  }

  stopIfRefused(): void {
    if (this.count > 0) throw new InputError(this.problems, this.count);
  }
}

export function fileError(file: string | undefined, message: string): InputError {
  return new InputError([{ code: "bad-file", file, message }]);
}
